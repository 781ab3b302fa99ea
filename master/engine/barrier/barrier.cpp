#include "engine/barrier/barrier.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

// The longest step, up to 1, that passes the ratio test.
double step_length(double ratio) { return ratio > 1 ? 1 / ratio : 1; }

Eigen::Map<const Eigen::VectorXd> as_vector(std::span<const double> values) {
  return {values.data(), static_cast<Eigen::Index>(values.size())};
}

double largest_cost(const Stages& stages) {
  double largest = 1;
  for (const lp::Column& column : stages.first.columns) {
    if (!column.integer) largest = std::max(largest, std::abs(column.cost) * first_slack(column.upper - column.lower));
  }
  return largest;
}

class Newton {
 public:
  explicit Newton(const BarrierReply& system) {
    const int size = static_cast<int>(system.right_side.size());
    Eigen::MatrixXd matrix(size, size);
    for (int i = 0, k = 0; i < size; ++i) {
      for (int j = 0; j <= i; ++j) matrix(i, j) = matrix(j, i) = system.matrix[k++];
    }
    factor_.compute(matrix);
  }

  std::vector<double> solve(const Eigen::VectorXd& right_side) const {
    const Eigen::VectorXd step = factor_.solve(right_side);
    return {step.begin(), step.end()};
  }

 private:
  Eigen::LDLT<Eigen::MatrixXd> factor_;
};

// The corrected step, as the request that takes it.
BarrierStep next_step(ScenarioPool& scenarios, const BarrierReply& system, const Parameters& parameters) {
  const auto& settings = parameters.barrier;
  const Newton newton(system);
  const double mean_complementarity = system.complementarity / system.pair_count;
  const auto affine = as_vector(system.right_side);
  const BarrierReply predicted =
      scenarios.ask_barrier(BarrierStep{BarrierPhase::predict, mean_complementarity, newton.solve(affine)});
  const double primal = step_length(predicted.slack_ratio);
  const double dual = step_length(predicted.dual_ratio);
  const double complementarity = system.complementarity * (1 - dual) +
                                 (primal - dual) * predicted.dual_times_slack_step +
                                 primal * dual * predicted.dual_step_times_slack_step;
  const double ratio = std::clamp(complementarity / system.complementarity, 0.0, 1.0);
  const double centring = std::min(settings.most_centring, ratio * ratio * ratio);
  // A very short predictor step says little about the step that will be taken.
  const double second_order = std::min(1.0, settings.second_order_gain * primal * dual);
  const std::span<const double> parts = predicted.right_side;
  BarrierStep step{BarrierPhase::correct, mean_complementarity,
                   newton.solve((1 - centring) * affine + centring * as_vector(parts.first(affine.size())) +
                                second_order * as_vector(parts.last(affine.size()))),
                   centring, second_order};
  const BarrierReply corrected = scenarios.ask_barrier(step);
  step.phase = BarrierPhase::advance;
  step.primal_step = step_length(corrected.slack_ratio / settings.step_to_boundary);
  step.dual_step = step_length(corrected.dual_ratio / settings.step_to_boundary);
  return step;
}

// Among many scenarios some slack or dual always blocks the step, and the method crawls. So the step is made long
// anyway, and those few stay behind. What that breaks is a residual, which later steps remove.
void lengthen(double& length, double& kept, const Parameters& parameters) {
  if (!(length < parameters.barrier.long_step)) return;
  length = parameters.barrier.long_step;
  kept = parameters.barrier.long_step_kept;
}

}  // namespace

BarrierResult run_barrier(ScenarioPool& scenarios, IntegerRecourse integers, std::span<const lp::Column> bounds,
                          const BarrierGoal& goal, const Parameters& parameters) {
  const auto& settings = parameters.barrier;
  // Long steps suit a bound, which needs only duals.
  const bool long_steps = integers == IntegerRecourse::relaxed;
  const double cost_error = long_steps ? goal.cost_error / settings.long_step_accuracy : goal.cost_error;
  BarrierResult result;
  for (const lp::Column& column : bounds) result.point.push_back((column.lower + column.upper) / 2);
  BarrierReply system =
      scenarios.ask_barrier(BarrierStart{integers,
                                         result.point,
                                         {bounds.begin(), bounds.end()},
                                         settings.first_complementarity * largest_cost(scenarios.stages())});
  const double first_total = system.complementarity;
  for (int iteration = 0, stalls = 0; iteration < settings.most_iterations && stalls < settings.most_stalls;
       ++iteration) {
    result.converged = system.complementarity <= cost_error && system.primal_infeasibility <= goal.primal_infeasibility;
    // Without a solution the duals diverge along a ray.
    if (result.converged || !(system.complementarity < settings.divergence * first_total)) break;
    BarrierStep step = next_step(scenarios, system, parameters);
    if (long_steps) lengthen(step.primal_step, step.slack_kept, parameters);
    if (long_steps) lengthen(step.dual_step, step.dual_kept, parameters);
    if (!as_vector(step.first_stage_step).allFinite()) break;
    stalls = step.primal_step < settings.stalled_step ? stalls + 1 : 0;
    for (size_t j = 0, k = 0; j < bounds.size(); ++j) {
      if (bounds[j].lower < bounds[j].upper) result.point[j] += step.primal_step * step.first_stage_step[k++];
    }
    system = scenarios.ask_barrier(step);
  }
  for (size_t j = 0; j < bounds.size(); ++j)
    result.point[j] = std::clamp(result.point[j], bounds[j].lower, bounds[j].upper);
  return result;
}

std::vector<lp::Column> with_integers_of(const Stages& stages, std::span<const double> point) {
  std::vector<lp::Column> bounds = stages.first.columns;
  for (size_t j = 0; j < bounds.size(); ++j) {
    if (bounds[j].integer) bounds[j].lower = bounds[j].upper = point[j];
  }
  return bounds;
}

std::vector<lp::Column> without_auxiliaries(const Stages& stages, std::span<const lp::Column> bounds) {
  std::vector<lp::Column> narrow(bounds.begin(), bounds.end());
  for (const int j : stages.auxiliaries) narrow[j].upper = narrow[j].lower;
  return narrow;
}

}  // namespace hpp
