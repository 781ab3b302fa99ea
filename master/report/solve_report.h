#pragma once

#include "engine/core/options.h"
#include "messaging/timing.h"
#include "programs/study.h"
#include "support/tables.h"

namespace hpp {

// The summary, `seconds`, `ranks` and `timing`, as --json prints them.
Value solve_report(const SolveSummary& summary, const Timing& timing, int ranks);
std::string time_text(const Timing& timing, int ranks);
// The same as readable text, in EUR. `objective` says what the objective is, such as "expected profit".
std::string solve_report_text(const SolveSummary& summary, const Timing& timing, int ranks,
                              const std::string& objective);

// Turns a table of lists, such as a plan, into a header and one row per step, which starts with that step's label.
std::vector<Row> step_rows(const std::string& label_name, const std::vector<std::string>& labels, const Value& lists,
                           int decimals = 3);

// What `solve --json` prints for an SMPS problem, in the file's own sense.
Value study_report(const smps::Program& program, const StudyOptions& options, const ProgramStudy& study,
                   const Timing& timing, int ranks);
// That report as readable text.
std::string study_text(const Value& report, const Timing& timing, int ranks);

}  // namespace hpp
