#pragma once

#include "engine/tree/plug_in.h"
#include "problem/distribution.h"

namespace hpp {

// Jensen's inequality (Birge and Louveaux, "Introduction to stochastic programming"). Where the scenarios change no
// cost or coefficient of a recourse column, the relaxed recourse cost is convex in what they do change, and so
//
//   sum over g of  p[g] * cost[g] >= q y,   with y a relaxed copy of the mean scenario's recourse.
class MeanValueCut : public Separator {
 public:
  static constexpr std::string_view kName = "mean-value";
  using Separator::Separator;

  static bool applies(const Problem& problem) {
    const auto breaks_convexity = [&](const Change& change) {
      const bool of_column = change.kind == Change::Kind::cost || change.kind == Change::Kind::coefficient;
      return of_column && change.column >= problem.stages.first_count();
    };
    const auto keeps_convexity = [&](const WeightedChanges& scenario) {
      return std::ranges::none_of(scenario.changes, breaks_convexity);
    };
    // The M of an indicator row is a coefficient that may differ by scenario.
    return problem.scenarios && problem.stages.indicators.empty() &&
           std::ranges::all_of(problem.scenarios->job().problem.scenarios, keeps_convexity);
  }

  bool prepare() override {
    const StochasticProblem& problem = scenarios().job().problem;
    const double total = total_probability(problem.scenarios);
    lp::Expression mean;
    for (const int g : scenarios().all_groups())
      mean.add(benders().group_cost(g), scenarios().probabilities()[g] / total);
    master_.add_lasting_cut(mean >= master_.add_copy(mean_scenario(problem), Integrality::relaxed));
    return true;
  }
};

}  // namespace hpp
