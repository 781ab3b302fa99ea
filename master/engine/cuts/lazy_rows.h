#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// Constraint generation for a first stage that must hold in every outcome w of a set (Zeng and Zhao, "Solving
// two-stage robust optimization problems using a column-and-constraint generation method"). Where an outcome's best
// recourse is known in closed form, its copy shrinks to one row,
//
//   a[w] x <= b[w],
//
// and workers find the outcomes whose rows are violated. The master takes those of its integral solutions, and those
// that barrier runs and valuations have turned up. So they share one tree with the Benders cuts of the objective.
class LazyRows : public Separator {
 public:
  static constexpr std::string_view kName = "lazy rows";
  using Separator::Separator;
  static bool applies(const Problem& problem) { return problem.scenarios && problem.stages.lazy_row_tasks > 0; }

  Verdict examine(Candidate& candidate) override {
    if (candidate.integral) scenarios().find_lazy_rows(master_.first_stage());
    bool cut_off = false;
    for (; taken_ < scenarios().lazy_rows().size(); ++taken_)
      cut_off = master_.add_cut(scenarios().lazy_rows()[taken_], Scope::everywhere) || cut_off;
    return cut_off ? Verdict::changed : Verdict::open;
  }

 private:
  size_t taken_ = 0;
};

}  // namespace hpp
