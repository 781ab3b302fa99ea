#include "policies/reserve/settlement.h"

#include "settlement/day_book.h"

namespace hpp {
namespace {

void book_step(const GateClosure& gate, int step, const RealStep& real, const PlayedStep& played, DayBook& book) {
  const DayProblem& problem = gate.problem;
  const Plan& plan = *gate.planned.plan;
  const StepDecision& done = played.decision;
  const double up_mw = plan.reserve_up_mw[step];
  const double down_mw = plan.reserve_down_mw[step];
  const double called_mw = played.activation * (played.activation > 0 ? up_mw : down_mw);
  const double called_price = called_mw > 0   ? real.balancing.up_price
                              : called_mw < 0 ? real.balancing.down_price
                                              : kMissing;
  const ReserveBlock& block = problem.prices.reserve[block_index(problem.prices.reserve, step)];
  const double block_eur = up_mw * block.up_eur_per_mw + down_mw * block.down_eur_per_mw;
  book.add({.assets = {done.generation_mw, done.battery_mw, done.battery_mwh, done.state, done.electrolyzer_mw,
                       done.hydrogen_kg, done.stored_kg},
            .day_ahead_mw = plan.day_ahead_mw[step],
            .sold_later_mw = called_mw,
            .incomes = {{"reserve_eur", block_eur / block.steps, true},
                        {"activation_eur", called_mw != 0 ? problem.step_hours * called_mw * called_price : 0}},
            .violation = done.violation,
            .planned_price = problem.prices.day_ahead[step],
            .forecast_mw = gate.outlook->expected_mw()[step]},
           real);
  const double block_hours = problem.step_hours * block.steps;
  book.put("reserve_up_mw", up_mw);
  book.put("reserve_down_mw", down_mw);
  book.put("activation", played.activation);
  book.put("shortfall_mw", done.shortfall_mw);
  book.put("reserve_up_price", block.up_eur_per_mw / block_hours);
  book.put("reserve_down_price", block.down_eur_per_mw / block_hours);
  book.put("activation_price", called_price);
  book.put("low_bound_mw", problem.uncertainty ? problem.uncertainty->available_low_mw[step] : kMissing);
  book.count("activations_managed", played.activation != 0 && !done.violation ? 1 : 0);
  book.count("activations_not_managed", played.activation != 0 && done.violation ? 1 : 0);
}

}  // namespace

// In the order that users' scripts know, and so not booked_columns().
Columns reserve_columns(const Plant& plant) {
  Columns columns{{{"day_ahead_mw"},
                   {"reserve_up_mw"},
                   {"reserve_down_mw"},
                   {"activation"},
                   {"available_mw"},
                   {"generation_mw"},
                   {"battery_mw"},
                   {"battery_mwh"},
                   {"electrolyzer_state", 0, {"off", "standby", "on"}},
                   {"electrolyzer_mw"},
                   {"hydrogen_kg"},
                   {"imbalance_mw"},
                   {"shortfall_mw"},
                   {"violation"},
                   {"profit_eur", kMoneyDecimals},
                   {"day_ahead_price", kMoneyDecimals},
                   {"planned_price", kMoneyDecimals},
                   {"reserve_up_price", kMoneyDecimals},
                   {"reserve_down_price", kMoneyDecimals},
                   {"activation_price", kMoneyDecimals},
                   {"imbalance_surplus_price", kMoneyDecimals},
                   {"imbalance_shortage_price", kMoneyDecimals},
                   {"forecast_mw"},
                   {"low_bound_mw"}},
                  {{"profit_eur", kMoneyDecimals},
                   {"first_stage_eur", kMoneyDecimals},
                   {"second_stage_eur", kMoneyDecimals},
                   {"day_ahead_eur", kMoneyDecimals},
                   {"reserve_eur", kMoneyDecimals},
                   {"activation_eur", kMoneyDecimals},
                   {"imbalance_eur", kMoneyDecimals},
                   {"hydrogen_eur", kMoneyDecimals},
                   {"start_cost_eur", kMoneyDecimals},
                   {"violations"},
                   {"activations_managed"},
                   {"activations_not_managed"},
                   {"planned_eur", kMoneyDecimals},
                   {"gap"},
                   {"wear_cost_eur", kMoneyDecimals},
                   {"water_cost_eur", kMoneyDecimals},
                   {"tariff_eur", kMoneyDecimals},
                   {"covered"}}};
  if (plant.hydrogen_storage) columns.steps.push_back({"hydrogen_stored_kg"});
  if (plant.tracks_hydrogen()) columns.days.push_back({"hydrogen_missing_kg"});
  add_closing_columns(columns.days);
  return columns;
}

DayResult settle_day(const GateClosure& gate, const std::vector<RealStep>& real, const PlayedDay& played) {
  DayBook book(played.start, gate.problem.step_hours);
  for (int step = 0; step < gate.problem.steps(); ++step) book_step(gate, step, real[step], played.steps[step], book);
  if (played.covered) book.count("covered", *played.covered ? 1 : 0);
  if (played.start.plant.tracks_hydrogen()) book.count("hydrogen_missing_kg", played.missing_hydrogen_kg);
  return std::move(book).close(gate.planned.summary);
}

}  // namespace hpp
