#include "backtest/progress.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/tables.h"

namespace hpp {
namespace {

constexpr size_t kBarWidth = 24;
constexpr double kRedrawSeconds = 0.1;
constexpr double kShortestLogGapSeconds = 10;
constexpr double kLongestLogGapSeconds = 600;

}  // namespace

Progress::Progress(const std::vector<double>& expected_costs, int teams, Logger log)
    : total_(expected_costs.size()), teams_(teams), log_(std::move(log)) {
  for (const double cost : expected_costs) ++kinds_[cost].left;
  if (log_.draw_bar && total_ > 0) show();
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
  const double gap_s = log_.draw_bar
                           ? kRedrawSeconds
                           : std::clamp(running_.seconds() / 4, kShortestLogGapSeconds, kLongestLogGapSeconds);
  if (since_shown_.seconds() >= gap_s) show();
}

void Progress::note(const std::string& line) {
  clear_bar();
  log_.note(line);
  if (log_.draw_bar) show();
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
  if (!log_.draw_bar) return log_.note(line);
  const std::string bar(kBarWidth * done_ / std::max<size_t>(total_, 1), '#');
  log_.draw_bar(fmt::format("[{:.<{}}] {}", bar, kBarWidth, line));
}

void Progress::clear_bar() const {
  if (log_.draw_bar) log_.draw_bar("");
}

}  // namespace hpp
