#pragma once

#include <functional>
#include <span>
#include <vector>

#include "barrier/barrier_step.h"
#include "lp/model.h"

namespace hpp {

struct BarrierSettings {
  int most_iterations = 80;
  double step_to_boundary = 0.99;
  double most_centring = 0.35;
  double second_order_gain = 4;  // times the predictor's two step lengths, weighs the second-order correction
  double least_second_order = 0.7;
  double first_complementarity = 1;  // times the largest cost
  double equation_stiffness = 1000;  // times the usual price squared, over the mean complementarity
  double regularisation = 1e-15;     // times that stiffness, which leaves rounding errors of about this size
  double divergence = 100;           // times the first gap: a bound that has risen by as much follows a ray
  double long_step_factor = 2.5;     // by which a step may exceed what the ratio test allows
  double long_step = 0.8;            // up to this length
  double long_step_kept = 0.3;       // the share of itself that a blocking slack or dual keeps in it
  double noise = 5;      // the bound may miss by this many errors once the complementarity is as many times smaller
  double most_lag = 20;  // long steps pause while the gap is this many times the complementarity
  double blocked_step = 1e-4;  // a shorter one, near the end of a run, shows that it will come no nearer

  auto fields() {
    return std::tie(most_iterations, step_to_boundary, most_centring, second_order_gain, least_second_order,
                    first_complementarity, equation_stiffness, regularisation, divergence, long_step_factor, long_step,
                    long_step_kept, noise, most_lag, blocked_step);
  }
};

// A run ends when its cost and its bound are this near, or its bound reaches the cutoff.
struct BarrierGoal {
  double cost_error = 0;
  double primal_infeasibility = lp::kInfinity;
  double relative_error = 0;  // of the bound; it counts where it allows more than `cost_error`
  double cutoff = lp::kInfinity;

  auto fields() { return std::tie(cost_error, primal_infeasibility, relative_error, cutoff); }
};

struct BarrierResult {
  std::vector<double> point;  // the first stage, within the bounds
  bool converged = false;     // otherwise there may be no solution below the cutoff, and the point is a compromise
  double bound = -lp::kInfinity;

  auto fields() { return std::tie(point, converged, bound); }
};

// Runs a phase on all scenarios, and joins their replies.
using BarrierRound = std::function<BarrierReply(const BarrierStep&)>;

// Approaches the optimum of a two-stage LP by Mehrotra's predictor-corrector method. `first_stage` has the columns'
// bounds and costs. The result's bound is summed up along the way, and so only steers: proofs come from the cuts.
BarrierResult follow_central_path(const BarrierRound& round, std::span<const lp::Column> first_stage,
                                  const BarrierGoal& goal, const BarrierSettings& settings);

}  // namespace hpp
