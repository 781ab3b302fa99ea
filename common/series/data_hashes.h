#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "series/known_data.h"

namespace hpp {

// A hash for each series of the values in some windows of time. Journals store these, so they must never change.
class DataHashes {
 public:
  explicit DataHashes(const MarketData& data) : data_(data) {}
  // Windows then end at what is known, as a hash would give a later value away.
  explicit DataHashes(const KnownData& known) : data_(known.data_), known_(&known) {}

  void add(Series series, Span window);
  // By name. A series with no value in its windows is left out, like one that was never added.
  std::map<std::string, std::string> texts() const;

 private:
  const MarketData& data_;
  const KnownData* known_ = nullptr;
  std::map<Series, std::uint64_t> hashes_;
};

// The same for bids.
std::string hash_text(std::span<const PricedBid> bids);

}  // namespace hpp
