#pragma once

#include <vector>

#include "backtest/scheduler.h"

// A backtest's recorded tasks, scheduled on more ranks than it ran on.
namespace hpp::bench {

struct RecordedTask {
  TaskEstimate estimate;
  int team = 0;
  double end_s = 0;
  double wall_s = 0;
  double cpu_s = 0;
  double subproblems_s = 0;  // of the wall time
  double rounds = 0;
  double subproblems = 0;
  double answer_bytes = 0;
  double result_bytes = 0;
};

struct SimulatedRun {
  double seconds = 0;
  double coordinator_s = 0;  // rank 0's time on reports
};

// Rank 0's time on a report: the pause between its own tasks, in which no message travels. It is their lowest decile,
// since on a busy machine most of them are spent waiting for a core.
double report_seconds(const std::vector<RecordedTask>& tasks_by_end);

// The leader's part stays as recorded. Each round has the mean number of equally long subproblems.
double seconds_in_team(const RecordedTask& task, int team_size);

// Rank 0 serves one report at a time.
SimulatedRun simulate(const std::vector<RecordedTask>& tasks, const TeamLayout& layout, double report_s);

std::vector<TaskEstimate> estimates_of(const std::vector<RecordedTask>& tasks);

}  // namespace hpp::bench
