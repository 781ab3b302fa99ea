#include "backtest/desk.h"

#include <fmt/core.h>

#include "backtest/stop_signal.h"
#include "support/console.h"
#include "support/error.h"
#include "support/tables.h"

namespace hpp {
namespace {

std::vector<Task> all_pending(const std::vector<Backtest*>& backtests) {
  std::vector<Task> tasks;
  for (size_t study = 0; study < backtests.size(); ++study)
    for (const Task& task : backtests[study]->pending()) tasks.emplace_back(task).study = static_cast<int>(study);
  return tasks;
}

std::vector<double> expected_costs(const std::vector<Backtest*>& backtests, const std::vector<Task>& tasks) {
  std::vector<double> costs;
  costs.reserve(tasks.size());
  for (const Task& task : tasks) costs.push_back(backtests[task.study]->expected_cost(task));
  return costs;
}

std::vector<TaskGuess> guesses(const std::vector<Task>& tasks, const std::vector<double>& costs) {
  std::vector<TaskGuess> result(tasks.size());
  for (size_t i = 0; i < tasks.size(); ++i) result[i] = {costs[i], tasks[i].day.number};
  return result;
}

}  // namespace

Desk::Desk(const std::vector<Backtest*>& backtests, int ranks, const RunOptions& options)
    : backtests_(backtests),
      options_(options),
      tasks_(all_pending(backtests)),
      costs_(expected_costs(backtests, tasks_)),
      layout_(lay_out_teams(ranks, tasks_.size(), options.team_size)),
      dealer_(guesses(tasks_, costs_), layout_.teams()),
      task_of_team_(layout_.teams()) {
  if (options.task_log) {
    try {
      task_log_.emplace(*options.task_log);
    } catch (const Error& error) {
      throw InputError(fmt::format("--task-log: {}", error.what()));
    }
    task_log_->write(
        "study,policy,day,expected_cost,team,team_size,end_s,seconds,master_s,subproblems_s,messages_s,waiting_s,"
        "members_s,rounds,messages,message_bytes,result_bytes,cpu_s,subproblems,answer_bytes\n");
  }
  if (!tasks_.empty() && ranks > 1) print_note(fmt::format("{} ranks, in teams of {}", ranks, layout_.team_size));
  progress_.emplace(costs_, layout_.teams());
}

std::optional<Task> Desk::exchange(int team, const Report& report) {
  const std::lock_guard lock(mutex_);
  try {
    if (!report.fatal.empty()) throw Error(report.fatal);
    if (report.attempt) take_in(team, report);
    if (!fault_ && !should_stop(report)) return deal(team);
  } catch (...) {
    if (!fault_) fault_ = std::current_exception();
  }
  return std::nullopt;
}

void Desk::take_in(int team, const Report& report) {
  const Attempt& attempt = *report.attempt;
  const Task& task = tasks_[task_of_team_[team]];
  Backtest& backtest = *backtests_[task.study];
  backtest.finish(task, attempt);
  timing_ += report.timing;
  if (task_log_) log_task(team, report);
  // Days that crash come in groups, and each would cost another start.
  isolate_all_ |= attempt.crashed;
  progress_->finished(costs_[task_of_team_[team]], report.timing.total_s);
  if (attempt.reason.empty()) return;
  progress_->note(fmt::format("{} {} {}: {}", backtest.study().source.policies[task.policy].name, to_string(task.day),
                              attempt.state == DayState::failed ? "failed" : "took the plain path", attempt.reason));
}

void Desk::log_task(int team, const Report& report) {
  const Task& task = tasks_[task_of_team_[team]];
  const Timing& timing = report.timing;
  task_log_->write(fmt::format("{},{},{},{},{},{},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{},{},{},{},",
                               task.study, csv_text(backtests_[task.study]->study().source.policies[task.policy].name),
                               to_string(task.day), costs_[task_of_team_[team]], team, layout_.size(team),
                               options_.clock.seconds(), timing.total_s, timing.master_s(), timing.subproblems_s,
                               timing.messages_s, timing.waiting_s, timing.members_s, timing.rounds, timing.messages,
                               timing.message_bytes, report.attempt->record.size()));
  task_log_->write(fmt::format("{:.6f},{},{}\n", timing.cpu_s, timing.subproblems, timing.answer_bytes));
}

bool Desk::should_stop(const Report& report) {
  const bool late = options_.stop_after_s && options_.clock.seconds() >= *options_.stop_after_s;
  if (!stopping_ && (late || report.stop || stop_signalled())) {
    stopping_ = true;
    progress_->note(fmt::format("{}: finishing the days in progress", late ? "--stop-after" : "SIGUSR1"));
  }
  return stopping_;
}

std::optional<Task> Desk::deal(int team) {
  const std::optional<size_t> next = dealer_.next(team);
  if (!next) return std::nullopt;
  task_of_team_[team] = *next;
  Task task = tasks_[*next];
  task.isolated |= isolate_all_;
  backtests_[task.study]->start(task);
  return task;
}

RunFacts Desk::close() {
  progress_.reset();
  if (fault_) std::rethrow_exception(fault_);
  for (Backtest* backtest : backtests_) backtest->sync();
  if (task_log_) task_log_->commit();
  return {options_.clock.seconds(), layout_.ranks, layout_.team_size, timing_};
}

}  // namespace hpp
