#include "engine/core/option_settings.h"

#include <array>

#include "engine/core/stopping.h"

namespace hpp {
namespace {

constexpr std::array<std::string_view, 3> kMethods{"decomposition", "textbook", "extensive"};
constexpr std::array<std::string_view, 4> kStatuses{"optimal", "limit", "infeasible", "unbounded"};
constexpr std::array<std::string_view, 7> kReasons{"gap",       "work_limit", "time_limit", "stalled",
                                                   "exhausted", "infeasible", "unbounded"};
constexpr double kMaxEffort = 1e6;
constexpr double kMaxSeconds = 1e8;

Value table_of(const std::map<std::string, int>& counts) {
  Value::Table table;
  for (const auto& [name, count] : counts) table.push_back({name, count});
  return table;
}

}  // namespace

SolveOptions read_solve_options(const Setting& table, const SolveOptions& base) {
  SolveOptions options = base;
  options.method = static_cast<SolveMethod>(table["method"]
                                                .otherwise(to_string(base.method))
                                                .choice(std::vector<std::string>(kMethods.begin(), kMethods.end())));
  options.gap = table["gap"].otherwise(base.gap).number(kShare);
  options.effort = table["effort"].otherwise(base.effort).number({0, kMaxEffort, true});
  if (table["time_limit_s"].given()) options.time_limit_s = table["time_limit_s"].number({0, kMaxSeconds, true});
  return options;
}

std::string_view to_string(SolveMethod method) { return kMethods[static_cast<int>(method)]; }

std::string_view to_string(SolveStatus status) { return kStatuses[static_cast<int>(status)]; }

std::string_view to_string(StopReason reason) { return kReasons[static_cast<int>(reason)]; }

Value to_value(const SolveSummary& summary) {
  const SolveStatistics& work = summary.statistics;
  const Value::Table statistics{{"nodes", work.nodes},
                                {"rounds", work.rounds},
                                {"cuts", work.cuts()},
                                {"cuts_by_family", table_of(work.cuts_by_family)},
                                {"plans_by_heuristic", table_of(work.plans_by_heuristic)},
                                {"stop_reason", to_string(stop_reason(summary))}};
  return Value::Table{{"status", to_string(summary.status)},
                      {"objective", summary.objective},
                      {"bound", summary.bound},
                      {"gap", summary.gap},
                      {"statistics", statistics}};
}

}  // namespace hpp
