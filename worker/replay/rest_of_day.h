#pragma once

#include <span>

#include "plant/asset_rows.h"
#include "problem/two_stage.h"
#include "storage/level_bands.h"
#include "tasks/step_problem.h"

namespace hpp {

// A replay step as a two-stage problem with a soft duty. The first stage is what the plant does now, with the next
// electrolyzer state; the recourse is one outcome from this step on.
class RestOfDay {
 public:
  // Without `whole_states`, the binaries of later steps are relaxed.
  RestOfDay(const StepProblem& problem, const Outcome& some_outcome, bool whole_states);

  const Stages& stages() const { return stages_; }
  Changes changes(const Outcome& outcome) const { return difference(stages_.recourse, recourse(outcome)); }
  // `point` begins with the first stage.
  StepDecision decision(std::span<const double> point) const;

 private:
  class Writer;

  lp::Model recourse(const Outcome& outcome) const;

  const StepProblem& problem_;
  bool whole_states_;
  std::optional<LevelBand> band_;
  Stages stages_;
};

}  // namespace hpp
