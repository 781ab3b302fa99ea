#pragma once

#include <vector>

#include "support/draws.h"

namespace hpp {

// For each step 1 (up), -1 (down) or 0.
using ActivationPattern = std::vector<double>;

// Three patterns: no activation, up throughout, and down throughout.
std::vector<ActivationPattern> extreme_patterns(int steps);

// Each pattern has `hours` different hours that are activated throughout, up or down with equal chance.
std::vector<ActivationPattern> random_patterns(const Steps& steps, int count, int hours, Draws draws);

}  // namespace hpp
