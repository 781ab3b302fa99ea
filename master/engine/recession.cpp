#include "engine/recession.h"

#include <algorithm>
#include <utility>

#include "lp/cone.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr int kMostRounds = 10'000;
constexpr double kLeastFall = 1e-7;  // of the cost, along a direction of length 1

lp::Model directions_of(const lp::Model& master, int first_count) {
  lp::Model cone = lp::cone_of(master);
  for (lp::Column& column : std::span(cone.columns).first(first_count)) {
    column.lower = std::max(column.lower, -1.0);
    column.upper = std::min(column.upper, 1.0);
  }
  return cone;
}

}  // namespace

bool bound_master(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master) {
  const lp::Model& first = scenarios.stages().first;
  lp::Simplex directions(directions_of(master.model(), first.column_count()));
  std::vector<double> direction(first.columns.size());
  // Without a floor under each group's cost, the first question is about no direction at all.
  bool must_ask = std::ranges::any_of(scenarios.all_groups(), [&](int group) {
    return std::isinf(master.model().columns[cuts.group_cost(group).column].lower);
  });
  for (int round = 0; round < kMostRounds; ++round) {
    if (!std::exchange(must_ask, false)) {
      if (directions.solve() != lp::Status::optimal) break;
      if (directions.objective() >= -kLeastFall) return true;
      std::copy_n(directions.primal().begin(), direction.size(), direction.begin());
    }
    std::vector<double> slopes;
    std::vector<lp::Row> rows;
    for (GroupReply& reply : scenarios.ask(RecessionRequest{direction}, scenarios.all_groups())) {
      if (reply.unbounded) return false;
      if (reply.optimality_cut) {
        reply.optimality_cut->terms.push_back({cuts.group_cost(static_cast<int>(slopes.size())).column, 1});
        reply.feasibility_cuts.push_back(std::move(*reply.optimality_cut));
      }
      slopes.push_back(reply.cost.value_or(lp::kInfinity));
      for (const lp::Row& row : reply.feasibility_cuts) {
        master.model().add(row);
        rows.push_back(lp::cone_of(row));
      }
    }
    const bool endless = std::ranges::find(slopes, lp::kInfinity) == slopes.end();
    if (endless && scenarios.total_cost(direction, slopes) - first.offset < -kLeastFall / 2) return false;
    directions.add_rows(rows);
  }
  throw SolverError("it could not be settled whether the problem is bounded");
}

}  // namespace hpp
