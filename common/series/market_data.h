#pragma once

#include <array>
#include <map>

#include "messaging/team.h"
#include "series/priced_bid.h"
#include "series/series.h"
#include "series/time_series.h"

namespace hpp {

// Every series of a case, for all time. A method that decides sees it only through KnownData.
class MarketData {
 public:
  const TimeSeries& operator[](Series series) const { return series_[static_cast<int>(series)]; }
  TimeSeries& operator[](Series series) { return series_[static_cast<int>(series)]; }
  bool has(Series series) const { return !(*this)[series].empty(); }

  std::map<std::string, std::vector<GivenBid>> given_bids;  // by the file's name in the case

  // Rank 0 ships the data to the other ranks in this form.
  Bytes to_bytes() const;
  static MarketData from_bytes(const Bytes& bytes);
  auto fields() { return std::tie(series_, given_bids); }

 private:
  std::array<TimeSeries, kSeriesCount> series_;
};

}  // namespace hpp
