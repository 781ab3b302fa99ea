#pragma once

#include <vector>

#include "dispatch/dispatch_problem.h"

namespace hpp {

// Every outcome of the set. Empty if there are more than `most`.
std::vector<Outcome> listed_outcomes(const UncertaintySet& set, size_t most);

}  // namespace hpp
