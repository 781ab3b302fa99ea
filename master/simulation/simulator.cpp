#include "simulation/simulator.h"

#include <fmt/format.h>

#include <set>

#include "support/error.h"
#include "support/words.h"

namespace hpp {

void note_one_or_both(const MarketData& data, Series one, Series first, Series second,
                      std::vector<std::string>& names) {
  if (data.has(one) || (data.has(first) && data.has(second))) return;
  names.push_back(fmt::format("{} (or {} and {})", info(one).name, info(first).name, info(second).name));
}

void fail_without_plan(const SolveSummary& summary) {
  if (summary.status == SolveStatus::infeasible)
    throw InfeasibleError("no plan can be delivered in every outcome that the policy considers");
  throw SolverError("no deliverable plan was found within the limits; raise solver.effort");
}

void TradingPolicy::require_series(const MarketData& data) const {
  std::set<Series> needed{Series::day_ahead_price};
  needed.insert(inputs_.at_gate.begin(), inputs_.at_gate.end());
  needed.insert(inputs_.outcome.begin(), inputs_.outcome.end());
  for (const PowerSource& source : forecaster_.sources()) {
    needed.insert(source.actual);
    if (!inputs_.hindsight) needed.insert(source.forecast);
  }
  if (!inputs_.hindsight && forecaster_.price_method() == PriceMethod::column)
    needed.insert(Series::day_ahead_price_forecast);
  const ImbalanceRule& rule = inputs_.imbalance;
  if (!rule.has_stand_in()) needed.insert({rule.surplus, rule.shortage});
  std::vector<std::string> absent;
  for (const Series series : needed) {
    if (!data.has(series)) absent.emplace_back(info(series).name);
  }
  if (rule.has_stand_in()) note_one_or_both(data, Series::imbalance_price, rule.surplus, rule.shortage, absent);
  note_absent(data, absent);
  if (!absent.empty())
    throw InputError("no data file holds " + join(absent) + "; `hppsolve check` shows what was read");
}

MissingData TradingPolicy::missing_inputs(const MarketData& data, Day day, bool with_outcome) const {
  const Calendar& calendar = setup().calendar;
  const KnownData known = forecaster_.known_at_gate(data, day, inputs_.hindsight);
  MissingData missing;
  if (!inputs_.hindsight) forecaster_.check(data, day, missing);
  for (const Series series : inputs_.at_gate) require(known, series, calendar.steps(day), missing);
  check_plan(known, day, missing);
  if (!with_outcome) return missing;
  read_actual_day(data, calendar, day, forecaster_.sources(), inputs_.imbalance, missing);
  for (const Series series : inputs_.outcome) actual_values(data, series, calendar, day, missing);
  check_outcome(data, day, missing);
  return missing;
}

std::optional<std::string> TradingPolicy::lacks(const MarketData& data, Day day) const {
  const MissingData missing = missing_inputs(data, day, true);
  return missing.empty() ? std::nullopt : std::optional(join(missing, "; "));
}

Fingerprint TradingPolicy::fingerprint(const MarketData& data, Day day) const {
  const Span span = setup().calendar.span(day);
  DataHashes hashes(data);
  if (!inputs_.hindsight) forecaster_.hash_inputs(data, day, hashes);
  for (const Series series : inputs_.history)
    hashes.add(series, {setup().calendar.start(day - setup().history_days), span.start});
  std::set<Series> of_the_day{Series::day_ahead_price, inputs_.imbalance.surplus, inputs_.imbalance.shortage};
  if (inputs_.imbalance.has_stand_in()) of_the_day.insert(Series::imbalance_price);
  for (const PowerSource& source : forecaster_.sources()) of_the_day.insert(source.actual);
  for (const std::vector<Series>* list : {&inputs_.at_gate, &inputs_.outcome, &inputs_.where_given})
    of_the_day.insert(list->begin(), list->end());
  for (const Series series : of_the_day) hashes.add(series, span);
  return hashes.texts();
}

std::vector<ActualStep> TradingPolicy::actual_day(const DayTask& task) const {
  MissingData none;
  return read_actual_day(task.data, setup().calendar, task.day, forecaster_.sources(), inputs_.imbalance, none);
}

DayResult TradingPolicy::run_day(const DayTask& task) const {
  if (const std::optional<std::string> reason = lacks(task.data, task.day)) throw InputError(*reason);
  return play(task);
}

Bid TradingPolicy::bid(const DayTask& task) const {
  if (const MissingData missing = missing_inputs(task.data, task.day, inputs_.hindsight); !missing.empty()) {
    const bool no_prices = any_missing(task.data[Series::day_ahead_price].means(setup().calendar.steps(task.day)));
    std::string advice;
    if (inputs_.hindsight) {
      advice = "\nThe method `perfect` plans with hindsight; choose another policy.";
    } else if (no_prices && forecaster_.price_method() == PriceMethod::perfect) {
      advice = "\nThe case takes the day's prices as known. To forecast them, add --set market.price_forecast=lear";
    }
    throw InputError(
        fmt::format("a bid for {} still needs input:\n  {}{}", to_string(task.day), join(missing, "\n  "), advice));
  }
  Bid bid = plan(task);
  const std::vector<std::string> notes = forecaster_.assumptions(inputs_.hindsight);
  bid.assumptions.insert(bid.assumptions.begin(), notes.begin(), notes.end());
  return bid;
}

}  // namespace hpp
