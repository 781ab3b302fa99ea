#include "engine/core/scenario_pool.h"

#include <numeric>

#include "problem/recourse_copy.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

// About as many iterations of the barrier method take as long.
constexpr double kIterationsPerValuation = 8;
constexpr double kIterationsPerProbe = 0.5;

}  // namespace

ScenarioPool::ScenarioPool(const ScenarioJob& job, ScenarioHandle workers, std::optional<WassersteinBall> ambiguity)
    : job_(job), workers_(workers), ambiguity_(std::move(ambiguity)) {
  for (const std::vector<int>& group : job.groups) {
    all_groups_.push_back(static_cast<int>(all_groups_.size()));
    double& probability = probabilities_.emplace_back();
    for (const int scenario : group) probability += job.problem.scenarios[scenario].probability;
  }
}

std::vector<WindowPrices> ScenarioPool::window_prices() {
  std::vector<WindowPrices> all(stages().window_breaks.size() + 1);
  const auto append = [](auto& whole, const auto& part) { whole.insert(whole.end(), part.begin(), part.end()); };
  for (const std::vector<WindowPrices>& of_group : workers_.ask(WindowPricesRequest(), all_groups_)) {
    for (size_t window = 0; window < all.size(); ++window) {
      append(all[window].scenarios, of_group[window].scenarios);
      append(all[window].columns, of_group[window].columns);
      append(all[window].prices, of_group[window].prices);
      all[window].constant += of_group[window].constant;
    }
  }
  return all;
}

std::vector<BarrierResult> ScenarioPool::solve_windows(WindowRequest& request) {
  deadline_.check();
  request.time_limit_s = deadline_.seconds_left();
  std::vector<int> tasks(request.nodes.size());
  std::iota(tasks.begin(), tasks.end(), 0);
  return workers_.ask(request, tasks);
}

bool ScenarioPool::find_lazy_rows(std::span<const double> point) {
  if (stages().lazy_row_tasks == 0) return false;
  std::vector<int> tasks(stages().lazy_row_tasks);
  std::iota(tasks.begin(), tasks.end(), 0);
  const size_t before = lazy_rows_.size();
  for (std::vector<lp::Row>& rows : workers_.ask(LazyRowsRequest{{point.begin(), point.end()}}, tasks))
    std::ranges::move(rows, std::back_inserter(lazy_rows_));
  return lazy_rows_.size() > before;
}

std::vector<double> ScenarioPool::probe(ProbeRequest request) {
  std::vector<std::vector<double>> by_shift(request.shifts.size());
  deadline_.check();
  work_ += kIterationsPerProbe * stages().recourse.row_count();
  request.time_limit_s = deadline_.seconds_left();
  for (const std::vector<double>& costs : workers_.ask(request, all_groups_)) {
    for (size_t k = 0; k < costs.size(); ++k) by_shift[k].push_back(costs[k]);
  }
  std::vector<double> totals;
  for (size_t k = 0; k < by_shift.size(); ++k) {
    const bool feasible = std::ranges::find(by_shift[k], lp::kInfinity) == by_shift[k].end();
    totals.push_back(feasible ? total_cost(request.shifted(k), by_shift[k]) : lp::kInfinity);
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
  work_ += kIterationsPerValuation * stages().recourse.row_count();
  Valuation valuation;
  bool feasible = stages().first.violation(point) <= tolerance::kFeasibility && !find_lazy_rows(point);
  for (const GroupReply& reply : ask(ValueRequest{{point.begin(), point.end()}, settles_in_time})) {
    valuation.group_costs.push_back(reply.cost.value_or(lp::kInfinity));
    valuation.integers_changed = valuation.integers_changed || reply.integers_changed;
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
