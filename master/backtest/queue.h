#pragma once

#include "backtest/backtest.h"
#include "backtest/chain.h"
#include "backtest/scheduler.h"

namespace hpp {

// The pending days of a job: those that stand alone, in the Scheduler's order, and those in chains.
class TaskQueue {
 public:
  TaskQueue(const std::vector<Backtest*>& backtests, int ranks, std::optional<int> team_size);

  const TeamLayout& layout() const { return layout_; }
  const std::vector<double>& expected_costs() const { return costs_; }

  // The team's next task. Empty if no day can start now.
  std::optional<Task> next(int team);
  bool may_have_more() const;
  // Null for a day that stands alone.
  Chain* chain_of(const Task& task);

 private:
  using ChainKey = std::pair<int, int>;  // the study and the policy

  std::optional<Task> next_in_chain(size_t most_in_progress);

  std::vector<Backtest*> backtests_;
  std::vector<Task> alone_;
  std::map<ChainKey, Chain> chains_;
  std::vector<double> costs_;
  TeamLayout layout_;
  std::optional<Scheduler> scheduler_;
};

}  // namespace hpp
