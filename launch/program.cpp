#include "program.h"

#include <malloc.h>

#include <csignal>
#include <cstdlib>

#include "backtest/leader.h"
#include "commands/command.h"
#include "support/console.h"
#include "support/error.h"

namespace hpp {
namespace {

// For a catch (...) block.
int report_error() {
  print_note("hppsolve: " + current_error_text());
  try {
    throw;
  } catch (const InputError&) {
    return kExitBadInput;
  } catch (...) {
    return kExitFailed;
  }
}

// A program that drives this one asks for each state of the bar as a line, and draws it in its own way.
Logger program_logger() {
  const char* form = std::getenv("HPPSOLVE_PROGRESS");
  if (!form || std::string_view(form) != "lines") return console_logger();
  return {print_note, [](std::string_view bar) { print_note("progress: " + std::string(bar)); }};
}

int run_command(int argc, const char* const* argv, const api::Context& context) {
  try {
    const std::optional<Invocation> invocation = parse_command_line(argc, argv);
    return invocation ? invocation->command.run(invocation->arguments, context) : kExitDone;
  } catch (...) {
    return report_error();
  }
}

// Rank 0 alone reads input, reports errors and decides when the others stop.
int run_rank(int argc, const char* const* argv, const api::Context& context) {
  Network& network = context.network;
  try {
    if (network.rank() != 0) {
      api::serve_requests(context);
      return kExitDone;
    }
    const int status = run_command(argc, argv, context);
    dismiss_all(network);
    return status;
  } catch (...) {
    report_error();
    network.abort();
  }
}

}  // namespace

int run_program(int argc, const char* const* argv, const ServiceFactory& services) {
  listen_for_stop_signal();
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size becomes an error of the write
  // Clp frees its work arrays after each solve. Handing them back to the system costs more than a small solve does.
  constexpr int kKeptBytes = 16 << 20;
  mallopt(M_TOP_PAD, kKeptBytes);
  mallopt(M_TRIM_THRESHOLD, kKeptBytes);
  mallopt(M_MMAP_THRESHOLD, kKeptBytes / 4);
  try {
    guard_standard_streams();
    Network network;
    return run_rank(argc, argv, {network, services, program_logger()});
  } catch (...) {
    return report_error();
  }
}

}  // namespace hpp
