#include "cluster/simulation.h"

#include <gtest/gtest.h>

namespace hpp::bench {
namespace {

RecordedTask lone_task(double estimate, int day, double cpu_s) {
  return {.estimate = {estimate, day}, .wall_s = cpu_s, .cpu_s = cpu_s};
}

TEST(ClusterSimulation, EndsLaterWhenASlowTaskIsNotForeseen) {
  std::vector tasks{lone_task(1, 0, 10), lone_task(1, 1, 10), lone_task(1, 2, 20)};
  EXPECT_NEAR(simulate(tasks, {2, 1}, 0).seconds, 30, 0.01);
  tasks[2].estimate.cost = 2;
  EXPECT_NEAR(simulate(tasks, {2, 1}, 0).seconds, 20, 0.01);
}

TEST(ClusterSimulation, QueuesReportsAtRankZero) {
  const std::vector tasks(100, lone_task(1, 0, 1));
  const SimulatedRun run = simulate(tasks, {100, 1}, 0.5);
  // Each team asks for its first task, and reports one.
  EXPECT_DOUBLE_EQ(run.coordinator_s, 100);
  EXPECT_NEAR(run.seconds, 100, 0.01);
}

TEST(ClusterSimulation, SharesOnlySubproblemsAndNoFinerThanTheyAre) {
  // On a machine so busy that the clock ran twice as long.
  const RecordedTask task{.wall_s = 20, .cpu_s = 10, .subproblems_s = 16, .rounds = 10, .subproblems = 40};
  EXPECT_DOUBLE_EQ(seconds_in_team(task, 1), 10);
  EXPECT_NEAR(seconds_in_team(task, 2), 2 + 4, 0.01);
  EXPECT_NEAR(seconds_in_team(task, 3), 2 + 4, 0.01);
  EXPECT_NEAR(seconds_in_team(task, 64), 2 + 2, 0.01);
}

TEST(ClusterSimulation, TimesAReportByRankZerosOwnPauses) {
  const std::vector<RecordedTask> tasks{{.end_s = 1, .wall_s = 1},
                                        {.team = 1, .end_s = 2, .wall_s = 2},
                                        {.end_s = 3.25, .wall_s = 2},
                                        {.end_s = 4.5, .wall_s = 1},
                                        {.end_s = 9, .wall_s = 1}};
  EXPECT_DOUBLE_EQ(report_seconds(tasks), 0.25);
}

}  // namespace
}  // namespace hpp::bench
