#pragma once

#include "decomposition/incumbent.h"
#include "decomposition/scenario_pool.h"
#include "support/deadline.h"

namespace hpp {

// Looks for plans near `point` that keep its integer columns, and offers them at their true cost. Takes turns between
// each scenario's best integer choices for the point, and the best point for those choices. Stops early once the
// incumbent is close to `bound`. A heuristic: it proves nothing.
void polish(std::vector<double> point, double bound, ScenarioPool& scenarios, Incumbent& incumbent,
            const Deadline& deadline);

}  // namespace hpp
