#include "backtest/run.h"

#include "backtest/coordinator.h"
#include "messaging/archive.h"
#include "messaging/backoff.h"
#include "support/background.h"

namespace hpp {
namespace {

constexpr double kLongestPauseSeconds = 1e-3;

// This thread shares a core with rank 0's own work, so it never spins.
void serve_leaders(Coordinator& desk, Network& network) {
  std::vector<int> waiting;  // teams
  int working = desk.layout().teams() - 1;
  const auto answered = [&](int team) {
    const std::optional<Assignment> assignment = desk.answer(team);
    if (!assignment) return false;
    network.send(Channel::assignment, desk.layout().leader(team), pack(*assignment));
    if (assignment->sends_home()) --working;
    return true;
  };
  const auto serve = [&] {
    const std::lock_guard busy(fork_gate());
    const std::optional<Message> message = network.poll(Channel::report);
    if (message)
      desk.hand_in(waiting.emplace_back(desk.layout().team_of(message->rank)), unpack<Report>(message->bytes));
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

Assignment exchange_at_desk(Coordinator& desk, const Report& report) {
  desk.hand_in(0, report);
  for (const Backoff backoff(0, kLongestPauseSeconds);; backoff.pause())
    if (std::optional<Assignment> assignment = desk.answer(0)) return std::move(*assignment);
}

}  // namespace

RunFacts run_backtests(const std::vector<Backtest*>& backtests, Network& network, const ServiceFactory& services,
                       const RunOptions& options) {
  Coordinator desk(backtests, network.size(), options);
  if (desk.task_count() > 0) {
    std::vector<Study> studies;
    studies.reserve(backtests.size());
    for (const Backtest* backtest : backtests) studies.push_back(backtest->study());
    start_leaders(studies, desk.layout(), network);
    // In a thread, so that no team waits for its next day while rank 0 is busy with its own.
    const std::jthread server = start_background([&](const std::stop_token&) { serve_leaders(desk, network); });
    work_on(studies, desk.layout(), network, services,
            [&](const Report& report) { return exchange_at_desk(desk, report); });
  }
  return desk.close();
}

}  // namespace hpp
