#pragma once

#include "problem/distribution.h"
#include "problem/smps/time_file.h"

namespace hpp::smps {

// Adds a zero to the recourse model for each random coefficient that the core lacks.
Distribution read_stoch_file(const std::filesystem::path& file, const Core& core, Periods& periods,
                             std::vector<std::string>& warnings);

}  // namespace hpp::smps
