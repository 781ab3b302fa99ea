#include "policies/shared/perfect_policy.h"

#include "policies/shared/market_rows.h"
#include "policies/shared/profit.h"
#include "settlement/plant_state.h"
#include "settlement/refill.h"

namespace hpp {
namespace {

constexpr double kYardstickGap = 1e-4;  // other policies are measured against it, and one day is a small problem

PolicyInputs with_hindsight(PolicyInputs inputs) {
  inputs.hindsight = true;
  return inputs;
}

}  // namespace

PerfectPolicy::PerfectPolicy(const Forecaster& forecaster, PolicyInputs inputs)
    : TradingPolicy(forecaster, with_hindsight(std::move(inputs))) {}

PerfectPolicy::BestDay PerfectPolicy::solve(const DayTask& task, const DayStart& start,
                                            const std::vector<ActualStep>& actual, bool yielding) const {
  const Grid& grid = setup().plant.grid;
  const Steps steps = setup().calendar.steps(task.day);
  const int shared_steps = day_ahead_steps(forecaster().known_at_gate(task.data, task.day, true), task.day);
  std::vector<double> available_mw(steps.count);
  std::ranges::transform(actual, available_mw.begin(), &ActualStep::available_mw);
  std::vector<double> prices(steps.count);
  std::ranges::transform(actual, prices.begin(), &ActualStep::day_ahead_price);

  lp::Model model;
  const std::vector<lp::Variable> day_ahead_mw = add_day_ahead(grid, steps.count, shared_steps, model);
  const DispatchRules rules{.state_before = start.electrolyzer};
  const std::vector<PlantStep> plant = yielding
                                           ? add_yielding_plant(start.plant, available_mw, steps.hours(), model, rules)
                                           : add_plant(start.plant, available_mw, steps.hours(), model, rules);
  add_refill(start, plant.back(), prices, model);
  LaterTrades trades = add_trades(task, day_ahead_mw, model);
  trades.sold_mw.resize(steps.count);
  for (int t = 0; t < steps.count; ++t) {
    const lp::Expression position_mw = day_ahead_mw[t] + trades.sold_mw[t];
    if (!trades.sold_mw[t].terms.empty()) model.add(between(-grid.import_mw, position_mw, grid.export_mw));
    model.add_cost(-steps.hours() * prices[t] * day_ahead_mw[t]);
    add_imbalance(plant[t].exchange_mw() - position_mw, grid.export_mw + grid.import_mw, actual[t].surplus_price,
                  actual[t].shortage_price, steps.hours(), model);
    add_charges(day_ahead_mw[t], plant[t].exchange_mw() - position_mw, model);
    add_import_tariff(grid, plant[t].exchange_mw(), steps.hours(), model);
  }

  SolveOptions options = task.options;
  options.gap = std::min(options.gap, kYardstickGap);
  const auto [summary, point] =
      solve_for_profit(model, gap_denominator_eur(grid, steps.count * steps.hours()), options);
  if (summary.status == SolveStatus::infeasible && !yielding) return solve(task, start, actual, true);
  BestDay best{summary};
  if (yielding) best.summary.objective = best.summary.bound = std::nullopt;  // they hold penalties
  if (summary.gap && *summary.gap <= task.options.gap) best.summary.status = SolveStatus::optimal;
  for (int t = 0; t < steps.count && !point.empty(); ++t) {
    PerfectStep& step = best.steps.emplace_back();
    step.booked = {plant[t].at(point), point[day_ahead_mw[t].column], trades.sold_mw[t].at(point)};
    step.booked.violation = yielding && t == steps.count - 1;
    step.booked.planned_price = actual[t].day_ahead_price;
    step.booked.forecast_mw = actual[t].available_mw;
    for (const auto& [name, bids] : trades.bids) step.bids[name] = bids[t].at(point);
  }
  return best;
}

DayResult PerfectPolicy::play(const DayTask& task) const {
  const std::vector<ActualStep> actual = actual_day(task);
  const DayStart start = task.past.start(setup().plant);
  BestDay best = solve(task, start, actual);
  if (best.steps.empty()) fail_without_plan(best.summary);
  DayBook book(start, setup().calendar.steps(task.day).hours());
  for (int t = 0; t < static_cast<int>(actual.size()); ++t) {
    book_trades(task, t, best.steps[t], book);
    for (const auto& [name, value] : best.steps[t].bids) book.put(name, value);
    book.add(best.steps[t].booked, actual[t]);
  }
  return std::move(book).close(best.summary);
}

Bid PerfectPolicy::plan(const DayTask& task) const {
  const BestDay best = solve(task, {task.past.plant_at_gate(setup().plant)}, actual_day(task));
  Bid bid{best.summary};
  const auto append = [](Value& list, double value) {
    if (list.is_null()) list = Value::List();
    list.list().emplace_back(value);
  };
  for (const PerfectStep& step : best.steps) {
    append(bid.plan["day_ahead_mw"], step.booked.day_ahead_mw);
    for (const auto& [name, value] : step.bids) append(bid.plan[name], value);
    append(bid.basis["planned_price"], step.booked.planned_price);
    append(bid.basis["forecast_mw"], step.booked.forecast_mw);
  }
  bid.assumptions = {"The whole day was known in advance, with its imbalance prices."};
  return bid;
}

}  // namespace hpp
