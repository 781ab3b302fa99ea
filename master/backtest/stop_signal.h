#pragma once

namespace hpp {

// SIGUSR1 asks a backtest to finish the days in progress and end. Every rank listens, as launchers signal them all.
void listen_for_stop_signal();
bool stop_signalled();

}  // namespace hpp
