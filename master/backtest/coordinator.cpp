#include "backtest/coordinator.h"

#include <fmt/format.h>

#include <mutex>

#include "backtest/leader.h"
#include "backtest/progress.h"
#include "backtest/queue.h"
#include "messaging/archive.h"
#include "messaging/backoff.h"
#include "settings/formats.h"
#include "support/background.h"
#include "support/error.h"
#include "support/tables.h"

namespace hpp {
namespace {

constexpr double kLongestPauseSeconds = 1e-3;

Instruction as_answer(const Link& link) { return {std::nullopt, link.mark, to_json_line(link.handover)}; }

// Takes the teams' reports and assigns their next days. Rank 0's own team and its serving thread share it.
class Coordinator {
 public:
  Coordinator(const std::vector<Backtest*>& backtests, int ranks, const RunOptions& options, const Stopwatch& clock,
              const Logger& log)
      : backtests_(backtests),
        options_(options),
        clock_(clock),
        queue_(backtests, ranks, options.team_size),
        assignments_(layout().teams()) {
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
    if (task_count() > 0 && ranks > 1) log.note(fmt::format("{} ranks, in teams of {}", ranks, layout().team_size));
    progress_.emplace(queue_.expected_costs(), layout().teams(), log);
  }

  // Neither this nor answer() throws: after a fault, every team is dismissed.
  void receive(int team, const Report& report) {
    const std::lock_guard lock(mutex_);
    assignments_[team].link_before = report.link_before ? std::optional(Day{*report.link_before}) : std::nullopt;
    leader_signalled_ |= report.stop;
    try {
      if (!report.fatal.empty()) throw Error(report.fatal);
      if (report.attempt) record_attempt(team, report);
    } catch (...) {
      if (!fault_) fault_ = std::current_exception();
    }
  }

  // The answer to the team's last report. Empty while the team must wait for another team's day.
  std::optional<Instruction> answer(int team) {
    const std::lock_guard lock(mutex_);
    const Assignment& current = assignments_[team];
    try {
      if (!fault_ && !current.link_before) return should_stop() ? Instruction() : assign(team);
      if (!fault_) {
        const std::optional<Link> link = queue_.chain_of(current.task)->left_before(*current.link_before);
        return link ? std::optional(as_answer(*link)) : std::nullopt;
      }
    } catch (...) {
      fault_ = std::current_exception();
    }
    return current.link_before ? as_answer({}) : Instruction();
  }

  const TeamLayout& layout() const { return queue_.layout(); }
  size_t task_count() const { return queue_.expected_costs().size(); }

  // Call it when all teams are dismissed. Throws the first fault.
  RunFacts close() {
    progress_.reset();
    if (fault_) std::rethrow_exception(fault_);
    for (Backtest* backtest : backtests_) backtest->sync();
    if (task_log_) task_log_->commit();
    return {clock_.seconds(), layout().ranks, layout().team_size, timing_};
  }

 private:
  struct Assignment {
    Task task;
    double expected_cost = 0;
    std::optional<Day> link_before;  // set while the team waits for the days before this one
  };

  void record_attempt(int team, const Report& report) {
    const Attempt& attempt = *report.attempt;
    const Task& task = assignments_[team].task;
    Backtest& backtest = *backtests_[task.study];
    Chain* chain = queue_.chain_of(task);
    if (chain && fault_) return;  // after a fault, the day may have been given an empty past
    backtest.finish(task, attempt);
    if (chain) chain->note_ended();
    timing_ += report.timing;
    if (task_log_) log_task(team, report);
    // Days that crash come in groups, and each crash outside a child process would cost a restart.
    isolate_all_ |= attempt.crashed;
    progress_->finished(assignments_[team].expected_cost, report.timing.total_s);
    if (attempt.reason.empty()) return;
    progress_->note(fmt::format("{} {} {}: {}", backtest.study().source.policies[task.policy].name, to_string(task.day),
                                attempt.state == DayState::failed ? "failed" : "took the plain path", attempt.reason));
  }

