#include "decomposition/polish.h"

#include <cstdio>

#include "decomposition/benders_cuts.h"

namespace hpp {
namespace {

constexpr int kTurns = 6;
constexpr int kRoundsPerTurn = 80;
constexpr double kShareOfGap = 0.05;  // gains below this share of the allowed gap are not pursued

// Empty if the choices allow no point.
std::vector<double> best_for_choices(const std::vector<double>& start, double tolerance, ScenarioPool& scenarios,
                                     const Deadline& deadline) {
  MasterProblem master(scenarios.stages());
  BendersCuts cuts(scenarios, Recourse::chosen, master);
  std::vector<ColumnRange> fixed;
  for (int j = 0; j < start.size(); ++j) {
    if (master.model().columns[j].integer) fixed.push_back({j, start[j], start[j]});
  }
  master.enter(fixed);
  cuts.cut_at(start);
  int round = 0;
  for (; round < kRoundsPerTurn && !deadline.passed(); ++round) {
    if (master.solve() != lp::Status::optimal || !cuts.separate(tolerance)) break;
  }
  if (getenv("HPP_TRACE")) fprintf(stderr, "  polish rounds %d cost %.1f\n", round, cuts.best_cost());
  return cuts.best_point();
}

}  // namespace

void polish(std::vector<double> point, double bound, ScenarioPool& scenarios, Incumbent& incumbent,
            const Deadline& deadline) {
  const double tolerance = kShareOfGap * incumbent.allowance(bound);
  double last_cost = lp::kInfinity;
  for (int turn = 0; !point.empty(); ++turn) {
    const ScenarioPool::Valuation valuation = scenarios.value(point);
    if (getenv("HPP_TRACE"))
      fprintf(stderr, "  value %.1f bound %.1f up %g down %g\n", valuation.cost.value_or(0), bound, point[0], point[1]);
    if (valuation.cost) incumbent.offer(*valuation.cost, point);
    const bool stalled = turn > 0 && (!valuation.choices_changed || valuation.cost > last_cost - tolerance);
    if (stalled || turn == kTurns || incumbent.cost() - bound <= 4 * tolerance) return;
    last_cost = valuation.cost.value_or(lp::kInfinity);
    point = best_for_choices(point, tolerance, scenarios, deadline);
  }
}

}  // namespace hpp
