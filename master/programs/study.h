#pragma once

#include "problem/smps/smps.h"
#include "programs/measures.h"

namespace hpp {

struct Sampling {
  int size = 0;
  int check_size = 0;  // fresh draws that value the plan
  std::uint64_t seed = 1;
};

// What is asked of an SMPS problem.
struct StudyOptions {
  ProgramOptions program;
  std::optional<Cvar> cvar;
  std::optional<Sampling> sampling;
  bool information_values = false;
};

// All figures are costs, whatever the file's sense.
struct ProgramStudy {
  Algorithm algorithm = Algorithm::l_shaped;
  int scenarios = 0;
  Solution solution;
  std::optional<InformationValues> information;  // these two need a plan
  std::optional<Estimate> estimate;
  std::vector<std::string> warnings;  // of what the time limit left out
};

// All scenarios, or the sample. Throws InputError if they are too many.
StochasticProblem problem_of(const smps::Program& program, const StudyOptions& options);

ProgramStudy run_study(const smps::Program& program, const StudyOptions& options, Team& team);

}  // namespace hpp
