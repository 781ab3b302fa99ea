#pragma once

#include <map>
#include <string>

#include "series/time_series.h"
#include "settlement/day_result.h"

namespace hpp {

// An hour whose day-ahead price is at most this counts as matched.
inline constexpr double kMatchedPriceEurPerMwh = 20;

struct MatchedShares {
  double electricity_mwh = 0;
  double hourly = kMissing;
  double monthly = kMissing;
};

// How much of the electrolyzer's electricity the plant's own wind and sun matched, within each hour and each calendar
// month. This is the temporal correlation of Delegated Regulation (EU) 2023/1184, article 6.
class HydrogenMatch {
 public:
  void add_day(Day day, const DayResult& result, int step_seconds);
  MatchedShares shares() const;

 private:
  struct Month {
    double generated_mwh = 0;
    double dear_mwh = 0;  // used in the hours above that price
  };

  double cheap_mwh_ = 0;
  double hourly_matched_mwh_ = 0;  // in the other hours
  std::map<std::string, Month> months_;
};

}  // namespace hpp
