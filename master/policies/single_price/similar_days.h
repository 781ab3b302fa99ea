#pragma once

#include "policies/single_price/error_history.h"
#include "policies/single_price/two_stage.h"
#include "support/draws.h"

namespace hpp::single_price {

struct DaySelection {
  int days = 20;
  double radius = 0;      // in standard deviations of the errors
  int copula_days = 100;  // only with a radius
};

// The errors of the whole days whose forecasts were most like today's, step by step. With a radius, days drawn from a
// Gaussian copula of all the whole days follow them.
DayScenarios sample_similar_days(const ErrorHistory& history, const DaySelection& selection, Draws draws);

}  // namespace hpp::single_price
