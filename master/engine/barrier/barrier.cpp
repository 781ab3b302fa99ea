#include "engine/barrier/barrier.h"

namespace hpp {
namespace {

double worst_violation(std::span<const lp::Row> rows, std::span<const double> point) {
  double worst = 0;
  for (const lp::Row& row : rows) worst = std::max(worst, row.violation(point));
  return worst;
}

}  // namespace

BarrierResult run_barrier(ScenarioPool& scenarios, IntegerRecourse integers, std::span<const lp::Column> bounds,
                          const BarrierGoal& goal, const Parameters& parameters) {
  const auto round = [&](const BarrierStep& step) {
    if (step.phase != BarrierPhase::start) return scenarios.ask_barrier(step);
    return scenarios.ask_barrier(BarrierStart{integers, {bounds.begin(), bounds.end()}, step, scenarios.lazy_rows()});
  };
  // A rough run may break the rows that it has, and must not be repeated for those.
  const auto breaks_new_row = [&](const std::vector<double>& point) {
    const double known = std::max(tolerance::kViolation, 2 * worst_violation(scenarios.lazy_rows(), point));
    return scenarios.find_lazy_rows(point) && worst_violation(scenarios.lazy_rows(), point) > known;
  };
  BarrierResult result;
  do {
    result = follow_central_path(round, bounds, goal, parameters.barrier);
  } while (result.converged && breaks_new_row(result.point));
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
