#pragma once

#include "command.h"

// The part of `solve` that takes SMPS files.
namespace hpp {

std::vector<Option> with_smps_options(std::vector<Option> own);
// Throws InputError if the file is not SMPS but one of those options is given.
bool asks_for_smps(const Arguments& arguments);
int solve_smps(const Arguments& arguments, const Context& context);

}  // namespace hpp
