#include "scenario/implied_rows.h"

#include <algorithm>

namespace hpp {

ImpliedRows::ImpliedRows(const StochasticProblem& problem, RowFamilies families) {
  int first_row = problem.stages.recourse.row_count();
  for (std::unique_ptr<RowFamily>& source : families) {
    lp::Model idle{{}, source->rows(0, problem.stages.first.columns)};
    for (lp::Row& row : idle.rows) {
      row.lower = -lp::kInfinity;
      row.upper = lp::kInfinity;
    }
    families_.push_back({std::move(source), first_row, std::move(idle)});
    families_.back().changes.resize(problem.scenarios.size());
    first_row += families_.back().idle.row_count();
  }
}

std::vector<lp::Row> ImpliedRows::idle_rows() const {
  std::vector<lp::Row> rows;
  for (const Family& family : families_) rows.insert(rows.end(), family.idle.rows.begin(), family.idle.rows.end());
  return rows;
}

void ImpliedRows::add_changes(int scenario, std::span<const lp::Column> bounds, Changes& changes) {
  const auto same_range = [](const lp::Column& a, const lp::Column& b) {
    return a.lower == b.lower && a.upper == b.upper;
  };
  if (!std::ranges::equal(bounds, bounds_, same_range)) {
    bounds_.assign(bounds.begin(), bounds.end());
    for (Family& family : families_) std::ranges::fill(family.changes, std::nullopt);
  }
  for (Family& family : families_) {
    std::optional<Changes>& known = family.changes[family.source->first_alike(scenario)];
    if (!known) {
      const lp::Model tight{{}, family.source->rows(scenario, bounds)};
      known = tight.rows.empty() ? Changes() : difference(family.idle, tight);
      for (Change& change : *known) change.row += family.first_row;
    }
    changes.insert(changes.end(), known->begin(), known->end());
  }
}

}  // namespace hpp
