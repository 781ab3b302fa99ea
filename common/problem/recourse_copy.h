#pragma once

#include <span>
#include <vector>

#include "problem/two_stage.h"

namespace hpp {

// One outcome's recourse, written into a model that begins with the first stage.
struct RecourseCopy {
  lp::Expression cost;
  std::vector<IndicatorRow> indicators;  // by their places in that model
};

enum class Integrality { kept, relaxed };

RecourseCopy append_recourse(const Stages& stages, const Changes& changes, Integrality integrality, lp::Model& model);

// A recourse model without its mirror columns, which take the values of `point`.
lp::Model recourse_at(const lp::Model& recourse, std::span<const double> point);

// Adds the recourse term of the objective, given each scenario's cost, with the columns and rows that CVaR needs.
void add_risk_objective(std::span<const lp::Expression> costs, std::span<const double> probabilities,
                        const std::optional<Cvar>& cvar, lp::Model& model);
// The same term as a number.
double risk_value(std::span<const double> costs, std::span<const double> probabilities,
                  const std::optional<Cvar>& cvar);

// The first stage and one outcome's recourse.
lp::Model scenario_form(const Stages& stages, const Changes& changes);
// Every scenario's recourse in one model.
lp::Model extensive_form(const StochasticProblem& problem);
// The same for the worst of some outcomes.
lp::Model extensive_form(const Stages& stages, std::span<const Changes> outcomes);

}  // namespace hpp
