#include "report/solve_report.h"

#include <fmt/format.h>

#include <cmath>

#include "engine/core/option_settings.h"

namespace hpp {

Value solve_report(const SolveSummary& summary, const Timing& timing, int ranks) {
  Value report = to_value(summary);
  report["seconds"] = std::round(timing.total_s * 1e6) / 1e6;
  report["ranks"] = ranks;
  report["timing"] = to_value(timing);
  return report;
}

std::string time_text(const Timing& timing, int ranks) {
  return fmt::format("{:.3f} s on {} rank{}", timing.total_s, ranks, ranks == 1 ? "" : "s");
}

std::string solve_report_text(const SolveSummary& summary, const Timing& timing, int ranks,
                              const std::string& objective) {
  std::vector<Row> rows{{"status", std::string(to_string(summary.status))}};
  if (summary.objective) rows.push_back({objective, grouped_text(*summary.objective, 2) + " EUR"});
  if (summary.bound) rows.push_back({"proved bound", grouped_text(*summary.bound, 2) + " EUR"});
  if (summary.gap) rows.push_back({"gap", grouped_text(100 * *summary.gap, 3) + " %"});
  rows.push_back({"time", time_text(timing, ranks)});
  return aligned_table(rows, 2);
}

std::vector<Row> step_rows(const std::string& label_name, const std::vector<std::string>& labels, const Value& lists,
                           int decimals) {
  std::vector<Row> rows{{label_name}};
  for (const std::string& label : labels) rows.push_back({label});
  for (const auto& [name, list] : lists.table()) {
    rows[0].push_back(name);
    for (size_t step = 0; step < labels.size(); ++step) {
      const Value& cell = list.list().at(step);
      rows[step + 1].push_back(cell.is_text() ? cell.text() : decimal_text(cell.number(), decimals));
    }
  }
  return rows;
}

}  // namespace hpp
