// simulate_cluster TASK_LOG RANKS...: a CSV row for each number of ranks.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "cluster/simulation.h"
#include "series/files/formats/formats.h"
#include "support/calendar.h"
#include "support/console.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp::bench {
namespace {

constexpr int kMostRanks = 1'000'000;

std::optional<double> amount_in(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc() || end != text.end() || !std::isfinite(number) || number < 0) return std::nullopt;
  return number;
}

std::vector<RecordedTask> read_task_log(const std::string& file) {
  files::Allowance allowance;
  const files::Table log = files::read_delimited(read_file(file, files::kMostFileBytes), file, allowance);
  if (log.rows() < 2) throw InputError(file + ": holds no tasks");
  std::map<std::string_view, int> columns;
  for (int column = 0; column < log.width(0); ++column) columns[log.cell(0, column)] = column;

  std::vector<RecordedTask> tasks;
  for (int row = 1; row < log.rows(); ++row) {
    const auto cell = [&](const std::string& name) {
      if (!columns.contains(name)) log.fail(0, "no column " + name + "; `backtest --task-log` writes one");
      return log.cell(row, columns[name]);
    };
    const auto amount = [&](const std::string& name) {
      const std::optional<double> number = amount_in(cell(name));
      if (!number) log.fail(row, name + " is not a number of 0 or more");
      return *number;
    };
    const std::optional<Day> day = parse_day(cell("day"));
    if (!day) log.fail(row, "day is not a date");
    if (amount("team_size") != 1) log.fail(row, "record with --team-size 1");
    tasks.push_back({{amount("expected_cost"), day->number},
                     static_cast<int>(std::min<double>(amount("team"), kMostRanks)),
                     amount("end_s"),
                     amount("seconds"),
                     amount("cpu_s"),
                     amount("subproblems_s"),
                     amount("rounds"),
                     amount("subproblems"),
                     amount("answer_bytes"),
                     amount("result_bytes")});
  }
  return tasks;
}

void print_simulations(const std::vector<std::string>& arguments) {
  if (arguments.size() < 2) throw InputError("usage: simulate_cluster TASK_LOG RANKS...");
  std::vector<RecordedTask> tasks = read_task_log(arguments[0]);
  const double report_s = report_seconds(tasks);
  // The order of finishing would tell the scheduler which days are slow.
  std::ranges::stable_sort(tasks, {}, [](const RecordedTask& task) { return task.estimate.day; });
  std::vector<RecordedTask> foreseen = tasks;
  for (RecordedTask& task : foreseen) task.estimate.cost = task.cpu_s;

  // `desk_s` is the coordinator's time. The column keeps the name that scripts know.
  std::string text = "ranks,team_size,seconds,desk_s,teams_of_one_s,foreseen_s\n";
  for (size_t i = 1; i < arguments.size(); ++i) {
    const double count = amount_in(arguments[i]).value_or(0);
    if (count < 1 || count > kMostRanks || count != std::floor(count))
      throw InputError(fmt::format("{}: ranks are a whole number from 1 to {}", arguments[i], kMostRanks));
    const int ranks = static_cast<int>(count);
    const TeamLayout layout = lay_out_teams(ranks, count_as_slowest(estimates_of(tasks)));
    const SimulatedRun run = simulate(tasks, layout, report_s);
    text += fmt::format("{},{},{:.6f},{:.6f},{:.6f},{:.6f}\n", ranks, layout.team_size, run.seconds, run.coordinator_s,
                        simulate(tasks, {ranks, 1}, report_s).seconds, simulate(foreseen, layout, report_s).seconds);
  }
  print_result(text);
}

}  // namespace
}  // namespace hpp::bench

int main(int argc, char** argv) {
  try {
    hpp::bench::print_simulations({argv + 1, argv + argc});
    return 0;
  } catch (...) {
    hpp::print_note("simulate_cluster: " + hpp::current_error_text());
    return 2;
  }
}
