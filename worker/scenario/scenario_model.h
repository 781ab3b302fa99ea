#pragma once

#include <optional>
#include <span>

#include "problem/two_stage.h"

namespace hpp {

// The one recourse model of a worker, which takes the numbers of one scenario at a time. After the stages' own rows
// come the implied ones, and then one for each switch, tightened to the first stage's present bounds.
class ScenarioModel {
 public:
  explicit ScenarioModel(const Stages& stages, const std::vector<lp::Row>& implied = {});

  // While it lives, the model is that scenario's.
  class Selection {
   public:
    Selection(ScenarioModel& owner, const Changes& changes);
    Selection(const Selection&) = delete;
    Selection& operator=(const Selection&) = delete;
    ~Selection();

    const Changes& switch_changes() const { return switch_changes_; }

   private:
    std::vector<std::pair<double*, double>> undo_;
    Changes switch_changes_;
  };

  const lp::Model& model() const { return model_; }
  int first_count() const { return static_cast<int>(box_.size()); }
  std::span<const lp::Column> box() const { return box_; }
  void set_box(std::span<const lp::Column> box) { box_.assign(box.begin(), box.end()); }

  // A linear function of the first stage that is nowhere above `cost_weight` times the recourse cost. Weak duality
  // holds for any multipliers of the rows, so this is valid whatever a solver did. Absent if they prove nothing.
  std::optional<lp::Expression> lagrangian(std::span<const double> multipliers, double cost_weight) const;

 private:
  lp::Model model_;
  std::vector<Switch> switches_;
  std::vector<lp::Column> box_;
};

}  // namespace hpp
