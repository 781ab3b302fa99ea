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
  bool has_own(Series series) const { return !own_of(series).empty(); }
  std::ranges::subrange<std::map<SeriesKey, Issues>::const_iterator> own_of(Series series) const {
    return {own_forecasts.lower_bound(series),
            own_forecasts.upper_bound({series, SeriesKey::Kind::member, kMostMembers})};
  }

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
