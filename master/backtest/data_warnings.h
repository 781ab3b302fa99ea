#pragma once

#include "case/case.h"

namespace hpp {

// Those of check's warnings that concern what the policies read on these days, and in the history before them.
std::vector<std::string> warnings_on_used_data(const Case& source, const LoadedData& loaded,
                                               const std::vector<std::string>& policies, const std::vector<Day>& days);

}  // namespace hpp
