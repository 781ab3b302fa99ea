#pragma once

#include "policies/single_price/error_history.h"
#include "policies/single_price/one_stage.h"
#include "support/draws.h"

namespace hpp::single_price {

struct HourSelection {
  int samples = 40;
  int clusters = 20;
};

// For each of today's steps, the errors of the latest hours in its cluster, and of the nearest others if those are too
// few (section E.1 and appendix I of Larsen and Hansen). Past hours are clustered with their imbalance price, and
// today's with a boosted-tree forecast of it. A step takes samples from its own place within the hour.
std::vector<StepSamples> sample_similar_hours(const ErrorHistory& history, const HourSelection& selection,
                                              int steps_per_hour, Draws draws);

}  // namespace hpp::single_price
