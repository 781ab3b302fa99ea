#pragma once

#include <optional>
#include <span>

#include "lp/simplex.h"
#include "scenario/scenario_model.h"

namespace hpp {

struct RecourseAnswer {
  std::optional<double> cost;  // absent without a feasible recourse; minus infinity if it is unbounded
  // A linear function of the first stage that is nowhere above the cost; or, without a cost, one that is positive at
  // the point and nowhere positive where there is recourse.
  lp::Expression cut;
};

// The linear recourse problem of any scenario: one base model, and a copy of one solver for each solve. An answer
// depends on its arguments alone, so it is the same on every rank.
class RecourseLp {
 public:
  RecourseLp(ScenarioModel& scenario, double row_tolerance);

  // `basis` is the scenario's warm start, and is updated.
  RecourseAnswer solve(const Changes& changes, std::span<const double> point, lp::Basis& basis);
  // The same far along a direction of the first stage: the cost is the slope there.
  RecourseAnswer solve_direction(const Changes& changes, std::span<const double> direction);

 private:
  void load(const Changes& changes, lp::Simplex& simplex) const;
  void shift_rows(std::span<const double> point, lp::Simplex& simplex) const;
  RecourseAnswer solve_loaded(lp::Simplex& simplex, const lp::Model& model, std::span<const double> point) const;
  lp::Expression elastic_cut(const lp::Model& model, std::span<const double> point) const;

  ScenarioModel& scenario_;
  const lp::Model& model_;
  int first_count_;
  lp::Simplex pristine_;
};

}  // namespace hpp
