#pragma once

#include "dispatch/dispatch_model.h"
#include "scenario/implied_rows.h"
#include "storage/step_rules.h"

namespace hpp {

// In a step whose electrolyzer is not on, the battery holds all the headroom alone. With large reserves it can do so
// only from a few levels, and seldom twice running. The relaxation misses that, and these rows tell it.
class LoneBatteryRows : public RowFamily {
 public:
  // The rows do not pay where the battery holds many steps of its widest reserve: they only slow the barrier method.
  static bool can_pay(const DispatchProblem& day);

  // The model's day has scenarios and an electrolyzer.
  explicit LoneBatteryRows(std::shared_ptr<const DispatchModel> model);

  std::vector<lp::Row> rows(int scenario, std::span<const lp::Column> bounds) const override;
  int first_alike(int scenario) const override { return first_alike_[scenario]; }

 private:
  std::shared_ptr<const DispatchModel> model_;
  StepRules rules_;
  std::vector<int> first_alike_;
};

}  // namespace hpp
