#pragma once

#include "case/case.h"
#include "command.h"

// Options that several commands take.
namespace hpp {

// CASE and --set, then `own`.
std::vector<Option> case_options(const std::vector<Option>& own = {});
// `own`, then --gap, --time-limit, --method and --effort.
std::vector<Option> with_solver_options(std::vector<Option> own);

// The settings of CASE, changed by --set and by whichever of --from, --to and the solver's options were given.
Value case_settings(const Arguments& arguments);
Case load_case(const Arguments& arguments);
SolveOptions solve_options(const Arguments& arguments);

}  // namespace hpp
