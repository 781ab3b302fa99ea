#include "support/scheme_day.h"

#include "forecast/synthetic_market.h"
#include "markets/day_ahead/day_ahead.h"
#include "markets/imbalance/imbalance.h"
#include "settings/formats.h"

namespace hpp::test {
namespace {

Case varied_case(const std::string& toml, const std::vector<std::string>& overrides,
                 const std::vector<std::string>& without) {
  Value settings = parse_toml(toml, "case.toml");
  for (const std::string& assignment : overrides) apply_override(settings, assignment);
  for (const std::string& asset : without) settings["plant"].erase(asset);
  return read_case(settings, "case.toml");
}

}  // namespace

SchemeDay::SchemeDay(const std::string& toml, const std::vector<std::string>& overrides, const char* date,
                     const std::vector<std::string>& without)
    : source(varied_case(toml, overrides, without)),
      day(*parse_day(date)),
      data(synthetic_market(calendar(), day - 30, day + 1, 3)) {}

DayResult SchemeDay::run(const std::string& name, const Past& past) {
  return policy(name).run_day({data, day, source.policy(name).options, team_, past});
}

Bid SchemeDay::bid(const std::string& name, const Desk& desk) {
  return policy(name).bid({data, day, source.policy(name).options.started(), team_, kNoPast, desk});
}

void SchemeDay::change(Series series, Span window, const std::function<double(double)>& changed) {
  TimeSeries values;
  data[series].for_each(data[series].span(), [&](Span interval, double value) {
    values.append(interval, interval.start >= window.start && interval.end <= window.end ? changed(value) : value);
  });
  data[series] = values;
}

void SchemeDay::disturb_from(Time now) {
  for (const SeriesInfo& about : all_series()) {
    const auto known_from = [&](Span interval) {
      const Time gate = calendar().gate_closure(calendar().day_of(interval.start));
      if (about.name.find("intraday") != std::string_view::npos) return interval.start - kHour;
      if (about.name.ends_with("forecast") || about.name.starts_with("reserve")) return gate;
      return about.series == Series::day_ahead_price ? gate + kHour : interval.end;
    };
    TimeSeries values;
    data[about.series].for_each(data[about.series].span(), [&](Span interval, double value) {
      const bool known = interval.end <= now || known_from(interval) <= now;
      values.append(interval, known ? value : disturbed(about.series, value));
    });
    data[about.series] = values;
  }
}

HandMadeDay::HandMadeDay(double step_hours, const std::vector<ActualStep>& actual)
    : real{data, calendar_, {}, {0, static_cast<int>(step_hours * kHour), static_cast<int>(actual.size())}, actual},
      portfolio(real.steps.count) {}

void HandMadeDay::put(Series series, const std::vector<double>& values) {
  for (int t = 0; t < real.steps.count; ++t) data[series].append(real.steps[t], values[t]);
}

DayResult HandMadeDay::settle(const DayStart& start, const std::vector<Dispatch>& dispatch, const Market* other) const {
  const DayAheadMarket day_ahead;
  const ImbalanceMarket imbalance;
  std::vector<const Market*> markets{&day_ahead, other, &imbalance};
  std::erase(markets, nullptr);
  DayBook book(start, real.steps.hours());
  for (int t = 0; t < real.steps.count; ++t) {
    Delivery delivery{t, portfolio, {}, dispatch[t]};
    for (const Market* market : markets) market->add_duty(real, t, portfolio, delivery.duty);
    for (const Market* market : markets) market->settle(real, delivery, book);
    book.end_step(delivery.dispatch.assets, delivery.dispatch.violation, real.actual[t]);
  }
  return std::move(book).close({}, {});
}

double disturbed(Series series, double value) {
  const Unit unit = info(series).unit;
  if (unit == Unit::share) return value < 0.5 ? value + 0.45 : value - 0.45;
  if (unit == Unit::state) return value == 1 ? -1 : 1;
  if (unit == Unit::mwh) return value > 0 ? 0 : 100;
  return is_missing(value) ? 400 : 40 - 2 * value;
}

}  // namespace hpp::test
