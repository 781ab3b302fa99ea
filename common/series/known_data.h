#pragma once

#include <optional>
#include <string>
#include <vector>

#include "series/market_data.h"

namespace hpp {

// When a scheme's gates close and its data are published. Gates are in seconds on the clock of the day before. The
// defaults are the papers' rules, which the series' Publication states.
struct Timetable {
  int first_gate = kNoon;  // forecasts are known from then on
  int day_ahead_gate = kNoon;
  std::optional<int> fcr_gate;  // with these two, capacity prices are known only after their auctions
  std::optional<int> afrr_gate;
  std::optional<int> delay_seconds;  // from an interval's end until its balancing data and intraday index are known
};

// The market data as they stood at one moment. Whatever was published later reads as missing, so a method that is given
// only this cannot look ahead. It refers to the data and the calendar, which must outlive it.
class KnownData {
 public:
  // With `prices_at_gate`, a day's day-ahead prices count as known from its first gate on.
  KnownData(const MarketData& data, const Calendar& calendar, Time now, bool prices_at_gate = false,
            const Timetable& timetable = {})
      : data_(data), calendar_(calendar), now_(now), prices_at_gate_(prices_at_gate), timetable_(timetable) {}

  const Calendar& calendar() const { return calendar_; }
  Time now() const { return now_; }

  // Nothing at or after this time is known of the series.
  Time horizon(Series series) const;
  // Whether any value of the series is known.
  bool has(Series series) const {
    return data_.has_own(series) || (data_.has(series) && data_[series].span().start < horizon(series));
  }
  // A step takes the latest issue before now, but none from after it was too late: a day-ahead forecast stays as it was
  // at its day's auction, and an intraday one as at its step's start. So past errors are those of the same lead.
  // Where a point forecast is missing, its median or the mean of its members or quantiles stands in.
  std::vector<double> means(const SeriesKey& key, const Steps& steps) const;
  // The keys of a forecast's quantiles and members, in order.
  std::vector<SeriesKey> parts_of(Series forecast) const;
  // Calls `visit(part, value)` for each known interval's part within the window.
  template <class Visit>
  void for_each(Series series, Span window, const Visit& visit) const {
    if (!data_.has(series)) return;
    window.end = std::min(window.end, horizon(series));
    if (window.seconds() <= 0) return;
    data_[series].for_each(window, [&](Span interval, double value) {
      visit(Span{std::max(interval.start, window.start), std::min(interval.end, window.end)}, value);
    });
  }
  // The shortest interval that is known within the window; no longer than the window itself.
  Time finest_seconds(Series series, Span window) const;

 private:
  friend class DataHashes;

  std::vector<double> issued_means(const SeriesKey& key, const Steps& steps) const;
  std::vector<double> central_means(Series forecast, const Steps& steps) const;

  const MarketData& data_;
  const Calendar& calendar_;
  Time now_;
  bool prices_at_gate_;
  Timetable timetable_;
};

// What a day lacks, in words, such as "no wind_forecast on 2023-11-14". Empty when it lacks nothing.
using MissingData = std::vector<std::string>;

// Notes the steps at which `values` are missing, if any.
void note_missing(const std::string& what, const std::vector<double>& values, const Steps& steps,
                  const Calendar& calendar, MissingData& missing);

// The series by step, noting where it is not known.
std::vector<double> require(const KnownData& known, Series series, const Steps& steps, MissingData& missing);

}  // namespace hpp
