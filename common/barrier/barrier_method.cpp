#include "barrier/barrier_method.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <optional>

namespace hpp {

namespace {

// The longest step, up to 1, that passes the ratio test.
double step_length(double ratio) { return ratio > 1 ? 1 / ratio : 1; }

Eigen::Map<const Eigen::VectorXd> half(const BarrierReply& reply, int which) {
  const auto size = static_cast<Eigen::Index>(reply.vectors.size() / 2);
  return {reply.vectors.data() + which * size, size};
}

double largest_cost(std::span<const lp::Column> columns) {
  double largest = 1;
  for (const lp::Column& column : columns) {
    if (!column.integer) largest = std::max(largest, std::abs(column.cost) * first_slack(column.upper - column.lower));
  }
  return largest;
}

// The size of an equation's dual. The highest costs are left out, as one column may have a scale of its own.
double usual_price(std::span<const lp::Column> columns) {
  std::vector<double> prices{1};
  for (const lp::Column& column : columns) {
    if (!column.integer && std::abs(column.cost) > 1) prices.push_back(std::abs(column.cost));
  }
  std::ranges::sort(prices);
  return prices[(prices.size() - 1) * 9 / 10];
}

class Newton {
 public:
  explicit Newton(const BarrierReply& system) {
    const auto size = half(system, 0).size();
    Eigen::MatrixXd matrix(size, size);
    for (int i = 0, k = 0; i < size; k += ++i) std::copy_n(&system.matrix[k], i + 1, &matrix(0, i));
    // Rounding can leave the matrix a little indefinite, which only the slower factorisation survives.
    if (cholesky_.compute(matrix).info() != Eigen::Success) pivoted_.emplace(matrix);
  }

  std::vector<double> solve(const Eigen::VectorXd& right_side) const {
    const Eigen::VectorXd step = pivoted_ ? pivoted_->solve(right_side).eval() : cholesky_.solve(right_side).eval();
    return {step.begin(), step.end()};
  }

 private:
  Eigen::LLT<Eigen::MatrixXd, Eigen::Upper> cholesky_;
  std::optional<Eigen::LDLT<Eigen::MatrixXd, Eigen::Upper>> pivoted_;
};

// Among many scenarios some slack or dual always blocks the step, and the method crawls. So the step is made longer,
// and those few stay behind. What that breaks is a residual, which later steps remove.
void set_length(double ratio, bool may_be_long, const BarrierSettings& settings, double& length, double& kept) {
  length = step_length(ratio / settings.step_to_boundary);
  if (!may_be_long || length >= settings.long_step) return;
  length = std::min(settings.long_step, settings.long_step_factor * length);
  kept = settings.long_step_kept;
}

// The corrected step, as the request that takes it.
BarrierStep next_step(const BarrierRound& round, const BarrierReply& system, bool may_be_long,
                      const BarrierSettings& settings) {
  const Newton newton(system);
  const double mean_complementarity = system.complementarity / system.pair_count;
  const BarrierReply predicted = round({BarrierPhase::predict, mean_complementarity, newton.solve(half(system, 0))});
  const double primal = step_length(predicted.slack_ratio);
  const double dual = step_length(predicted.dual_ratio);
  const double complementarity = system.complementarity * (1 - dual) +
                                 (primal - dual) * predicted.dual_times_slack_step +
                                 primal * dual * predicted.dual_step_times_slack_step;
  const double ratio = std::clamp(complementarity / system.complementarity, 0.0, 1.0);
  const double centring = std::min(ratio * ratio * ratio, settings.most_centring);
  // A very short predictor step says little about the step that will be taken.
  const double second_order = std::clamp(settings.second_order_gain * primal * dual, settings.least_second_order, 1.0);
  BarrierStep step{BarrierPhase::correct, mean_complementarity,
                   newton.solve((1 - centring) * half(system, 0) + centring * half(predicted, 0) +
                                second_order * half(predicted, 1)),
                   centring, second_order};
  const BarrierReply corrected = round(step);
  step.phase = BarrierPhase::advance;
  set_length(corrected.slack_ratio, may_be_long, settings, step.primal_step, step.slack_kept);
  set_length(corrected.dual_ratio, may_be_long, settings, step.dual_step, step.dual_kept);
  return step;
}

template <class Visit>
void for_each_free(std::span<const lp::Column> columns, Visit visit) {
  for (int j = 0, k = 0; j < columns.size(); ++j) {
    if (columns[j].lower < columns[j].upper) visit(j, k++);
  }
}

double bound_of(const BarrierReply& system, std::span<const lp::Column> columns, std::span<const double> point) {
  double bound = system.bound;
  for_each_free(columns, [&](int j, int k) {
    const double residual = half(system, 1)[k];
    bound += residual * ((residual > 0 ? columns[j].lower : columns[j].upper) - point[j]);
  });
  return bound;
}

}  // namespace

BarrierResult follow_central_path(const BarrierRound& round, std::span<const lp::Column> first_stage,
                                  const BarrierGoal& goal, const BarrierSettings& settings) {
  BarrierResult result;
  for (const lp::Column& column : first_stage) result.point.push_back((column.lower + column.upper) / 2);
  const double cost_scale = largest_cost(first_stage);
  const double price = usual_price(first_stage);
  const auto stiffen = [&](BarrierStep& step) {
    step.equation_stiffness = settings.equation_stiffness * price * price / step.mean_complementarity;
    step.regularisation = settings.regularisation * step.equation_stiffness;
  };
  BarrierStep step{BarrierPhase::start, settings.first_complementarity * cost_scale};
  stiffen(step);
  BarrierReply system = round(step);
  // Without a solution the duals diverge along a ray, and take the bound far beyond any cost.
  const double first_bound = bound_of(system, first_stage, result.point);
  const double cutoff =
      std::min(goal.cutoff, first_bound + settings.divergence * std::max(system.cost - first_bound, cost_scale));
  for (int iteration = 0;; ++iteration) {
    result.bound = bound_of(system, first_stage, result.point);
    const double error = std::max(goal.cost_error, goal.relative_error * std::abs(result.bound));
    // Late in a run, rounding noise may keep the bound from coming nearer.
    const double bound_error = system.complementarity < error / settings.noise ? settings.noise * error : error;
    const bool is_near = system.cost - result.bound <= bound_error && system.complementarity <= error;
    // That noise can also block the steps. Going on would then ruin a good point and its duals.
    const bool is_stuck = iteration > 0 && system.complementarity <= settings.noise * error &&
                          std::max(step.primal_step, step.dual_step) < settings.blocked_step;
    if (!(result.bound < cutoff)) break;
    result.converged = (is_near || is_stuck) && system.primal_infeasibility <= goal.primal_infeasibility;
    if (result.converged || iteration == settings.most_iterations) break;
    const bool residuals_lag = system.cost - result.bound > settings.most_lag * system.complementarity;
    step = next_step(round, system, !residuals_lag, settings);
    if (!std::ranges::all_of(step.first_stage_step, [](double move) { return std::isfinite(move); })) break;
    for_each_free(first_stage, [&](int j, int k) { result.point[j] += step.primal_step * step.first_stage_step[k]; });
    stiffen(step);
    system = round(step);
  }
  for (size_t j = 0; j < first_stage.size(); ++j)
    result.point[j] = std::clamp(result.point[j], first_stage[j].lower, first_stage[j].upper);
  return result;
}

}  // namespace hpp
