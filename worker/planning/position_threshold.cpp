#include "planning/position_threshold.h"

#include <algorithm>

namespace hpp {

std::vector<lp::Row> PositionFloorRows::rows(int scenario, std::span<const lp::Column> bounds) const {
  // A dive may fix every `is_above`, but only a run that is spared the auxiliaries fixes the last one, an `above_mw`.
  const lp::Column& auxiliary = bounds[model_->stages().auxiliaries.back()];
  if (auxiliary.lower == auxiliary.upper) return {};
  const DayProblem& day = model_->day();
  const Outcome& outcome = day.scenarios[scenario].outcome;
  const DispatchColumns& columns = model_->dispatch_columns();
  const Electrolyzer& electrolyzer = *day.plant.electrolyzer;
  const double intake_mw = intake_without_electrolysis_mw(day);
  const double more_load_mw = std::max(0.0, electrolyzer.max_mw() - electrolyzer.standby_mw);
  std::vector<lp::Row> rows;
  for (int t = 0; t < day.steps(); ++t) {
    const StepColumns& bid = model_->columns()[t];
    const auto [is_above, above_mw] = *bid.floor;
    const double wind_mw = outcome.available_mw[t];
    // Room to go down says: generation <= height + more_load * on. Each row below holds on both sides of the floor.
    const lp::Expression height_mw = bid.day_ahead_mw - bid.reserve_down_mw + intake_mw;
    const lp::Expression not_on = 1 - columns.states[t].on;
    const lp::Expression on_above = is_above - not_on;
    const lp::Variable generation_mw = columns.generation_mw[t];
    rows.push_back(on_above >= 0);
    rows.push_back(generation_mw <= height_mw - above_mw + more_load_mw * (1 - is_above) + wind_mw * is_above);
    rows.push_back(generation_mw <= above_mw + wind_mw * (1 - is_above) + std::min(wind_mw, more_load_mw) * on_above);
  }
  return rows;
}

}  // namespace hpp
