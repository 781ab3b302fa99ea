#include "series/data_hashes.h"

#include <fmt/format.h>

#include "series/value_hash.h"

namespace hpp {

void DataHashes::add(Series series, Span window) {
  if (known_) window.end = std::min(window.end, known_->horizon(series));
  std::uint64_t& hash = hashes_[series];
  hash = hash_values(hash, data_[series], window);
  for (const SeriesKey& key : data_.own_keys(series)) {
    const Issues& issues = data_.own_forecasts.at(key);
    std::uint64_t own = hash_values(0, issues.undated, window);
    for (const Issues::Issue& issue : issues.dated()) {
      if (issue.issued >= (known_ ? known_->now() : window.end)) break;
      const Span span = issue.values.span();
      if (span.end > window.start && span.start < window.end) own = mix(own, issue.hash);
    }
    if (own != 0)
      hash = mix(mix(mix(hash, static_cast<std::uint64_t>(key.kind)), std::bit_cast<std::uint64_t>(key.number)), own);
  }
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
