#pragma once

#include <span>

#include "storage/level_limits.h"
#include "tasks/robust_tasks.h"

namespace hpp {

// The rows that `point` breaks, of those that make a plan deliverable in every outcome; none if it is.
//
// Each says that a lower limit on the battery's level is not above an upper one. One of the two is a run of steps from
// LevelBands, and the other comes from a single step. The causal guarantee also pairs a run with a run.
RobustReply interval_cuts(const DayProblem& day, const Adversary& adversary, std::span<const StepColumns> columns,
                          std::span<const double> point, std::span<const lp::Column> bounds, Losses losses);

}  // namespace hpp
