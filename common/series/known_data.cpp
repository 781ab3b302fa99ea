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

std::vector<double> KnownData::means(const SeriesKey& key, const Steps& steps) const {
  if (!data_.has_own(key.series)) return data_[key.series].means(steps, horizon(key.series));
  std::vector<double> values = issued_means(key, steps);
  if (key.kind != SeriesKey::Kind::point) return values;
  fill_missing(values, data_[key.series].means(steps, horizon(key.series)));
  if (any_missing(values)) fill_missing(values, central_means(key.series, steps));
  return values;
}

std::vector<SeriesKey> KnownData::parts_of(Series forecast) const {
  std::vector<SeriesKey> keys = data_.own_keys(forecast);
  std::erase(keys, forecast);
  return keys;
}

std::vector<double> KnownData::issued_means(const SeriesKey& key, const Steps& steps) const {
  std::vector<double> values(steps.count, kMissing);
  const auto found = data_.own_forecasts.find(key);
  if (found == data_.own_forecasts.end()) return values;
  const Issues& issues = found->second;
  const bool is_day_ahead = info(key.series).publication == Publication::gate_closure;
  for (int first = 0, count = 0; first < steps.count && !issues.dated().empty(); first += count) {
    const Time start = steps[first].start;
    Time deadline = start;
    count = 1;
    if (is_day_ahead) {
      const Day day = calendar_.day_of(start);
      deadline = calendar_.gate_closure(day, timetable_.day_ahead_gate);
      count = std::clamp(static_cast<int>((calendar_.start(day + 1) - start) / steps.seconds), 1, steps.count - first);
    }
    issues.fill({start, steps.seconds, count}, std::min(now_, deadline), std::span(values).subspan(first, count));
  }
  fill_missing(values, issues.undated.means(steps, horizon(key.series)));
  return values;
}

std::vector<double> KnownData::central_means(Series forecast, const Steps& steps) const {
  constexpr double kMedian = 50;
  std::vector<double> values = issued_means({forecast, SeriesKey::Kind::quantile, kMedian}, steps);
  for (const SeriesKey::Kind kind : {SeriesKey::Kind::member, SeriesKey::Kind::quantile}) {
    std::vector<double> sums(steps.count), counts(steps.count);
    for (const SeriesKey& key : parts_of(forecast)) {
      if (key.kind != kind) continue;
      const std::vector<double> part = issued_means(key, steps);
      for (int t = 0; t < steps.count; ++t) {
        if (is_missing(part[t])) continue;
        sums[t] += part[t];
        counts[t] += 1;
      }
    }
    // One quantile or member alone says nothing of the middle.
    for (int t = 0; t < steps.count; ++t) sums[t] = counts[t] > 1 ? sums[t] / counts[t] : kMissing;
    fill_missing(values, sums);
  }
  return values;
}

Time KnownData::finest_seconds(Series series, Span window) const {
  Time finest = window.seconds();
  window.end = std::min(window.end, horizon(series));
  if (window.seconds() <= 0) return finest;
  data_[series].for_each(window, [&](Span interval, double) { finest = std::min(finest, interval.seconds()); });
  return finest;
}

}  // namespace hpp
