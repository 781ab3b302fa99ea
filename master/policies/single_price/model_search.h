#pragma once

#include "policies/shared/profit.h"

namespace hpp::single_price {

// One MILP, to a hundredth of the gap if that takes little work, as policies often differ by less than the gap itself.
// A method other than `decomposition` hands it to Cbc, unless there are `lazy_cuts`. These complete the model, and so
// they must also value its plans.
SolvedModel solve_closely(lp::Model model, double gap_denominator, const SolveOptions& options,
                          const std::optional<PlugInFactory<Separator>>& lazy_cuts = {});

}  // namespace hpp::single_price
