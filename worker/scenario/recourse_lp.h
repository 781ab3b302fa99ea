#pragma once

#include <optional>
#include <span>

#include "lp/simplex.h"
#include "problem/two_stage.h"

namespace hpp {

struct RecourseAnswer {
  std::optional<double> cost;  // absent without a feasible recourse
  // A linear function of the first stage that is nowhere above the cost; or, without a cost, one that is positive at
  // the point and nowhere positive where there is recourse.
  lp::Expression cut;
};

// The linear recourse problem of any scenario: one base model, and a copy of one solver for each solve. An answer
// depends on its arguments alone, so it is the same on every rank.
class RecourseLp {
 public:
  explicit RecourseLp(const Stages& stages);

  // Sets the bounds within which the cuts must hold.
  void set_box(std::span<const lp::Column> box);
  // `basis` is the scenario's warm start, and is updated.
  RecourseAnswer solve(const Changes& changes, std::span<const double> point, lp::Basis& basis);

 private:
  void load(const Changes& changes, std::span<const double> point, lp::Simplex& simplex);
  RecourseAnswer solve_loaded(lp::Simplex& simplex, std::span<const double> point) const;
  std::optional<lp::Expression> lagrangian(std::span<const double> multipliers, double cost_weight) const;
  lp::Expression elastic_cut(std::span<const double> point) const;

  int first_count_;
  std::vector<Switch> switches_;
  lp::Model model_;  // with one more row for each switch
  int first_switch_row_;
  std::vector<lp::Column> box_;
  lp::Simplex pristine_;
};

}  // namespace hpp
