#include "trading/reserve/reserve_policy.h"

#include <fmt/core.h>

#include "problem/day_file.h"
#include "support/error.h"
#include "support/words.h"
#include "trading/reserve/settlement.h"

namespace hpp {

void ReservePolicy::require_series(const MarketData& data) const {
  using enum Series;
  std::vector<Series> needed{day_ahead_price, reserve_up_price, reserve_down_price, activation_up_price,
                             activation_down_price};
  const bool forecasts = strategy_.method != ReserveMethod::perfect;
  for (const PowerSource& source : planner_.sources()) {
    needed.push_back(source.actual);
    if (forecasts) needed.push_back(source.forecast);
  }
  if (forecasts && planner_.rules().price_forecast == PriceMethod::column) needed.push_back(day_ahead_price_forecast);
  std::vector<std::string> absent;
  for (const Series series : needed) {
    if (!data.has(series)) absent.emplace_back(info(series).name);
  }
  const auto one_or_both = [&](Series one, Series first, Series second) {
    if (data.has(one) || (data.has(first) && data.has(second))) return;
    absent.push_back(fmt::format("{} (or {} and {})", info(one).name, info(first).name, info(second).name));
  };
  one_or_both(imbalance_price, imbalance_surplus_price, imbalance_shortage_price);
  one_or_both(regulation_state, activated_share_up, activated_share_down);
  if (!absent.empty())
    throw InputError("no data file holds " + join(absent) + "; `hppsolve check` shows what was read");
}

std::optional<std::string> ReservePolicy::lacks(const MarketData& data, Day day) const {
  MissingData missing;
  planner_.check(data, strategy_, day, missing);
  read_real_day(data, planner_.setup().calendar, day, planner_.sources(), missing);
  return missing.empty() ? std::nullopt : std::optional(join(missing, "; "));
}

double ReservePolicy::relative_cost() const {
  if (strategy_.method == ReserveMethod::robust) return 30;
  if (strategy_.method != ReserveMethod::stochastic) return 1;
  return strategy_.paths * (strategy_.activation ? strategy_.activation->patterns : 3);
}

DayResult ReservePolicy::run_day(const DayTask& task) const {
  if (const std::optional<std::string> reason = lacks(task.data, task.day)) throw InputError(*reason);
  GateClosure gate = planner_.plan(task, strategy_);
  if (!gate.planned.plan) {
    throw SolverError(gate.planned.summary.status == SolveStatus::infeasible
                          ? "no plan can be delivered in every outcome that the policy considers"
                          : "no deliverable plan was found within the limits; raise solver.effort");
  }
  MissingData none;
  const std::vector<RealStep> real =
      read_real_day(task.data, planner_.setup().calendar, task.day, planner_.sources(), none);
  return settle_day(gate, real, replay_day(gate, real, planner_.rules(), task.team));
}

Bid ReservePolicy::bid(const DayTask& task) const {
  MissingData missing;
  planner_.check(task.data, strategy_, task.day, missing);
  if (!missing.empty()) {
    const Calendar& calendar = planner_.setup().calendar;
    const bool no_prices = any_missing(task.data[Series::day_ahead_price].means(calendar.steps(task.day)));
    std::string advice;
    if (strategy_.method == ReserveMethod::perfect) {
      advice = "\nThe method `perfect` plans with hindsight; choose another policy.";
    } else if (no_prices && planner_.rules().price_forecast == PriceMethod::perfect) {
      advice = "\nThe case takes the day's prices as known. To forecast them, add --set market.price_forecast=lear";
    }
    throw InputError(
        fmt::format("a bid for {} still needs input:\n  {}{}", to_string(task.day), join(missing, "\n  "), advice));
  }
  const GateClosure gate = planner_.plan(task, strategy_);
  Bid bid{gate.planned.summary};
  if (gate.planned.plan) bid.plan = to_value(*gate.planned.plan);
  if (gate.planned.worst_outcome) bid.worst_outcome = to_value(*gate.planned.worst_outcome);
  bid.problem = to_value(gate.problem);
  bid.worst_case = strategy_.method == ReserveMethod::robust;
  bid.basis["planned_price"] = gate.problem.prices.day_ahead;
  bid.basis["forecast_mw"] = gate.outlook->expected_mw();
  bid.assumptions = planner_.assumptions(strategy_);
  return bid;
}

}  // namespace hpp
