#include "policies/reserve/planning.h"

#include <algorithm>

namespace hpp {
namespace {

constexpr double kProhibitiveEurPerMw = -1e7;

// Blocks follow the local clock, so one is an hour shorter or longer when that changes; an hour's block is repeated.
std::vector<ReserveBlock> reserve_blocks(const KnownData& known, Day day, int block_hours) {
  const Steps steps = known.calendar().steps(day);
  const std::vector<double> up = known.means(Series::reserve_up_price, steps);
  const std::vector<double> down = known.means(Series::reserve_down_price, steps);
  const auto block_of = [&](int step) {
    const Time start = steps[step].start;
    return (block_hours == 1 ? start - steps.start : known.calendar().zone().clock(start) - day.midnight()) /
           (Time{block_hours} * kHour);
  };
  std::vector<ReserveBlock> blocks;
  for (int step = 0; step < steps.count; ++step) {
    if (step == 0 || block_of(step) > block_of(step - 1)) blocks.emplace_back();
    ReserveBlock& block = blocks.back();
    block = {block.steps + 1, block.up_eur_per_mw + steps.hours() * up[step],
             block.down_eur_per_mw + steps.hours() * down[step]};
  }
  return blocks;
}

void solve(const DayTask& task, GateClosure& gate) {
  gate.outlook->describe(gate.problem);
  gate.planned = plan_day(gate.problem, task.options, task.team);
}

}  // namespace

void set_energy_prices(const std::vector<std::vector<double>>& scenarios, DayPrices& prices) {
  const size_t steps = scenarios.front().size();
  prices.day_ahead.assign(steps, 0);
  prices.activation_down.assign(steps, 0);
  for (const std::vector<double>& scenario : scenarios) {
    for (size_t step = 0; step < steps; ++step) {
      prices.day_ahead[step] += scenario[step] / static_cast<double>(scenarios.size());
      prices.activation_down[step] += std::min(0.0, scenario[step]) / static_cast<double>(scenarios.size());
    }
  }
  prices.activation_up = prices.day_ahead;
}

std::vector<RealStep> ReservePlanner::real_day(const MarketData& data, Day day, MissingData& missing) const {
  return read_real_day(data, forecaster_.setup().calendar, day, forecaster_.sources(), missing);
}

GateClosure ReservePlanner::plan(DayTask task, const ReserveStrategy& strategy) const {
  task.options = task.options.started();
  const Setup& setup = forecaster_.setup();
  const bool hindsight = strategy.method == ReserveMethod::perfect;
  const KnownData known = forecaster_.known_at_gate(task.data, task.day, hindsight);
  const Steps steps = setup.calendar.steps(task.day);
  GateClosure gate;
  DayProblem& problem = gate.problem;
  problem.step_hours = steps.hours();
  problem.day_ahead_steps = day_ahead_steps(known, task.day);
  problem.plant = task.past.plant_at_gate(setup.plant);
  const PriceForecast prices =
      hindsight ? PriceForecast{known.means(Series::day_ahead_price, steps)} : forecaster_.prices(task.data, task.day);
  set_energy_prices(price_scenarios(prices, strategy.price_scenarios, setup.seed, task.day), problem.prices);
  problem.prices.reserve = reserve_blocks(known, task.day, rules_.reserve_block_hours);
  problem.cvar = strategy.cvar;
  if (hindsight) {
    const Plant as_planned = problem.plant;
    const DayStart start = task.past.start(setup.plant);
    problem.plant = start.plant;
    problem.state_before = start.electrolyzer;
    plan_with_hindsight(task, gate);
    // Yesterday may have left too little to reach the end level.
    if (!gate.planned.plan && start.plant.battery.start_mwh() < as_planned.battery.start_mwh()) {
      problem.plant = as_planned;
      plan_with_hindsight(task, gate);
    }
  } else {
    gate.outlook = make_outlook(known, setup, strategy, task.day);
    solve(task, gate);
  }
  return gate;
}

// Where both directions apply, which one is called depends on what the plant holds. If the plan for both holds only one
// in some block and so meets other calls, the day is planned again with that one alone in that block.
void ReservePlanner::plan_with_hindsight(const DayTask& task, GateClosure& gate) const {
  MissingData none;
  const std::vector<RealStep> real = real_day(task.data, task.day, none);
  std::vector<ReserveBlock>& blocks = gate.problem.prices.reserve;
  const std::vector<ReserveBlock> true_prices = blocks;
  const auto foreseen = [&](int step) {
    const ReserveBlock& block = blocks[block_index(blocks, step)];
    return called_share(real[step], rules_, block.up_eur_per_mw > kProhibitiveEurPerMw,
                        block.down_eur_per_mw > kProhibitiveEurPerMw);
  };
  for (bool surprised = true; surprised;) {
    Outcome outcome;
    for (int step = 0; step < gate.problem.steps(); ++step) {
      outcome.available_mw.push_back(real[step].available_mw);
      outcome.activation.push_back(foreseen(step));
    }
    gate.outlook = make_certain_outlook(outcome);
    solve(task, gate);
    surprised = false;
    for (int step = 0; gate.planned.plan && step < gate.problem.steps(); ++step) {
      const bool up = gate.planned.plan->reserve_up_mw[step] > 0;
      const double met = called_share(real[step], rules_, up, gate.planned.plan->reserve_down_mw[step] > 0);
      if (met == 0 || met == foreseen(step)) continue;
      ReserveBlock& block = blocks[block_index(blocks, step)];
      double& unheld = up ? block.down_eur_per_mw : block.up_eur_per_mw;
      surprised = surprised || unheld > kProhibitiveEurPerMw;
      unheld = kProhibitiveEurPerMw;
    }
  }
  blocks = true_prices;
}

}  // namespace hpp
