#pragma once

#include <functional>
#include <memory>

#include "engine/search.h"
#include "policies/shared/profit.h"

// One MILP in the engine's search tree, which needs less time for these small models than Cbc needs to start.
namespace hpp::single_price {

using SourceFactory = std::function<std::unique_ptr<CutSource>(MasterProblem&, Incumbent&)>;

// The model is `stages.first`. `rounds` is the work limit at an effort of 1.
SolvedModel search_model(const Stages& stages, const SolveOptions& options, double rounds, const SourceFactory& source);

// To a hundredth of the gap if that takes little work, as policies often differ by less than the gap itself. Unless
// there is a `source` of cuts, a method other than `decomposition` hands the model to Cbc.
SolvedModel solve_closely(lp::Model model, double gap_denominator, const SolveOptions& options,
                          const SourceFactory& source = {});

}  // namespace hpp::single_price
