#pragma once

#include <mutex>

#include "backtest/leader.h"
#include "backtest/progress.h"
#include "backtest/queue.h"
#include "backtest/run.h"

namespace hpp {

// Where leaders hand in a day and get the next. Rank 0's own team and the thread that serves the others share it.
class Coordinator {
 public:
  Coordinator(const std::vector<Backtest*>& backtests, int ranks, const RunOptions& options);

  const TeamLayout& layout() const { return queue_.layout(); }
  size_t task_count() const { return queue_.expected_costs().size(); }
  // These two never throw: after a fault, every team is sent home.
  void hand_in(int team, const Report& report);
  // To the team's last report. Nothing while it has to wait for another team's day.
  std::optional<Assignment> answer(int team);
  // When all teams are home. Throws the first fault.
  RunFacts close();

 private:
  struct Post {
    Task task;
    double expected_cost = 0;
    std::optional<Day> link_before;
  };

  void take_in(int team, const Report& report);
  void log_task(int team, const Report& report);
  bool should_stop();
  std::optional<Assignment> deal(int team);

  std::vector<Backtest*> backtests_;
  RunOptions options_;
  TaskQueue queue_;
  std::vector<Post> posts_;  // by team
  std::optional<ReplacedFile> task_log_;
  std::optional<Progress> progress_;
  Timing timing_;
  bool leader_signalled_ = false;
  bool stopping_ = false;
  bool isolate_all_ = false;
  std::exception_ptr fault_;
  std::mutex mutex_;
};

}  // namespace hpp
