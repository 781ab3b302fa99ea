#pragma once

#include "backtest/backtest.h"
#include "backtest/scheduler.h"

namespace hpp {

// The days of one policy, where each depends on those before it. They are assigned in order, and end in order; several
// may be in progress, since a day waits only when it asks for its past. Skipped and failed days are passed over.
class Chain {
 public:
  // It covers the days of the ledger's last run. The ledger must outlive it.
  Chain(const Ledger& ledger, std::string policy);

  // The day to assign, if there is one now. There is none while a day in progress decides whether the next is reused.
  std::optional<Day> upcoming() const;
  bool all_assigned() const { return assigned_ == days_.size(); }
  size_t in_progress() const { return assigned_ - ended_; }
  void note_assigned() { ++assigned_; }
  // Call it once the ledger records the end of the earliest day in progress.
  void note_ended();

  // The state that the days before `day` handed over. Empty until they have all ended.
  std::optional<Link> left_before(Day day) const;

 private:
  const Ledger::Entry* reusable(size_t index) const;
  void pass_reusable_days();

  const Ledger& ledger_;
  std::string policy_;
  std::vector<Day> days_;
  size_t ended_ = 0;
  size_t assigned_ = 0;
  std::string mark_{kFirstMark};  // of the last day that finished
};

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
