#pragma once

#include <algorithm>

#include "engine/core/solve_state.h"

namespace hpp {

// Whether a search may still run the barrier method or value plans. A search without a plan may work the longest, and
// a low effort does not shorten that.
inline bool has_work_left(const SolveState& state) {
  const auto& settings = state.parameters.scenario_work;
  const double effort = state.parameters.options.effort;
  const double bound = state.proved_bound();
  if (settings.enough_gaps > 0 &&
      state.incumbent.cost() - bound < settings.enough_gaps / effort * state.incumbent.allowance(bound))
    return false;
  const double factor =
      state.incumbent.exists() ? effort * state.work_growth() : std::max(1.0, effort) * settings.growth_without_plan;
  return state.problem.scenarios->work() < factor * settings.limit;
}

}  // namespace hpp
