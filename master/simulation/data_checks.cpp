#include <fmt/format.h>

#include <set>

#include "settlement/availability_series.h"
#include "simulation/simulator.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {

Simulator::Simulator(const MarketDesign& design, Method method)
    : design_(method.own_design ? *method.own_design : design), method_(std::move(method)), needs_(method_.series) {
  for (const std::unique_ptr<Market>& market : design_.markets) {
    const SeriesNeeds more = market->series();
    for (const auto list :
         {&SeriesNeeds::at_gate, &SeriesNeeds::outcome, &SeriesNeeds::where_given, &SeriesNeeds::history})
      std::ranges::copy(more.*list, std::back_inserter(needs_.*list));
  }
  if (design_.rules.keeps_availability) std::ranges::copy(kAvailabilitySeries, std::back_inserter(needs_.where_given));
}

void Simulator::require_series(const MarketData& data) const {
  if (method_.refuse) method_.refuse();
  if (method_.check_bids) method_.check_bids(data);
  const bool forecasts = !method_.has_hindsight();
  std::set<Series> needed{Series::day_ahead_price};
  needed.insert(needs_.at_gate.begin(), needs_.at_gate.end());
  needed.insert(needs_.outcome.begin(), needs_.outcome.end());
  for (const PowerSource& source : design_.forecaster.sources()) {
    needed.insert(source.actual);
    if (forecasts) needed.insert(source.forecast);
  }
  if (forecasts && design_.forecaster.price_method() == PriceMethod::column)
    needed.insert(Series::day_ahead_price_forecast);
  const ImbalanceRule& rule = design_.rules.imbalance;
  if (!rule.has_stand_in()) needed.insert({rule.surplus, rule.shortage});
  std::vector<std::string> absent;
  for (const Series series : needed) {
    if (!data.has(series)) absent.emplace_back(info(series).name);
  }
  if (rule.has_stand_in() && rule.is_needed)
    note_one_or_both(data, Series::imbalance_price, rule.surplus, rule.shortage, absent);
  for (const std::unique_ptr<Market>& market : design_.markets) market->note_absent(data, absent);
  if (!absent.empty())
    throw InputError("no data file holds " + join(absent) + "; `hppsolve check` shows what was read");
}

RealDay Simulator::real_day(const MarketData& data, Day day, MissingData& missing) const {
  RealDay real =
      read_real_day(data, setup().calendar, day, design_.forecaster.sources(), design_.rules.imbalance, missing);
  if (!design_.rules.keeps_availability) return real;
  const std::vector<Availability> availability =
      read_availability(design_.forecaster.known_at_gate(data, day), real.steps, setup().plant.grid);
  for (int t = 0; t < real.steps.count; ++t) real.actual[t].availability = availability[t];
  return real;
}

MissingData Simulator::missing_inputs(const MarketData& data, Day day, bool with_outcome) const {
  const Forecaster& forecaster = design_.forecaster;
  const KnownData known = forecaster.known_at_gate(data, day, method_.has_hindsight());
  MissingData missing;
  if (!method_.has_hindsight()) forecaster.check(known, day, missing);
  for (const Series series : needs_.at_gate) require(known, series, setup().calendar.steps(day), missing);
  if (method_.check_history) method_.check_history(forecaster, known, day, missing);
  if (method_.given_bids && method_.given_bids(data, day).empty())
    missing.push_back(fmt::format("no bids in {} for {}", method_.bid_file, to_string(day)));
  if (!with_outcome) return missing;
  const RealDay real = real_day(data, day, missing);
  for (const Series series : needs_.outcome) real.require(series, missing);
  for (const std::unique_ptr<Market>& market : design_.markets) market->check_day(real, missing);
  return missing;
}

std::optional<std::string> Simulator::lacks(const MarketData& data, Day day) const {
  const MissingData missing = missing_inputs(data, day, true);
  return missing.empty() ? std::nullopt : std::optional(join(missing, "; "));
}

void Simulator::require_bid_inputs(const DayTask& task) const {
  const MarketData& data = task.data;
  const Day day = task.day;
  if (!task.desk.empty() && !method_.serves_desk) {
    throw InputError(
        "--gate, --awarded and the plant's readings need a policy of the portfolio scheme, other than `perfect`");
  }
  MissingData missing = missing_inputs(data, day, method_.has_hindsight());
  const Steps steps = setup().calendar.steps(day);
  if (task.desk.gate == MarketKind::intraday)
    note_missing("day_ahead_price", data[Series::day_ahead_price].means(steps), steps, setup().calendar, missing);
  if (missing.empty()) return;
  const bool no_prices = any_missing(data[Series::day_ahead_price].means(steps));
  std::string advice;
  if (method_.has_hindsight()) {
    advice = "\nThe method `perfect` plans with hindsight; choose another policy.";
  } else if (no_prices && design_.forecaster.price_method() == PriceMethod::perfect) {
    advice = "\nThe case takes the day's prices as known. To forecast them, add --set market.price_forecast=lear";
  }
  throw InputError(
      fmt::format("a bid for {} still needs input:\n  {}{}", to_string(day), join(missing, "\n  "), advice));
}

Fingerprint Simulator::fingerprint(const MarketData& data, Day day) const {
  const Span span = setup().calendar.span(day);
  const ImbalanceRule& rule = design_.rules.imbalance;
  DataHashes hashes(data);
  if (!method_.has_hindsight()) design_.forecaster.hash_inputs(data, day, hashes);
  for (const Series series : needs_.history)
    hashes.add(series, {setup().calendar.start(day - setup().history_days), span.start});
  std::set<Series> of_the_day{Series::day_ahead_price, rule.surplus, rule.shortage};
  if (rule.has_stand_in()) of_the_day.insert(Series::imbalance_price);
  for (const PowerSource& source : design_.forecaster.sources()) of_the_day.insert(source.actual);
  for (const std::vector<Series>* list : {&needs_.at_gate, &needs_.outcome, &needs_.where_given})
    of_the_day.insert(list->begin(), list->end());
  for (const Series series : of_the_day) hashes.add(series, span);
  Fingerprint fingerprint = hashes.texts();
  if (method_.given_bids) fingerprint["bids"] = hash_text(method_.given_bids(data, day));
  return fingerprint;
}

}  // namespace hpp
