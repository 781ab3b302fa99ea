#include "engine/scenario_pool.h"

#include <algorithm>

#include "messaging/archive.h"
#include "problem/recourse_copy.h"
#include "support/tolerances.h"

namespace hpp {

ScenarioPool::ScenarioPool(const ScenarioJob& job, Team& team, std::optional<WassersteinBall> ambiguity)
    : job_(job), team_(team), ambiguity_(std::move(ambiguity)) {
  for (const std::vector<int>& group : job.groups) {
    all_groups_.push_back(static_cast<int>(all_groups_.size()));
    double& probability = probabilities_.emplace_back();
    for (const int scenario : group) probability += job.problem.scenarios[scenario].probability;
  }
}

std::vector<GroupReply> ScenarioPool::ask(ScenarioRequest request, const std::vector<int>& groups) {
  request.time_limit_s = deadline_.seconds_left();
  std::vector<GroupReply> replies;
  for (const Bytes& reply : team_.ask(pack(request), groups)) replies.push_back(unpack<GroupReply>(reply));
  if (std::ranges::any_of(replies, &GroupReply::unfinished)) throw OutOfTime();
  return replies;
}

BarrierReply ScenarioPool::ask_barrier(const ScenarioRequest& request) {
  deadline_.check();
  BarrierReply all;
  for (const Bytes& bytes : team_.ask(pack(request), all_groups_)) all.add_group(bytes);
  return all;
}

std::vector<double> ScenarioPool::probe(const std::vector<double>& point, const Probe& probe) {
  std::vector<std::vector<double>> by_shift(probe.shifts.size());
  deadline_.check();
  const ScenarioRequest request{.point = point, .probe = probe, .time_limit_s = deadline_.seconds_left()};
  for (const Bytes& reply : team_.ask(pack(request), all_groups_)) {
    const auto costs = unpack<std::vector<double>>(reply);
    for (size_t k = 0; k < costs.size(); ++k) by_shift[k].push_back(costs[k]);
  }
  std::vector<double> totals;
  for (size_t k = 0; k < by_shift.size(); ++k) {
    const bool feasible = std::ranges::find(by_shift[k], lp::kInfinity) == by_shift[k].end();
    totals.push_back(feasible ? total_cost(probe.shifted(point, k), by_shift[k]) : lp::kInfinity);
  }
  return totals;
}

void ScenarioPool::add_objective(std::span<const lp::Expression> group_costs, lp::Model& model) const {
  if (ambiguity_) return add_worst_mean(group_costs, probabilities_, *ambiguity_, model);
  add_risk_objective(group_costs, probabilities_, job_.problem.cvar, model);
}

double ScenarioPool::total_cost(std::span<const double> point, std::span<const double> group_costs) const {
  const std::vector<double> weights =
      ambiguity_ ? worst_probabilities(group_costs, probabilities_, *ambiguity_) : probabilities_;
  return stages().first.cost_at(point) + risk_value(group_costs, weights, job_.problem.cvar);
}

ScenarioPool::Valuation ScenarioPool::value(std::span<const double> point, bool settles_in_time) {
  Valuation valuation;
  bool feasible = stages().first.violation(point) <= tolerance::kDispatchMw;
  ScenarioRequest request{Recourse::exact, {point.begin(), point.end()}};
  request.settles_in_time = settles_in_time;
  for (const GroupReply& reply : ask(std::move(request), all_groups_)) {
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
