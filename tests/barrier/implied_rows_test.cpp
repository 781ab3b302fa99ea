#include <gtest/gtest.h>

#include "engine/random_days.h"
#include "lp/small_milp.h"
#include "planning/lone_battery.h"
#include "planning/position_threshold.h"
#include "problem/recourse_copy.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

// The plan's first stage, with the auxiliaries saying truly where each position lies.
std::vector<double> with_auxiliaries(const ReserveModel& model, const Plan& plan, std::vector<double> point) {
  point.resize(model.stages().first_count());
  for (int t = 0; t < model.day().steps(); ++t) {
    const double height_mw =
        plan.day_ahead_mw[t] - plan.reserve_down_mw[t] + intake_without_electrolysis_mw(model.day());
    const FloorColumns floor = model.columns()[t].floor.value_or(FloorColumns());
    point[floor.is_above.column] = height_mw >= -tolerance::kDispatchMw ? 1 : 0;
    point[floor.above_mw.column] = std::max(0.0, height_mw);
  }
  return point;
}

// The most by which any recourse breaks the row; nothing if there is none.
std::optional<double> worst_violation(lp::Model recourse, const lp::Row& row, const std::vector<double>& point) {
  const double sign = std::isfinite(row.upper) ? 1 : -1;
  for (lp::Column& column : recourse.columns) column.cost = 0;
  recourse.offset = sign * (sign > 0 ? row.upper : row.lower);
  for (const lp::Term& term : row.terms) recourse.columns[term.column].cost = -sign * term.coefficient;
  const lp::MilpResult result = lp::solve_small_milp(recourse_at(recourse, point));
  if (result.status != lp::Status::optimal) return {};
  return -result.objective;
}

lp::Model relaxed(lp::Model model) {
  for (lp::Column& column : model.columns) column.integer = false;
  return model;
}

// Returns how many rows cut into the relaxation.
template <class Family>
int expect_no_whole_recourse_cut_off(unsigned seed) {
  RandomDays random(seed, seed % 2 == 1);
  const DayProblem day = random.with_scenarios(random.whole(1, 4), 1);
  const Plan plan = random.plan(day);
  const std::optional<std::vector<double>> bids = point_of(day, plan);
  if (!day.plant.electrolyzer || !bids) return 0;
  const auto model = std::make_shared<const ReserveModel>(day, BatteryRule::one_way, Auxiliaries::floors);
  const std::vector<double> point = with_auxiliaries(*model, plan, *bids);
  EXPECT_LE(model->stages().first.violation(point), tolerance::kCut);
  std::vector<lp::Column> bounds = model->stages().first.columns;
  for (const int j : model->stages().fixed_at_leaves) bounds[j].lower = point[j] - (point[j] > 0 && random.one_in(4));
  lp::Model recourse = model->stages().recourse;
  apply_changes(model->changes(day.scenarios.front().outcome), recourse);
  int cutting = 0;
  for (const lp::Row& row : Family(model).rows(0, bounds)) {
    const std::optional<double> violation = worst_violation(recourse, row, point);
    if (!violation) return 0;
    EXPECT_LE(*violation, tolerance::kViolationMw);
    cutting += worst_violation(relaxed(recourse), row, point) > 0.01;
  }
  return cutting;
}

template <class Family>
int cutting_rows_of_random_days() {
  int cutting = 0;
  for (unsigned seed = 0; seed < trials(1000); ++seed) {
    SCOPED_TRACE(seed);
    cutting += expect_no_whole_recourse_cut_off<Family>(seed);
  }
  return cutting;
}

TEST(ImpliedRows, OfTheLoneBatteryCutOffFractionalRecourseOnly) {
  EXPECT_GT(cutting_rows_of_random_days<LoneBatteryRows>(), trials(200));
}

TEST(ImpliedRows, OfThePositionsFloorCutOffFractionalRecourseOnly) {
  EXPECT_GT(cutting_rows_of_random_days<PositionFloorRows>(), trials(400));
}

}  // namespace
}  // namespace hpp::test
