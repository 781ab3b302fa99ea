#pragma once

#include "plant/call_guarantee.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// Scenarios whose first stage must also deliver every sequence of calls within a budget. Each guarantee is one task of
// a LazyRowsRequest, and there may be none.
struct GuaranteeJob {
  ScenarioJob job;
  std::vector<CallGuarantee> guarantees;

  auto fields() { return std::tie(job, guarantees); }
};

inline constexpr ScenarioServiceOf<GuaranteeJob> kGuaranteeService{"guaranteed scenarios"};

}  // namespace hpp
