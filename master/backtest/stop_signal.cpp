#include "backtest/stop_signal.h"

#include <atomic>
#include <csignal>

namespace hpp {
namespace {

std::atomic<bool> signalled{false};

}  // namespace

void listen_for_stop_signal() {
  struct sigaction action {};
  action.sa_handler = [](int) { signalled = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGUSR1, &action, nullptr);
}

bool stop_signalled() { return signalled; }

}  // namespace hpp
