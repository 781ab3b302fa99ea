#pragma once

#include <string>
#include <vector>

#include "series/market_data.h"

namespace hpp {

// The market data as they stood at one moment. Whatever was published later reads as missing, so a method that is given
// only this cannot look ahead. It refers to the data and the calendar, which must outlive it.
class KnownData {
 public:
  // With `prices_at_gate`, a day's day-ahead prices count as known at its gate closure, an hour early.
  KnownData(const MarketData& data, const Calendar& calendar, Time now, bool prices_at_gate = false)
      : data_(data), calendar_(calendar), now_(now), prices_at_gate_(prices_at_gate) {}

  const Calendar& calendar() const { return calendar_; }
  Time now() const { return now_; }

  // Nothing at or after this time is known of the series.
  Time horizon(Series series) const;
  // Whether any value of the series is known.
  bool has(Series series) const { return data_.has(series) && data_[series].span().start < horizon(series); }
  std::vector<double> means(Series series, const Steps& steps) const {
    return data_[series].means(steps, horizon(series));
  }

 private:
  friend class DataHashes;

  const MarketData& data_;
  const Calendar& calendar_;
  Time now_;
  bool prices_at_gate_;
};

// What a day lacks, in words, such as "no wind_forecast on 2023-11-14". Empty when it lacks nothing.
using MissingData = std::vector<std::string>;

// Notes the steps at which `values` are missing, if any.
void note_missing(const std::string& what, const std::vector<double>& values, const Steps& steps,
                  const Calendar& calendar, MissingData& missing);

// The series by step, noting where it is not known.
std::vector<double> require(const KnownData& known, Series series, const Steps& steps, MissingData& missing);

}  // namespace hpp
