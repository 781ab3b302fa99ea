#include "series/data_hashes.h"

#include <fmt/format.h>

#include <bit>

namespace hpp {
namespace {

// One to one in each argument, so no single changed value goes unnoticed.
std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0xBF58476D1CE4E5B9;
  return hash ^ (hash >> 29);
}

}  // namespace

void DataHashes::add(Series series, Span window) {
  if (known_) window.end = std::min(window.end, known_->horizon(series));
  std::uint64_t hash = hashes_[series];
  data_[series].for_each(window, [&](Span interval, double value) {
    const auto start = static_cast<std::uint64_t>(std::max(interval.start, window.start));
    const auto end = static_cast<std::uint64_t>(std::min(interval.end, window.end));
    hash = mix(mix(hash, start << 32 ^ end), is_missing(value) ? 1 : std::bit_cast<std::uint64_t>(value + 0.0));
  });
  hashes_[series] = hash;
}

std::map<std::string, std::string> DataHashes::texts() const {
  std::map<std::string, std::string> texts;
  for (const auto& [series, hash] : hashes_) {
    if (hash != 0) texts.emplace(info(series).name, fmt::format("{:016x}", hash));
  }
  return texts;
}

std::string hash_text(std::span<const PricedBid> bids) {
  std::uint64_t hash = 0;
  for (const PricedBid& bid : bids) {
    for (const Time word : {static_cast<Time>(bid.market), bid.span.start, bid.span.end}) hash = mix(hash, word);
    for (const double number : {bid.price, bid.mw}) hash = mix(hash, std::bit_cast<std::uint64_t>(number + 0.0));
  }
  return fmt::format("{:016x}", hash);
}

}  // namespace hpp
