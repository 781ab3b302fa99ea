#pragma once

#include <set>

#include "engine/tree/plug_in.h"

namespace hpp {

// The first-stage columns that some scenario's recourse can depend on.
inline std::vector<int> linking_columns(const StochasticProblem& problem) {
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

inline bool has_binary_links(const StochasticProblem& problem) {
  return std::ranges::all_of(linking_columns(problem), [&](int j) {
    const lp::Column& column = problem.stages.first.columns[j];
    return column.integer && column.lower >= 0 && column.upper <= 1;
  });
}

// Cuts that give integer recourse its true cost Q at one binary point (Laporte and Louveaux, "The integer L-shaped
// method for stochastic integer programs with complete recourse"). With d(x) the Hamming distance from that point:
//
//   cost[g] >= L(x) + (Q - L(point)) * (1 - d(x))        or, where it has no recourse,  d(x) >= 1
//
// L is the relaxed recourse's optimality cut, in place of the paper's constant.
class IntegerCuts : public Separator {
 public:
  static constexpr std::string_view kName = "integer";
  using Separator::Separator;
  static bool applies(const Problem& problem) {
    return problem.scenarios && problem.stages.has_integer_recourse() &&
           has_binary_links(problem.scenarios->job().problem);
  }

  Verdict examine(Candidate& candidate) override {
    return candidate.integral && cut_at(master_.first_stage()) ? Verdict::changed : Verdict::open;
  }

 private:
  bool cut_at(const std::vector<double>& point) {
    const std::vector<double>& costs = true_costs(point);
    lp::Expression distance;
    for (const int j : links_) distance += point[j] == 1 ? 1 - lp::Expression(lp::Variable{j}) : lp::Variable{j};
    if (std::ranges::find(costs, lp::kInfinity) != costs.end())
      return master_.add_cut(distance >= 1, Scope::everywhere);
    incumbent_.offer(scenarios().total_cost(point, costs), point);
    const std::vector<GroupReply> relaxed =
        scenarios().ask(CutRequest{IntegerRecourse::relaxed, point, problem_.stages.first.columns});
    bool cut_off = false;
    for (const int group : scenarios().all_groups()) {
      const std::optional<lp::Row>& cut = relaxed[group].optimality_cut;
      if (!cut) continue;
      lp::Expression below = cut->lower;
      for (const lp::Term& term : cut->terms) below.add(lp::Variable{term.column}, -term.coefficient);
      const double lift = std::max(0.0, costs[group] - below.at(point));
      cut_off =
          master_.add_cut(benders().group_cost(group) >= below + lift * (1 - distance), Scope::everywhere) || cut_off;
    }
    return cut_off;
  }

  const std::vector<double>& true_costs(const std::vector<double>& point) {
    std::vector<bool> values(links_.size());
    for (size_t k = 0; k < links_.size(); ++k) values[k] = point[links_[k]] == 1;
    std::vector<double>& costs = known_costs_[values];
    if (costs.empty()) costs = scenarios().value(point).group_costs;
    return costs;
  }

  std::vector<int> links_ = linking_columns(scenarios().job().problem);
  std::map<std::vector<bool>, std::vector<double>> known_costs_;  // by the links' values, then by group
};

}  // namespace hpp
