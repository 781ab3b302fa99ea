#include "cluster/simulation.h"

#include <algorithm>
#include <cmath>
#include <queue>

namespace hpp::bench {
namespace {

constexpr double kLatencySeconds = 50e-6;
constexpr double kBytesPerSecond = 125e6;  // gigabit Ethernet
constexpr double kPollSeconds = 1e-3;      // the longest sleep of rank 0's coordinator thread
// The cost of messages within a team, whose ranks share a node.
constexpr double kSecondsPerMember = 10e-6;  // the leader's time on one order and its reply
constexpr double kTeamBytesPerSecond = 1e9;

double travel_seconds(int team, double bytes) {
  return team == 0 ? 0 : 2 * kLatencySeconds + kPollSeconds + bytes / kBytesPerSecond;
}

}  // namespace

double report_seconds(const std::vector<RecordedTask>& tasks_by_end) {
  const RecordedTask* last = nullptr;
  std::vector<double> pauses_s;
  for (const RecordedTask& task : tasks_by_end) {
    if (task.team != 0) continue;
    if (last) pauses_s.push_back(std::max(task.end_s - task.wall_s - last->end_s, 0.0));
    last = &task;
  }
  std::ranges::sort(pauses_s);
  return pauses_s.empty() ? 0 : pauses_s[pauses_s.size() / 10];
}

double seconds_in_team(const RecordedTask& task, int team_size) {
  if (task.rounds == 0 || task.wall_s == 0) return task.cpu_s;
  const double width = std::max(1.0, std::round(task.subproblems / task.rounds));
  const double members = std::min<double>(team_size, width);
  const double shared_s = task.cpu_s * std::min(1.0, task.subproblems_s / task.wall_s);
  const double messages_s =
      task.rounds * (members - 1) * kSecondsPerMember + task.answer_bytes * (1 - 1 / members) / kTeamBytesPerSecond;
  return task.cpu_s - shared_s + shared_s * std::ceil(width / members) / width + messages_s;
}

std::vector<TaskEstimate> estimates_of(const std::vector<RecordedTask>& tasks) {
  std::vector<TaskEstimate> estimates(tasks.size());
  std::ranges::transform(tasks, estimates.begin(), &RecordedTask::estimate);
  return estimates;
}

SimulatedRun simulate(const std::vector<RecordedTask>& tasks, const TeamLayout& layout, double report_s) {
  const int teams = layout.teams();
  Scheduler scheduler(estimates_of(tasks), teams);

  using Arrival = std::pair<double, int>;  // of a team's report at rank 0
  std::priority_queue<Arrival, std::vector<Arrival>, std::greater<>> arrivals;
  for (int team = 0; team < teams; ++team) arrivals.emplace(travel_seconds(team, 0), team);
  SimulatedRun run;
  while (!arrivals.empty()) {
    const auto [arrival_s, team] = arrivals.top();
    arrivals.pop();
    run.seconds = std::max(run.seconds, arrival_s) + report_s;
    run.coordinator_s += report_s;
    if (const std::optional<size_t> next = scheduler.next(team))
      arrivals.emplace(run.seconds + seconds_in_team(tasks[*next], layout.size(team)) +
                           travel_seconds(team, tasks[*next].result_bytes),
                       team);
  }
  return run;
}

}  // namespace hpp::bench
