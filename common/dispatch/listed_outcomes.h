#pragma once

#include <vector>

#include "dispatch/dispatch_problem.h"

namespace hpp {

// Lists every outcome of the set, or none if there are more than `most`.
std::vector<Outcome> listed_outcomes(const UncertaintySet& set, size_t most);

}  // namespace hpp
