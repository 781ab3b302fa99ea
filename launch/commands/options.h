#pragma once

#include "commands/command.h"

// Options that several commands take.
namespace hpp {

inline const Option kLogOption{"--log", "", "Print the solver's progress table on standard error"};

// Lists CASE and --set, followed by `own`.
std::vector<Option> case_options(const std::vector<Option>& own = {});
// Lists `own`, followed by --gap, --time-limit, --method and --effort.
std::vector<Option> with_solver_options(std::vector<Option> own);

// CASE, with the overrides of --set and of whichever of --from, --to and the solver's options were given.
api::CaseFile case_file(const Arguments& arguments);
SolveOptions solve_options(const Arguments& arguments);

}  // namespace hpp
