#pragma once

#include "problem/smps/core_file.h"
#include "problem/two_stage.h"

namespace hpp::smps {

// The core model, split in two.
struct Periods {
  Stages stages;
  std::vector<std::string> names;
  std::vector<int> columns;  // by core column: its place in the recourse model
  std::vector<int> rows;     // by core row: the same, or -1 in the first stage
};

Periods read_time_file(const std::filesystem::path& file, const Core& core);

}  // namespace hpp::smps
