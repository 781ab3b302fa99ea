#include "decomposition/scenario_pool.h"

#include <algorithm>

#include "messaging/archive.h"
#include "problem/recourse_copy.h"

namespace hpp {

ScenarioPool::ScenarioPool(const ScenarioJob& job, Team& team) : job_(job), team_(team) {
  for (const std::vector<int>& group : job.groups) {
    all_groups_.push_back(static_cast<int>(all_groups_.size()));
    double& probability = probabilities_.emplace_back();
    for (const int scenario : group) probability += job.problem.scenarios[scenario].probability;
  }
}

std::vector<GroupReply> ScenarioPool::ask(const ScenarioRequest& request, const std::vector<int>& groups) {
  std::vector<GroupReply> replies;
  for (const Bytes& reply : team_.ask(pack(request), groups)) replies.push_back(unpack<GroupReply>(reply));
  return replies;
}

double ScenarioPool::total_cost(std::span<const double> point, std::span<const double> group_costs) const {
  return stages().first.cost_at(point) + risk_value(group_costs, probabilities_, job_.problem.cvar);
}

ScenarioPool::Valuation ScenarioPool::value(std::span<const double> point) {
  Valuation valuation;
  bool feasible = true;
  for (const GroupReply& reply : ask({Recourse::exact, {point.begin(), point.end()}}, all_groups_)) {
    valuation.group_costs.push_back(reply.cost.value_or(lp::kInfinity));
    valuation.choices_changed = valuation.choices_changed || reply.choices_changed;
    feasible = feasible && reply.cost;
  }
  if (feasible) valuation.cost = total_cost(point, valuation.group_costs);
  return valuation;
}

std::vector<std::vector<int>> split_into_groups(std::span<const int> scenarios, int count) {
  const size_t size = scenarios.size();
  std::vector<std::vector<int>> groups(std::min<size_t>(size, std::max(count, 1)));
  for (size_t k = 0; k < size; ++k) groups[k * groups.size() / size].push_back(scenarios[k]);
  return groups;
}

}  // namespace hpp
