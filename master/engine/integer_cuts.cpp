#include "engine/integer_cuts.h"

#include <algorithm>
#include <set>

namespace hpp {

std::vector<int> linking_columns(const StochasticProblem& problem) {
  const Stages& stages = problem.stages;
  std::set<int> columns;
  for (const lp::Row& row : stages.recourse.rows) {
    for (const lp::Term& term : row.terms) columns.insert(term.column);
  }
  for (int j = 0; j < stages.first_count(); ++j) {
    if (stages.recourse.columns[j].cost != 0) columns.insert(j);
  }
  for (const WeightedChanges& scenario : problem.scenarios) {
    for (const Change& change : scenario.changes) {
      if (change.kind == Change::Kind::cost) columns.insert(change.column);
    }
  }
  return {columns.begin(), columns.lower_bound(stages.first_count())};
}

bool has_binary_links(const StochasticProblem& problem) {
  return std::ranges::all_of(linking_columns(problem), [&](int j) {
    const lp::Column& column = problem.stages.first.columns[j];
    return column.integer && column.lower >= 0 && column.upper <= 1;
  });
}

IntegerCuts::IntegerCuts(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master, Incumbent& incumbent)
    : scenarios_(scenarios),
      cuts_(cuts),
      master_(master),
      incumbent_(incumbent),
      links_(linking_columns(scenarios.job().problem)) {}

const std::vector<double>& IntegerCuts::true_costs(const std::vector<double>& point) {
  std::vector<bool> values;
  values.reserve(links_.size());
  for (const int j : links_) values.push_back(point[j] == 1);
  std::vector<double>& costs = known_costs_[values];
  if (costs.empty()) costs = scenarios_.value(point).group_costs;
  return costs;
}

lp::Expression IntegerCuts::distance_from(const std::vector<double>& point) const {
  lp::Expression distance;
  for (const int j : links_) distance += point[j] == 1 ? 1 - lp::Expression(lp::Variable{j}) : lp::Variable{j};
  return distance;
}

bool IntegerCuts::separate() {
  const std::vector<double> point = master_.first_stage();
  const std::vector<double>& costs = true_costs(point);
  const lp::Expression distance = distance_from(point);
  if (std::ranges::find(costs, lp::kInfinity) != costs.end()) return master_.add_cut(distance >= 1, Scope::everywhere);
  incumbent_.offer(scenarios_.total_cost(point, costs), point);
  const std::vector<GroupReply> relaxed =
      scenarios_.ask(CutRequest{IntegerRecourse::relaxed, point}, scenarios_.all_groups());
  bool cut_off = false;
  for (const int group : scenarios_.all_groups()) {
    const std::optional<lp::Row>& cut = relaxed[group].optimality_cut;
    if (!cut) continue;
    lp::Expression floor = cut->lower;
    for (const lp::Term& term : cut->terms) floor.add(lp::Variable{term.column}, -term.coefficient);
    const double lift = std::max(0.0, costs[group] - floor.at(point));
    cut_off = master_.add_cut(cuts_.group_cost(group) >= floor + lift * (1 - distance), Scope::everywhere) || cut_off;
  }
  return cut_off;
}

}  // namespace hpp
