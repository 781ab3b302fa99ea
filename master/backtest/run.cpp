#include "backtest/run.h"

#include <thread>

#include "backtest/desk.h"
#include "messaging/archive.h"
#include "messaging/backoff.h"

namespace hpp {
namespace {

// This thread shares a core with rank 0's own work, so it never spins.
Letter await_report(Network& network) {
  for (const Backoff backoff(0, 1e-3);; backoff.pause())
    if (std::optional<Letter> letter = network.poll(Channel::report)) return std::move(*letter);
}

void serve_leaders(Desk& desk, Network& network) {
  for (int working = desk.layout().teams() - 1; working > 0;) {
    const Letter letter = await_report(network);
    const std::optional<Task> task = desk.exchange(desk.layout().team_of(letter.rank), unpack<Report>(letter.bytes));
    network.send(Channel::assignment, letter.rank, pack(task));
    if (!task) --working;
  }
}

}  // namespace

RunFacts run_backtests(const std::vector<Backtest*>& backtests, Network& network, const ServiceFactory& services,
                       const RunOptions& options) {
  Desk desk(backtests, network.size(), options);
  if (desk.task_count() > 0) {
    std::vector<Study> studies;
    studies.reserve(backtests.size());
    for (const Backtest* backtest : backtests) studies.push_back(backtest->study());
    start_leaders(studies, desk.layout(), network);
    // In a thread, so that no team waits for its next day while rank 0 is busy with its own.
    const std::jthread server([&] { serve_leaders(desk, network); });
    work_on(studies, desk.layout(), network, services, [&](const Report& report) { return desk.exchange(0, report); });
  }
  return desk.close();
}

}  // namespace hpp
