#pragma once

#include "problem/two_stage.h"

namespace hpp {

// A problem in units that bring its numbers near 1, where the solvers' absolute tolerances mean what they should.
// All factors are powers of two, so nothing is rounded. Integer columns keep their units.
struct ScaledProblem {
  StochasticProblem problem;
  std::vector<double> column_units;  // by first-stage column: its original value is the scaled one times this
  double cost_unit = 1;              // the same for costs

  std::vector<double> original_point(std::vector<double> point) const;
  std::vector<double> scaled_point(std::vector<double> point) const;
};

ScaledProblem scaled(StochasticProblem problem);

}  // namespace hpp
