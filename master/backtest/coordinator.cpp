#include "backtest/coordinator.h"

#include <fmt/format.h>

#include "backtest/leader.h"
#include "settings/formats.h"
#include "support/console.h"
#include "support/error.h"
#include "support/tables.h"

namespace hpp {
namespace {

Assignment as_answer(const Link& link) { return {std::nullopt, link.mark, to_json_line(link.handover)}; }

}  // namespace

Coordinator::Coordinator(const std::vector<Backtest*>& backtests, int ranks, const RunOptions& options)
    : backtests_(backtests), options_(options), queue_(backtests, ranks, options.team_size), posts_(layout().teams()) {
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
  if (task_count() > 0 && ranks > 1) print_note(fmt::format("{} ranks, in teams of {}", ranks, layout().team_size));
  progress_.emplace(queue_.expected_costs(), layout().teams());
}

void Coordinator::hand_in(int team, const Report& report) {
  const std::lock_guard lock(mutex_);
  posts_[team].link_before = report.link_before ? std::optional(Day{*report.link_before}) : std::nullopt;
  leader_signalled_ |= report.stop;
  try {
    if (!report.fatal.empty()) throw Error(report.fatal);
    if (report.attempt) take_in(team, report);
  } catch (...) {
    if (!fault_) fault_ = std::current_exception();
  }
}

std::optional<Assignment> Coordinator::answer(int team) {
  const std::lock_guard lock(mutex_);
  const Post& post = posts_[team];
  try {
    if (!fault_ && !post.link_before) return should_stop() ? Assignment() : deal(team);
    if (!fault_) {
      const std::optional<Link> link = queue_.chain_of(post.task)->left_before(*post.link_before);
      return link ? std::optional(as_answer(*link)) : std::nullopt;
    }
  } catch (...) {
    fault_ = std::current_exception();
  }
  return post.link_before ? as_answer({}) : Assignment();
}

void Coordinator::take_in(int team, const Report& report) {
  const Attempt& attempt = *report.attempt;
  const Task& task = posts_[team].task;
  Backtest& backtest = *backtests_[task.study];
  Chain* chain = queue_.chain_of(task);
  if (chain && fault_) return;  // it may not have been told its true past
  backtest.finish(task, attempt);
  if (chain) chain->note_ended();
  timing_ += report.timing;
  if (task_log_) log_task(team, report);
  // Days that crash come in groups, and each would cost another start.
  isolate_all_ |= attempt.crashed;
  progress_->finished(posts_[team].expected_cost, report.timing.total_s);
  if (attempt.reason.empty()) return;
  progress_->note(fmt::format("{} {} {}: {}", backtest.study().source.policies[task.policy].name, to_string(task.day),
                              attempt.state == DayState::failed ? "failed" : "took the plain path", attempt.reason));
}

void Coordinator::log_task(int team, const Report& report) {
  const Task& task = posts_[team].task;
  const Timing& timing = report.timing;
  task_log_->write(fmt::format("{},{},{},{},{},{},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{},{},{},{},",
                               task.study, csv_text(backtests_[task.study]->study().source.policies[task.policy].name),
                               to_string(task.day), posts_[team].expected_cost, team, layout().size(team),
                               options_.clock.seconds(), timing.total_s, timing.master_s(), timing.subproblems_s,
                               timing.messages_s, timing.waiting_s, timing.members_s, timing.rounds, timing.messages,
                               timing.message_bytes, report.attempt->record.size()));
  task_log_->write(fmt::format("{:.6f},{},{}\n", timing.cpu_s, timing.subproblems, timing.answer_bytes));
}

bool Coordinator::should_stop() {
  const bool late = options_.stop_after_s && options_.clock.seconds() >= *options_.stop_after_s;
  if (!stopping_ && (late || leader_signalled_ || stop_signalled())) {
    stopping_ = true;
    progress_->note(fmt::format("{}: finishing the days in progress", late ? "--stop-after" : "SIGUSR1"));
  }
  return stopping_;
}

std::optional<Assignment> Coordinator::deal(int team) {
  std::optional<Task> task = queue_.next(team);
  if (!task) return queue_.may_have_more() ? std::nullopt : std::optional(Assignment());
  task->isolated |= isolate_all_;
  Backtest& backtest = *backtests_[task->study];
  posts_[team] = {*task, backtest.expected_cost(*task)};
  if (backtest.is_finished(*task)) progress_->add(posts_[team].expected_cost);  // a failed day before it has worked
  backtest.start(*task);
  return Assignment{task};
}

RunFacts Coordinator::close() {
  progress_.reset();
  if (fault_) std::rethrow_exception(fault_);
  for (Backtest* backtest : backtests_) backtest->sync();
  if (task_log_) task_log_->commit();
  return {options_.clock.seconds(), layout().ranks, layout().team_size, timing_};
}

}  // namespace hpp
