#include "engine/barrier_nodes.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/rounding_dive.h"

namespace hpp {

bool has_many_integers(const Stages& stages) {
  constexpr int kFew = 6;
  return std::ranges::count_if(stages.first.columns, &lp::Column::integer) > kFew;
}

BarrierNodes::BarrierNodes(ScenarioPool& scenarios, MasterProblem& master, BendersCuts& cuts, Incumbent& incumbent,
                           Polisher& polisher)
    : scenarios_(scenarios), master_(master), cuts_(cuts), incumbent_(incumbent), polisher_(polisher) {}

BarrierResult BarrierNodes::run(const Candidate& candidate) {
  // Only a leaf's bound may end up as the result's. The root's own bound says nothing yet of the cost's size.
  const double allowance = incumbent_.allowance(results_.size() > 1 ? candidate.bound : 0);
  // Auxiliaries double a run's time, so they are for the nodes whose bounds stay.
  const std::span<const lp::Column> whole_bounds = master_.first_stage_bounds();
  const std::vector<lp::Column> bounds = candidate.leaf || has_many_integers(scenarios_.stages())
                                             ? std::vector(whole_bounds.begin(), whole_bounds.end())
                                             : without_auxiliaries(scenarios_.stages(), whole_bounds);
  BarrierResult result =
      run_barrier(scenarios_, IntegerRecourse::relaxed, bounds, {(candidate.leaf ? 0.05 : 0.5) * allowance});
  constexpr double kNearlyWhole = 0.05;
  for (size_t j = 0; j < bounds.size(); ++j) {
    const double whole = std::round(result.point[j]);
    if (bounds[j].integer && std::abs(result.point[j] - whole) < kNearlyWhole) result.point[j] = whole;
  }
  return result;
}

// This gives an early plan. Where the integers range over hundreds, it loses so little that the search can end at once.
void BarrierNodes::round_root(const Candidate& candidate, const std::vector<double>& centre) {
  const Stages& stages = scenarios_.stages();
  const std::vector<lp::Column> root = without_auxiliaries(stages, master_.first_stage_bounds());
  // Where that fails, smaller values ask less of the recourse.
  for (const double share : {1.0, 0.9, 0.7, 0.4}) {
    if (incumbent_.exists()) return;
    std::vector<double> target = centre;
    for (size_t j = 0; j < root.size(); ++j) target[j] = std::lerp(root[j].lower, centre[j], share);
    const BarrierGoal goal{0.1 * incumbent_.allowance(candidate.bound)};
    const BarrierResult result =
        run_barrier(scenarios_, IntegerRecourse::relaxed, rounded_down(stages, root, target), goal);
    polisher_.run_briefly(result.point, candidate.bound);
  }
}

void BarrierNodes::dive(const Candidate& candidate, const std::vector<double>& centre) {
  constexpr std::array kUpFrom{0.7, 0.5, 0.9};
  constexpr int kNodesBetween = 12;
  if (results_.size() <= dives_ * kNodesBetween || (dives_ >= kUpFrom.size() && incumbent_.exists())) return;
  const Stages& stages = scenarios_.stages();
  const double cost_error = 0.1 * incumbent_.allowance(candidate.bound);
  std::vector<double> point = dive_by_rounding(scenarios_, without_auxiliaries(stages, master_.first_stage_bounds()),
                                               centre, kUpFrom[dives_++ % kUpFrom.size()], cost_error);
  if (point.empty()) return;
  if (!stages.auxiliaries.empty())
    point = run_barrier(scenarios_, IntegerRecourse::relaxed, with_integers_of(stages, point), {cost_error}).point;
  polisher_.run(point, candidate.bound);
}

std::optional<Verdict> BarrierNodes::examine(const Candidate& candidate) {
  centre_ = {};
  const auto [entry, is_new] = results_.try_emplace(candidate.node);
  BarrierResult& result = entry->second;
  if (is_new) {
    result = run(candidate);
    if (!result.converged) cuts_.cut_from_barrier_ray(result.point);
    cuts_.cut_from_barrier(result.point);
    return Verdict::changed;
  }
  if (!result.converged) return {};
  centre_ = result.point;
  if (candidate.node == 0 && !candidate.leaf) round_root(candidate, result.point);
  if (incumbent_.settles(candidate.bound)) return Verdict::open;
  if (candidate.leaf) {
    polisher_.run(result.point, candidate.bound);
  } else if (has_many_integers(scenarios_.stages())) {
    dive(candidate, result.point);
  }
  return Verdict::open;
}

}  // namespace hpp
