#pragma once

#include "messaging/timing.h"
#include "programs/study.h"

// What `solve` prints for an SMPS problem, in the file's own sense.
namespace hpp {

Value study_report(const smps::Program& program, const StudyOptions& options, const ProgramStudy& study,
                   const Timing& timing, int ranks);
// The same for people.
std::string study_text(const Value& report, const Timing& timing, int ranks);

}  // namespace hpp
