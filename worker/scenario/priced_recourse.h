#pragma once

#include "support/deadline.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// The answer to a PricedRequest. Without a cost, and unless it is unbounded, no first stage at all has recourse.
GroupReply answer_at_prices(const ScenarioJob& job, int group, std::span<const double> prices,
                            const Deadline& deadline);

}  // namespace hpp
