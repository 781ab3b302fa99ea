#include "backtest/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "support/console.h"
#include "support/tables.h"

namespace hpp {
namespace {

constexpr size_t kBarWidth = 24;
constexpr double kRedrawSeconds = 0.1;
constexpr double kShortestLogGapSeconds = 10;
constexpr double kLongestLogGapSeconds = 600;

// mpirun gives its ranks a pipe and copies that to its own standard error, which is then the one to ask.
bool on_terminal() {
  const char* kind = std::getenv("TERM");
  if (kind && std::string_view(kind) == "dumb") return false;
  if (isatty(STDERR_FILENO) != 0) return true;
  if (!std::getenv("OMPI_COMM_WORLD_SIZE")) return false;
  std::error_code unreadable;
  const std::string target = std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), unreadable);
  return std::filesystem::is_fifo("/proc/self/fd/2", unreadable) &&
         (target.starts_with("/dev/pts/") || target.starts_with("/dev/tty"));
}

}  // namespace

Progress::Progress(const std::vector<double>& expected_costs, int teams)
    : total_(expected_costs.size()), teams_(teams), on_terminal_(on_terminal()) {
  for (const double cost : expected_costs) ++kinds_[cost].left;
  if (on_terminal_ && total_ > 0) show();
}

Progress::~Progress() { clear_bar(); }

void Progress::add(double expected_cost) {
  ++kinds_[expected_cost].left;
  ++total_;
}

void Progress::finished(double expected_cost, double seconds) {
  Kind& kind = kinds_[expected_cost];
  --kind.left;
  ++kind.done;
  kind.seconds += seconds;
  ++done_;
  const double gap_s =
      on_terminal_ ? kRedrawSeconds : std::clamp(running_.seconds() / 4, kShortestLogGapSeconds, kLongestLogGapSeconds);
  if (since_shown_.seconds() >= gap_s) show();
}

void Progress::note(const std::string& line) {
  clear_bar();
  print_note(line);
  if (on_terminal_) show();
}

std::optional<double> Progress::seconds_left() const {
  double cost_done = 0;
  double seconds_done = 0;
  for (const auto& [cost, kind] : kinds_) {
    cost_done += cost * kind.done;
    seconds_done += kind.seconds;
  }
  if (cost_done <= 0) return std::nullopt;
  double seconds = 0;
  for (const auto& [cost, kind] : kinds_)
    seconds += kind.left * (kind.done > 0 ? kind.seconds / kind.done : cost * seconds_done / cost_done);
  return seconds / teams_;
}

void Progress::show() {
  since_shown_.lap();
  std::string line = fmt::format("{}/{} days in {}", done_, total_, duration_text(running_.seconds()));
  if (const std::optional<double> left = seconds_left()) line += fmt::format(", about {} left", duration_text(*left));
  if (!on_terminal_) return print_note(line);
  const std::string bar(kBarWidth * done_ / std::max<size_t>(total_, 1), '#');
  fputs(fmt::format("\r[{:.<{}}] {}\x1b[K", bar, kBarWidth, line).c_str(), stderr);
}

void Progress::clear_bar() const {
  if (on_terminal_) fputs("\r\x1b[K", stderr);
}

}  // namespace hpp
