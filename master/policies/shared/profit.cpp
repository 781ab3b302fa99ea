#include "policies/shared/profit.h"

#include "engine/presets.h"

namespace hpp {

SolveSummary as_profit(SolveSummary of_cost) {
  for (std::optional<double>* figure : {&of_cost.objective, &of_cost.bound}) {
    if (*figure) **figure = 0.0 - **figure;
  }
  return of_cost;
}

SolvedModel solve_for_profit(const Stages& stages, const Parameters& parameters) {
  Solution found = solve({stages}, parameters, parameters.options.log);
  return {as_profit(found.summary), std::move(found.point)};
}

SolvedModel solve_for_profit(const lp::Model& model, double gap_denominator, const SolveOptions& options,
                             bool needs_solution) {
  Parameters parameters = one_model(options);
  parameters.options.method = SolveMethod::extensive;
  parameters.needs_plan = needs_solution;
  return solve_for_profit(Stages{.first = model, .gap_denominator = gap_denominator}, parameters);
}

}  // namespace hpp
