#pragma once

#include <filesystem>
#include <string>

#include "problem/distribution.h"

// Birge, Dempster, Gassmann, Gunn, King and Wallace, "A standard input format for multiperiod stochastic linear
// programs".
namespace hpp::smps {

struct Files {
  std::filesystem::path core;
  std::filesystem::path time;   // if empty, it is found beside the core file
  std::filesystem::path stoch;  // the same
};

struct Program {
  Stages stages;
  Distribution distribution;
  bool maximise = false;  // the stages then hold negated costs
  std::vector<std::string> first_stage_names;
  std::filesystem::path stoch_file;
  std::vector<std::string> warnings;
};

// Whether the name ends like that of a core, time or stoch file.
bool is_smps_name(const std::filesystem::path& file);

// Throws InputError with the file and the line.
Program read_program(const Files& files);

}  // namespace hpp::smps
