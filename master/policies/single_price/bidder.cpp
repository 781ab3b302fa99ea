#include "policies/single_price/bidder.h"

namespace hpp::single_price {

Bidder::Bidder(const Briefing& briefing, const Strategy& strategy, const Situation& at_gate)
    : briefing_(briefing),
      strategy_(strategy),
      terms_{at_gate.state, briefing.steps().hours(), day_ahead_steps(at_gate.known, briefing.day),
             briefing.setup().wind_mw + briefing.setup().solar_mw,
             briefing.design.rules.purchase_tariff_eur_per_mwh.value_or(0)},
      prices_(briefing.forecaster().prices(at_gate.known, briefing.day).prices),
      generation_(briefing.forecaster().generation(at_gate.known, briefing.day)) {
  const auto history = [&] { return read_error_history(briefing.forecaster(), at_gate.known, briefing.day); };
  const auto draws = [&](const char* purpose) { return Draws(briefing.setup().seed, briefing.day, purpose); };
  if (strategy.samples_hours()) {
    samples_ = sample_similar_hours(history(), strategy.hours, kHour / briefing.steps().seconds, draws("medoids"));
  } else if (strategy.method == MethodName::two_stage) {
    scenarios_ = sample_similar_days(history(), strategy.days, draws("copula days"));
    scenarios_.cvar = strategy.cvar;
  } else if (strategy.method == MethodName::forecast) {
    for (size_t t = 0; t < prices_.size(); ++t) {
      samples_.push_back({StepSample{prices_[t], prices_[t], generation_.expected_mw[t]}});
    }
  }
}

BidPlan Bidder::plan(double radius) const {
  const SolveOptions options = briefing_.options.started();
  if (strategy_.method == MethodName::two_stage) {
    return plan_two_stage(terms_, scenarios_, generation_.expected_mw, options, briefing_.team);
  }
  if (strategy_.method == MethodName::direction_budget) {
    return plan_direction_budget(terms_, direction_problem(), options);
  }
  AmbiguitySet ambiguity = strategy_.ambiguity;
  ambiguity.radius = radius;
  return plan_one_stage(terms_, samples_, ambiguity, options, briefing_.team);
}

DirectionProblem Bidder::direction_problem() const {
  const DirectionRules& rules = strategy_.direction;
  const GenerationPaths drawn(generation_, rules.paths, briefing_.setup().seed, briefing_.day);
  return {prices_, generation_.expected_mw, drawn.paths(), rules.kappa, rules.budget_hours};
}

}  // namespace hpp::single_price
