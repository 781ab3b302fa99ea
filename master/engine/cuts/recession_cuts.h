#pragma once

#include "engine/tree/plug_in.h"
#include "lp/cone.h"

namespace hpp {

// Keeps the master bounded, by Benders decomposition of the problem's recession cone within the unit box (Van Slyke and
// Wets, "L-shaped linear programs"). Duals u of a scenario's cone are feasible for the scenario itself too, so
//
//   cost[g] >= u (h - T x)
//
// is valid, and no artificial bound is needed. If instead a direction is found in which the relaxed cost falls for
// ever, the problem is unbounded provided that it has any plan at all.
class RecessionCuts : public Separator {
 public:
  static constexpr std::string_view kName = "recession";
  using Separator::Separator;

  bool prepare() override {
    lp::Simplex directions(cone());
    std::vector<double> direction(problem_.stages.first_count());
    // If some group's cost has no lower bound, the cone is unbounded. The cuts of the zero direction bound it.
    const bool lacks_bounds = std::ranges::any_of(scenarios().all_groups(), [&](int group) {
      return std::isinf(master_.model().columns[benders().group_cost(group).column].lower);
    });
    if (lacks_bounds && !cut_along(direction, directions)) return false;
    for (int round = 0; round < parameters_.recession.most_rounds && directions.solve() == lp::Status::optimal;
         ++round) {
      if (directions.objective() >= -parameters_.recession.least_descent) return true;
      std::copy_n(directions.primal().begin(), direction.size(), direction.begin());
      if (!cut_along(direction, directions)) return false;
    }
    throw SolverError("it could not be settled whether the problem is bounded");
  }

 private:
  lp::Model cone() const {
    lp::Model model = lp::cone_of(master_.model());
    for (lp::Column& column : std::span(model.columns).first(problem_.stages.first_count())) {
      column.lower = std::max(column.lower, -1.0);
      column.upper = std::min(column.upper, 1.0);
    }
    return model;
  }

  // False if the cost falls for ever along the direction.
  bool cut_along(const std::vector<double>& direction, lp::Simplex& directions) {
    std::vector<double> slopes;
    std::vector<lp::Row> rows;
    std::vector<GroupReply> replies = scenarios().ask(RecessionRequest{direction});
    for (const int group : scenarios().all_groups()) {
      if (replies[group].unbounded) return false;
      slopes.push_back(replies[group].cost.value_or(lp::kInfinity));
      for (const lp::Row& cut : benders().cuts_of(group, std::move(replies[group]))) {
        master_.add_lasting_cut(cut);
        rows.push_back(lp::cone_of(cut));
      }
    }
    directions.add_rows(rows);
    if (std::ranges::find(slopes, lp::kInfinity) != slopes.end()) return true;
    return scenarios().total_cost(direction, slopes) - problem_.stages.first.offset >=
           -parameters_.recession.least_descent / 2;
  }
};

}  // namespace hpp