  void log_task(int team, const Report& report) {
    const Task& task = assignments_[team].task;
    const Timing& timing = report.timing;
    task_log_->write(
        fmt::format("{},{},{},{},{},{},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{:.6f},{},{},{},{},", task.study,
                    csv_text(backtests_[task.study]->study().source.policies[task.policy].name), to_string(task.day),
                    assignments_[team].expected_cost, team, layout().size(team), clock_.seconds(), timing.total_s,
                    timing.master_s(), timing.subproblems_s, timing.messages_s, timing.waiting_s, timing.members_s,
                    timing.rounds, timing.messages, timing.message_bytes, report.attempt->record.size()));
    task_log_->write(fmt::format("{:.6f},{},{}\n", timing.cpu_s, timing.subproblems, timing.answer_bytes));
  }

  bool should_stop() {
    const bool late = options_.stop_after_s && clock_.seconds() >= *options_.stop_after_s;
    if (!stopping_ && (late || leader_signalled_ || stop_signalled())) {
      stopping_ = true;
      progress_->note(fmt::format("{}: finishing the days in progress", late ? "--stop-after" : "SIGUSR1"));
    }
    return stopping_;
  }

  std::optional<Instruction> assign(int team) {
    std::optional<Task> task = queue_.next(team);
    if (!task) return queue_.may_have_more() ? std::nullopt : std::optional(Instruction());
    task->isolated |= isolate_all_;
    Backtest& backtest = *backtests_[task->study];
    assignments_[team] = {*task, backtest.expected_cost(*task)};
    if (backtest.is_finished(*task))
      progress_->add(assignments_[team].expected_cost);  // it is redone, as an earlier day now succeeded
    backtest.start(*task);
    return Instruction{task};
  }

  std::vector<Backtest*> backtests_;
  RunOptions options_;
  Stopwatch clock_;
  TaskQueue queue_;
  std::vector<Assignment> assignments_;  // by team
  std::optional<ReplacedFile> task_log_;
  std::optional<Progress> progress_;
  Timing timing_;
  bool leader_signalled_ = false;
  bool stopping_ = false;
  bool isolate_all_ = false;
  std::exception_ptr fault_;
  std::mutex mutex_;
};

// This thread shares a core with rank 0's own work, so it never spins.
void serve_leaders(Coordinator& coordinator, Network& network) {
  std::vector<int> waiting;  // teams
  int working = coordinator.layout().teams() - 1;
  const auto answered = [&](int team) {
    const std::optional<Instruction> instruction = coordinator.answer(team);
    if (!instruction) return false;
    network.send(Channel::assignment, coordinator.layout().leader(team), pack(*instruction));
    if (instruction->dismisses()) --working;
    return true;
  };
  const auto serve = [&] {
    const std::lock_guard busy(fork_gate());
    const std::optional<Message> message = network.poll(Channel::report);
    if (message)
      coordinator.receive(waiting.emplace_back(coordinator.layout().team_of(message->rank)),
                          unpack<Report>(message->bytes));
    return std::erase_if(waiting, answered) > 0 || message;
  };
  Backoff backoff(0, kLongestPauseSeconds);
  while (working > 0) {
    if (serve()) {
      backoff = Backoff(0, kLongestPauseSeconds);
    } else {
      backoff.pause();
    }
  }
}

Instruction exchange_locally(Coordinator& coordinator, const Report& report) {
  coordinator.receive(0, report);
  for (const Backoff backoff(0, kLongestPauseSeconds);; backoff.pause())
    if (std::optional<Instruction> instruction = coordinator.answer(0)) return std::move(*instruction);
}

}  // namespace

RunFacts run_backtests(const std::vector<Backtest*>& backtests, Network& network, const ServiceFactory& services,
                       const RunOptions& options, const Stopwatch& clock, const Logger& log) {
  Coordinator coordinator(backtests, network.size(), options, clock, log);
  if (coordinator.task_count() > 0) {
    std::vector<Study> studies;
    studies.reserve(backtests.size());
    for (const Backtest* backtest : backtests) studies.push_back(backtest->study());
    start_leaders(studies, coordinator.layout(), network);
    // In a thread, so that no team waits for its next day while rank 0 is busy with its own.
    const std::jthread server = start_background([&](const std::stop_token&) { serve_leaders(coordinator, network); });
    work_on(studies, coordinator.layout(), network, services,
            [&](const Report& report) { return exchange_locally(coordinator, report); });
  }
  return coordinator.close();
}

}  // namespace hpp
