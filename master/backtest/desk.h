#pragma once

#include <mutex>

#include "backtest/leader.h"
#include "backtest/progress.h"
#include "backtest/run.h"

namespace hpp {

// Where leaders hand in a day and get the next. Rank 0's own team and the thread that serves the others share it.
class Desk {
 public:
  Desk(const std::vector<Backtest*>& backtests, int ranks, const RunOptions& options);

  const TeamLayout& layout() const { return layout_; }
  size_t task_count() const { return tasks_.size(); }
  // Nothing sends the team home. It never throws: after a fault, every team is sent home.
  std::optional<Task> exchange(int team, const Report& report);
  // When all teams are home. Throws the first fault.
  RunFacts close();

 private:
  void take_in(int team, const Report& report);
  void log_task(int team, const Report& report);
  bool should_stop(const Report& report);
  std::optional<Task> deal(int team);

  std::vector<Backtest*> backtests_;
  RunOptions options_;
  std::vector<Task> tasks_;
  std::vector<double> costs_;
  TeamLayout layout_;
  Dealer dealer_;
  std::vector<size_t> task_of_team_;
  std::optional<ReplacedFile> task_log_;
  std::optional<Progress> progress_;
  Timing timing_;
  bool stopping_ = false;
  bool isolate_all_ = false;
  std::exception_ptr fault_;
  std::mutex mutex_;
};

}  // namespace hpp
