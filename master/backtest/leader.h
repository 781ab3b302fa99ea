#pragma once

#include "backtest/attempt.h"
#include "backtest/scheduler.h"
#include "messaging/network.h"
#include "messaging/timing.h"

// A team's leader asks rank 0 for a task, runs it, and reports on it as it asks for the next. In between it may ask
// for the state that earlier days handed over.
namespace hpp {

struct Report {
  std::optional<Attempt> attempt;  // absent from the first report
  Timing timing;
  bool stop = false;               // this rank was signalled
  std::string fatal;               // this rank cannot work at all
  std::optional<int> link_before;  // asks for the link before the day of this number; the task continues

  auto fields() { return std::tie(attempt, timing, stop, fatal, link_before); }
};

// Rank 0's answer to a report.
struct Instruction {
  std::optional<Task> task;
  std::string mark;      // if a link was asked for, its hash and its state
  std::string handover;  // as JSON

  bool dismisses() const { return !task && mark.empty(); }

  auto fields() { return std::tie(task, mark, handover); }
};

// Works until `exchange` gives no more tasks.
void work_on(const std::vector<Study>& studies, const TeamLayout& layout, Network& network,
             const ServiceFactory& services, const std::function<Instruction(const Report&)>& exchange);

// On rank 0: ships the settings and data to the other leaders, so that they need no files. Each will report.
void start_leaders(const std::vector<Study>& studies, const TeamLayout& layout, Network& network);
// On each of those leaders: unpacks the job, and works on it.
void lead_team(Network& network, const ServiceFactory& services, const Bytes& job);

// SIGUSR1 asks a backtest to finish the days in progress and end. Every rank listens, as launchers signal them all.
void listen_for_stop_signal();
bool stop_signalled();

}  // namespace hpp
