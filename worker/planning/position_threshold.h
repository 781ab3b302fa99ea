#pragma once

#include <algorithm>

#include "dispatch/dispatch_model.h"
#include "scenario/implied_rows.h"

namespace hpp {

// Below some position only a running electrolyzer leaves headroom to go down, whatever the wind. The relaxation lets
// each scenario blend a position below that threshold with one above it in its own way. These rows make all use the
// same blend, which the first stage's auxiliary variables hold.
class PositionThresholdRows : public RowFamily {
 public:
  // The model has auxiliaries.
  explicit PositionThresholdRows(std::shared_ptr<const DispatchModel> model) : model_(std::move(model)) {}

  std::vector<lp::Row> rows(int scenario, std::span<const lp::Column> bounds) const override;

 private:
  std::shared_ptr<const DispatchModel> model_;
};

inline std::vector<lp::Row> PositionThresholdRows::rows(int scenario, std::span<const lp::Column> bounds) const {
  // A dive may fix every `is_above`, but only a run that is spared the auxiliaries fixes the last one, an `above_mw`.
  const lp::Column& auxiliary = bounds[model_->stages().auxiliaries.back()];
  if (auxiliary.lower == auxiliary.upper) return {};
  const DispatchProblem& day = model_->day();
  const Outcome& outcome = day.scenarios[scenario].outcome;
  const DispatchColumns& columns = model_->dispatch_columns();
  const Electrolyzer& electrolyzer = *day.plant.electrolyzer;
  const double intake_mw = intake_without_electrolysis_mw(day);
  const double more_load_mw = std::max(0.0, electrolyzer.max_mw() - electrolyzer.standby_mw);
  std::vector<lp::Row> rows;
  for (int t = 0; t < day.steps(); ++t) {
    const StepColumns& bid = model_->columns()[t];
    const auto [is_above, above_mw] = *bid.threshold;
    const double wind_mw = outcome.available_mw[t];
    // Headroom to go down says: generation <= height + more_load * on. Each row below holds on both sides of the
    // threshold.
    const lp::Expression height_mw = bid.position_mw - bid.down_mw + intake_mw;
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
