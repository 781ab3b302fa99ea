#include "series/known_data.h"

#include <fmt/format.h>

namespace hpp {
namespace {

// The end of the last day whose gate had closed by `time`.
Time end_of_closed_days(const Calendar& calendar, int gate, Time time) {
  const Day tomorrow = calendar.day_of(time) + 1;
  return calendar.start(calendar.gate_closure(tomorrow, gate) <= time ? tomorrow + 1 : tomorrow);
}

// The interval that holds `time`, or an empty one there.
Span interval_at(const TimeSeries& series, Time time) {
  Span found{time, time};
  series.for_each({time, time + 1}, [&](Span interval, double) { found = interval; });
  return found;
}

}  // namespace

void note_missing(const std::string& what, const std::vector<double>& values, const Steps& steps,
                  const Calendar& calendar, MissingData& missing) {
  const auto count = std::ranges::count_if(values, is_missing);
  if (count == 0) return;
  const Time first = steps[static_cast<int>(std::ranges::find_if(values, is_missing) - values.begin())].start;
  const std::string text = count == steps.count ? fmt::format("no {} on {}", what, to_string(calendar.day_of(first)))
                                                : fmt::format("no {} for {} of {} steps, first at {}", what, count,
                                                              steps.count, calendar.iso_text(first));
  if (std::ranges::find(missing, text) == missing.end()) missing.push_back(text);
}

std::vector<double> require(const KnownData& known, Series series, const Steps& steps, MissingData& missing) {
  std::vector<double> values = known.means(series, steps);
  note_missing(std::string(info(series).name), values, steps, known.calendar(), missing);
  return values;
}

Time KnownData::horizon(Series series) const {
  const SeriesInfo& about = info(series);
  const std::optional<int>& auction = series == Series::fcr_price ? timetable_.fcr_gate : timetable_.afrr_gate;
  if (about.unit == Unit::eur_per_mw_hour && auction) return end_of_closed_days(calendar_, *auction, now_ - 1);
  const bool is_settled_later = series == Series::intraday_price ||
                                (about.publication == Publication::interval_end && !about.name.ends_with("_actual"));
  if (is_settled_later && timetable_.delay_seconds)
    return interval_at(data_[series], now_ - *timetable_.delay_seconds).start;
  switch (about.publication) {
    case Publication::gate_closure:
      return end_of_closed_days(calendar_, timetable_.first_gate, now_);
    case Publication::auction_result:
      return prices_at_gate_ ? end_of_closed_days(calendar_, timetable_.first_gate, now_)
                             : end_of_closed_days(calendar_, timetable_.day_ahead_gate, now_ - kHour);
    case Publication::hour_ahead:
      return interval_at(data_[series], now_ + kHour).end;
    case Publication::interval_end:
      break;
  }
  return interval_at(data_[series], now_).start;
}

Time KnownData::finest_seconds(Series series, Span window) const {
  Time finest = window.seconds();
  window.end = std::min(window.end, horizon(series));
  if (window.seconds() <= 0) return finest;
  data_[series].for_each(window, [&](Span interval, double) { finest = std::min(finest, interval.seconds()); });
  return finest;
}

}  // namespace hpp
