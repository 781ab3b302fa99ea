#pragma once

#include <span>

#include "problem/reserve_model.h"
#include "problem/robust_tasks.h"
#include "reserve/adversary.h"

namespace hpp {

// The rows that `point` breaks, of those that make a plan deliverable in every outcome; none if it is.
//
// The highest level that the battery can be held at is a running sum of gains, reset by caps, and must stay above each
// step's need. A shortest path over steps and budgets finds the adversary's best run for every end step, and each run
// that falls short is one sparse row. The lowest level is symmetric.
RobustReply interval_cuts(const DayProblem& day, const Adversary& adversary, std::span<const StepColumns> columns,
                          std::span<const double> point, std::span<const lp::Column> box);

}  // namespace hpp
