#pragma once

#include "scenario/scenario_service.h"
#include "tasks/guarantee_tasks.h"

namespace hpp {

// Scenario subproblems, and the worst sequences of calls for a plan.
class GuaranteeService : public ScenarioService {
 public:
  explicit GuaranteeService(GuaranteeJob problem)
      : ScenarioService(std::move(problem.job)), guarantees_(std::move(problem.guarantees)) {}

 private:
  std::vector<lp::Row> lazy_rows(std::span<const double> point, int task) const override {
    return guarantees_[task].violated_rows(point);
  }

  std::vector<CallGuarantee> guarantees_;
};

}  // namespace hpp
