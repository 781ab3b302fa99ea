#include "series/suspects.h"

#include <fmt/format.h>

#include <array>

namespace hpp {
namespace {

using enum Series;

constexpr int kLeastHours = 7 * 24;  // the overlap needed to compare two series

// How long a series may keep one value.
Time longest_plausible(Series series, double value) {
  const Unit unit = info(series).unit;
  if (unit == Unit::eur_per_mwh && value == 0)
    return Time{23} * kHour;  // prices that are not out yet may come as zeros
  if (unit == Unit::eur_per_mw_hour) return Time{14} * kClockDay;
  if (unit == Unit::mwh || info(series).name.starts_with("solar")) return Time{4} * kClockDay;
  return Time{2} * kClockDay;
}

void note_runs(const TimeSeries& values, Series series, const Calendar& calendar, Span used,
               std::vector<std::string>& notes) {
  struct Run {
    Span span;
    double value = kMissing;
  };
  Run run;
  Run longest;
  int count = 0;
  const auto close = [&] {
    if (run.span.seconds() < longest_plausible(series, run.value) || run.span.end <= used.start ||
        run.span.start >= used.end)
      return;
    ++count;
    if (run.span.seconds() > longest.span.seconds()) longest = run;
  };
  values.for_each(values.span(), [&](Span interval, double value) {
    const bool same = value == run.value || (is_missing(value) && is_missing(run.value));
    if (!same || interval.start != run.span.end) {
      close();
      run = {interval, value};
    }
    run.span.end = interval.end;
  });
  close();
  if (count == 0) return;
  notes.push_back(fmt::format("{} is {} for {} hours on end from {}{}{}", info(series).name,
                              is_missing(longest.value) ? "empty" : fmt::format("{}", longest.value),
                              longest.span.seconds() / kHour, calendar.iso_text(longest.span.start),
                              count > 1 ? fmt::format(", the longest of {} such runs", count) : "",
                              longest.value == 0 ? "; if those values are missing, leave their cells empty" : ""));
}

// Both series by the hour, over the span that they share.
std::array<std::vector<double>, 2> side_by_side(const TimeSeries& first, const TimeSeries& second) {
  const Time start = std::max(first.span().start, second.span().start) / kHour * kHour;
  const Time end = std::min(first.span().end, second.span().end);
  const Steps hours{start, kHour, static_cast<int>(std::max<Time>(0, end - start) / kHour)};
  return {first.means(hours), second.means(hours)};
}

// The mean squared difference, with the second series moved earlier by `shift` hours.
double mismatch(const std::array<std::vector<double>, 2>& pair, int shift) {
  const int hours = static_cast<int>(pair[0].size());
  double sum = 0;
  int count = 0;
  for (int hour = std::max(0, -shift); hour < std::min(hours, hours - shift); ++hour) {
    const double difference = pair[0][hour] - pair[1][hour + shift];
    if (is_missing(difference)) continue;
    sum += difference * difference;
    ++count;
  }
  return count >= kLeastHours ? sum / count : kMissing;
}

void note_forecast(const MarketData& data, Series forecast, Series actual, std::vector<std::string>& notes) {
  const auto pair = side_by_side(data[forecast], data[actual]);
  const double unshifted = mismatch(pair, 0);
  if (unshifted == 0) {
    notes.push_back(
        fmt::format("{} equals {}, so a backtest would know the future", info(forecast).name, info(actual).name));
  }
  int best = 0;
  for (const int shift : {-2, -1, 1, 2}) {
    if (mismatch(pair, shift) < std::min(0.8 * unshifted, mismatch(pair, best))) best = shift;
  }
  if (best == 0) return;
  notes.push_back(
      fmt::format("{} seems to run {} h {} {}; check their time zones, and whether times mark starts or ends",
                  info(actual).name, std::abs(best), best > 0 ? "behind" : "ahead of", info(forecast).name));
}

void note_swapped_prices(const MarketData& data, std::vector<std::string>& notes) {
  const auto [surplus, shortage] = side_by_side(data[imbalance_surplus_price], data[imbalance_shortage_price]);
  int above = 0;
  int below = 0;
  for (size_t hour = 0; hour < surplus.size(); ++hour) {
    above += surplus[hour] > shortage[hour] ? 1 : 0;
    below += surplus[hour] < shortage[hour] ? 1 : 0;
  }
  if (above <= below) return;
  notes.push_back(
      fmt::format("imbalance_surplus_price is above imbalance_shortage_price in {} hours; are they swapped?", above));
}

}  // namespace

std::vector<std::string> suspect_data(const MarketData& data, const Calendar& calendar, const DataUse& use) {
  std::vector<std::string> notes;
  for (const SeriesInfo& about : all_series()) {
    const bool may_be_constant = about.is_of_plant() || about.name.ends_with("procured_mw");
    if (!may_be_constant && use.has(about.series))
      note_runs(data[about.series], about.series, calendar, use.span, notes);
  }
  for (const auto& [forecast, outcome] :
       {std::pair(wind_forecast, wind_actual), std::pair(solar_forecast, solar_actual),
        std::pair(day_ahead_price_forecast, day_ahead_price)}) {
    if (use.has(forecast)) note_forecast(data, forecast, outcome, notes);
  }
  if (use.has(imbalance_surplus_price)) note_swapped_prices(data, notes);
  return notes;
}

}  // namespace hpp
