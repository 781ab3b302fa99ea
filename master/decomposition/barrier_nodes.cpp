#include "decomposition/barrier_nodes.h"

#include <cmath>

namespace hpp {

BarrierNodes::BarrierNodes(ScenarioPool& scenarios, MasterProblem& master, BendersCuts& cuts, Incumbent& incumbent,
                           Polisher& polisher)
    : scenarios_(scenarios), master_(master), cuts_(cuts), incumbent_(incumbent), polisher_(polisher) {}

BarrierResult BarrierNodes::run(const Candidate& candidate) {
  // Only a leaf's bound may end up as the result's. The root's own bound says nothing yet of the cost's size.
  const double allowance = incumbent_.allowance(results_.size() > 1 ? candidate.bound : 0);
  const std::span<const lp::Column> box = master_.first_stage_box();
  BarrierResult result = run_barrier(scenarios_, Recourse::relaxed, box, {(candidate.leaf ? 0.05 : 0.5) * allowance});
  constexpr double kNearlyWhole = 0.05;
  for (size_t j = 0; j < box.size(); ++j) {
    const double whole = std::round(result.point[j]);
    if (box[j].integer && std::abs(result.point[j] - whole) < kNearlyWhole) result.point[j] = whole;
  }
  return result;
}

std::optional<Verdict> BarrierNodes::examine(const Candidate& candidate) {
  centre_ = {};
  const auto [entry, is_new] = results_.try_emplace(candidate.node);
  BarrierResult& result = entry->second;
  if (is_new) {
    result = run(candidate);
    cuts_.cut_from_barrier(result.point);
    return Verdict::changed;
  }
  if (!result.converged) return {};
  centre_ = result.point;
  if (candidate.leaf) polisher_.run(result.point, candidate.bound);
  return Verdict::open;
}

}  // namespace hpp
