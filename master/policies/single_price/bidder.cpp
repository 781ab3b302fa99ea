#include "policies/single_price/bidder.h"

namespace hpp::single_price {

Bidder::Bidder(const Forecaster& forecaster, const Strategy& strategy, double purchase_tariff_eur_per_mwh,
               const DayTask& task)
    : setup_(forecaster.setup()),
      strategy_(strategy),
      task_(task),
      terms_{{task.past.plant_at_gate(setup_.plant)},
             setup_.calendar.steps(task.day).hours(),
             day_ahead_steps(forecaster.known_at_gate(task.data, task.day), task.day),
             setup_.wind_mw + setup_.solar_mw,
             purchase_tariff_eur_per_mwh},
      prices_(forecaster.prices(task.data, task.day).prices),
      generation_(forecaster.generation(task.data, task.day)) {
  if (strategy.samples_hours()) {
    samples_ = sample_similar_hours(read_error_history(forecaster, task.data, task.day), strategy.hours,
                                    kHour / setup_.calendar.step_seconds(), Draws(setup_.seed, task.day, "medoids"));
  } else if (strategy.method == Method::two_stage) {
    scenarios_ = sample_similar_days(read_error_history(forecaster, task.data, task.day), strategy.days,
                                     Draws(setup_.seed, task.day, "copula days"));
    scenarios_.cvar = strategy.cvar;
  } else if (strategy.method == Method::forecast) {
    for (size_t t = 0; t < prices_.size(); ++t) {
      samples_.push_back({StepOutcome{prices_[t], prices_[t], generation_.expected_mw[t]}});
    }
  }
}

BidPlan Bidder::plan(double radius) const {
  const SolveOptions options = task_.options.started();
  if (strategy_.method == Method::two_stage) {
    return plan_two_stage(terms_, scenarios_, generation_.expected_mw, options, task_.team);
  }
  if (strategy_.method == Method::direction_budget) {
    return plan_direction_budget(terms_, direction_problem(), options);
  }
  AmbiguitySet ambiguity = strategy_.ambiguity;
  ambiguity.radius = radius;
  return plan_one_stage(terms_, samples_, ambiguity, options, task_.team);
}

DirectionProblem Bidder::direction_problem() const {
  const DirectionRules& rules = strategy_.direction;
  DirectionProblem problem{prices_, generation_.expected_mw, {}, rules.kappa, rules.budget_hours};
  const GenerationPaths drawn(generation_, rules.paths, setup_.seed, task_.day);
  for (const GenerationPaths::Path& path : drawn.paths()) {
    problem.scenarios.push_back({path.probability, path.available_mw});
  }
  return problem;
}

}  // namespace hpp::single_price
