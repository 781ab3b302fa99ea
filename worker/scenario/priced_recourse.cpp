#include "scenario/priced_recourse.h"

#include <algorithm>
#include <cmath>

#include "lp/small_milp.h"
#include "problem/recourse_copy.h"

namespace hpp {

GroupReply answer_at_prices(const ScenarioJob& job, int group, std::span<const double> prices,
                            const Deadline& deadline) {
  const Stages& stages = job.problem.stages;
  GroupReply reply{.cost = 0, .purchase = std::vector<double>(prices.size())};
  lp::Expression paid;
  for (int j = 0; j < stages.first_count(); ++j) paid.add(lp::Variable{j}, prices[j]);
  for (const int scenario : job.groups[group]) {
    if (deadline.passed()) return {.unfinished = true};
    lp::Model model{stages.first.columns, stages.first.rows};
    for (int j = 0; j < stages.first_count(); ++j) model.columns[j].cost = prices[j];
    model.add_cost(append_recourse(stages, job.problem.scenarios[scenario].changes, Integrality::kept, model).cost);
    const lp::MilpResult found = lp::solve_small_milp(model, deadline);
    if (found.status != lp::Status::optimal) {
      return {.unbounded = found.status == lp::Status::unbounded, .unfinished = found.status == lp::Status::limit};
    }
    constexpr double kRunaway = 1e10;  // Clp can call an unbounded problem solved, far out
    if (std::ranges::any_of(found.solution, [](double value) { return std::abs(value) > kRunaway; }))
      return {.unbounded = true};
    const double share = job.share_in_group(group, scenario);
    *reply.cost += share * found.bound;
    for (size_t j = 0; j < prices.size(); ++j) reply.purchase[j] += share * found.solution[j];
  }
  reply.optimality_cut = paid >= *reply.cost;
  return reply;
}

}  // namespace hpp
