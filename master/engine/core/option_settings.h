#pragma once

#include "engine/core/options.h"
#include "settings/setting.h"

namespace hpp {

// A `solver` table. What it leaves out is taken from `base`.
SolveOptions read_solve_options(const Setting& table, const SolveOptions& base = {});

std::string_view to_string(SolveMethod method);
std::string_view to_string(SolveStatus status);
std::string_view to_string(StopReason reason);
// status, objective, bound, gap and statistics
Value to_value(const SolveSummary& summary);

}  // namespace hpp
