#pragma once

#include <array>
#include <map>

#include "messaging/team.h"
#include "series/issues.h"
#include "series/priced_bid.h"
#include "series/series_key.h"

namespace hpp {

// Every series of a case, for all time. A method that decides sees it only through KnownData.
class MarketData {
 public:
  const TimeSeries& operator[](Series series) const { return series_[static_cast<int>(series)]; }
  TimeSeries& operator[](Series series) { return series_[static_cast<int>(series)]; }
  bool has(Series series) const { return !(*this)[series].empty() || has_own(series); }
  bool has_own(Series series) const {
    const auto first = own_forecasts.lower_bound(series);
    return first != own_forecasts.end() && first->first.series == series;
  }
  // The keys of its entries in `own_forecasts`, in order.
  std::vector<SeriesKey> own_keys(Series series) const;

  // Quantiles, members and dated issues. A point forecast without an issue time is among the plain series.
  std::map<SeriesKey, Issues> own_forecasts;
  std::map<std::string, std::vector<GivenBid>> given_bids;  // by the file's name in the case

  // Rank 0 ships the data to the other ranks in this form.
  Bytes to_bytes() const;
  static MarketData from_bytes(const Bytes& bytes);
  auto fields() { return std::tie(series_, own_forecasts, given_bids); }

 private:
  std::array<TimeSeries, kSeriesCount> series_;
};

}  // namespace hpp
