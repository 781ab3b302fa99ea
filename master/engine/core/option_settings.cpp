#include "engine/core/option_settings.h"

#include <array>

namespace hpp {
namespace {

constexpr std::array<std::string_view, 3> kMethods{"decomposition", "textbook", "extensive"};
constexpr std::array<std::string_view, 4> kStatuses{"optimal", "limit", "infeasible", "unbounded"};
constexpr double kMaxEffort = 1e6;
constexpr double kMaxSeconds = 1e8;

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

Value to_value(const SolveSummary& summary) {
  return Value::Table{{"status", to_string(summary.status)},
                      {"objective", summary.objective},
                      {"bound", summary.bound},
                      {"gap", summary.gap}};
}

}  // namespace hpp
