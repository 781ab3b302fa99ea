#pragma once

#include "dispatch/reserve_model.h"
#include "storage/adversary.h"
#include "support/deadline.h"
#include "tasks/plant_tasks.h"
#include "tasks/robust_tasks.h"

namespace hpp {

// A robust day's subproblems: interval cuts, then the worst-case search.
class PlantRobustService {
 public:
  explicit PlantRobustService(const PlantRobustJob& job);
  RobustReply answer(const RobustRequest& request, int task) const;

 private:
  bool has_open_binaries(std::span<const double> point) const;
  WorstOutcome worst_with_minimum(const Outcome& suspect, const RobustRequest& request, const Deadline& deadline) const;
  std::optional<Outcome> short_of_hydrogen(const Plan& plan, const Deadline& deadline) const;

  DayProblem day_;
  ReserveModel model_;
  Adversary adversary_;
  StepRules rules_;
};

}  // namespace hpp
