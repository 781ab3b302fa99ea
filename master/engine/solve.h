#pragma once

#include "engine/core/incumbent.h"
#include "engine/core/parameters.h"
#include "engine/core/problem.h"

namespace hpp {

// The engine's one entry. The method `decomposition` is branch and cut with the parameters' plug-ins, and the other
// methods run on Cbc. The objective is the returned plan's true cost, and the bound is proved, however the solve stops.
//
// `unbounded` means only that the relaxation's cost falls for ever in some direction; there may be no plan.
Solution solve(const Problem& problem, const Parameters& parameters, const SolveLog& log);

}  // namespace hpp
