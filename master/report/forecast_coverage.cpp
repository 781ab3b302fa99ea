#include "report/forecast_coverage.h"

#include <fmt/format.h>

#include "forecast/source_model.h"
#include "support/tables.h"

namespace hpp {
namespace {

// `claimed` is the share of outcomes that should lie below the forecast. A tie counts as half.
void add_coverage(const std::string& name, const std::vector<double>& forecast, const std::vector<double>& outcome,
                  double claimed, std::vector<Row>& rows) {
  double count = 0, below = 0, errors = 0, sizes = 0;
  for (size_t t = 0; t < outcome.size(); ++t) {
    const double error = forecast[t] - outcome[t];
    if (is_missing(error)) continue;
    count += 1;
    below += error == 0 ? 0.5 : error > 0 ? 1 : 0;
    errors += error;
    sizes += std::abs(error);
  }
  if (count == 0) return;
  const auto mean = [&](double sum) { return grouped_text(is_missing(claimed) ? sum / count : kMissing, 3); };
  rows.push_back({name, grouped_text(count), grouped_text(100 * below / count, 1), grouped_text(100 * claimed, 1),
                  mean(errors), mean(sizes)});
}

void add_forecast(const KnownData& known, const ForecastPair& pair, const Steps& steps, std::vector<Row>& rows) {
  const std::vector<double> point = known.means(pair.forecast, steps);
  std::vector<double> outcome = known.means(pair.outcome, steps);
  for (int t = 0; pair.outcome == Series::solar_actual && t < steps.count; ++t) {
    if (point[t] < kDarkShare) outcome[t] = kMissing;
  }
  const std::string name(info(pair.forecast).name);
  add_coverage(name, point, outcome, kMissing, rows);
  std::vector<double> lowest(steps.count, kMissing), highest = lowest;
  int members = 0;
  for (const SeriesKey& key : known.parts_of(pair.forecast)) {
    const std::vector<double> values = known.means(key, steps);
    if (key.kind == SeriesKey::Kind::quantile) {
      add_coverage(key.name(), values, outcome, key.number / 100, rows);
      continue;
    }
    ++members;
    std::ranges::transform(lowest, values, lowest.begin(), [](double a, double b) { return std::fmin(a, b); });
    std::ranges::transform(highest, values, highest.begin(), [](double a, double b) { return std::fmax(a, b); });
  }
  add_coverage(fmt::format("{}, lowest of {} members", name, members), lowest, outcome, 1.0 / (members + 1), rows);
  add_coverage(fmt::format("{}, highest of {} members", name, members), highest, outcome, members / (members + 1.0),
               rows);
}

}  // namespace

std::string forecast_coverage_text(const MarketData& data, const Calendar& calendar, const Timetable& timetable) {
  std::vector<Row> rows{{"forecast", "steps", "outcomes below, %", "claimed, %", "mean error", "mean absolute error"}};
  for (const ForecastPair& pair : kSpreadForecasts) {
    if (!data.has(pair.forecast) || !data.has(pair.outcome)) continue;
    const Span span = data[pair.outcome].span();
    const Day last = calendar.day_of(span.end - 1);
    add_forecast({data, calendar, calendar.start(last + 2), false, timetable}, pair,
                 calendar.steps(calendar.day_of(span.start), last), rows);
  }
  if (rows.size() == 1) return "";
  return "\nThe forecasts at the day-ahead gate, against the outcomes. An error is the forecast less the outcome.\n" +
         aligned_table(rows);
}

}  // namespace hpp
