#pragma once

#include "messaging/team.h"
#include "problem/scenario_tasks.h"
#include "scenario/recourse_lp.h"

namespace hpp {

// The scenario subproblems of any two-stage problem, on Clp and Cbc.
class ScenarioService : public Service {
 public:
  explicit ScenarioService(ScenarioJob job);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 protected:
  struct ExactRecourse {
    std::optional<double> cost;
    std::vector<lp::Term> choices;  // integer columns and their values; may be a guess where there is no recourse
  };

  virtual ExactRecourse solve_exactly(int scenario, std::span<const double> point);

 private:
  struct Memory {
    lp::Basis relaxed_basis;
    lp::Basis chosen_basis;
    Changes choices;
  };

  GroupReply answer_group(const std::vector<int>& group, const ScenarioRequest& request);
  RecourseAnswer answer_scenario(int scenario, const ScenarioRequest& request, bool& choices_changed);

  ScenarioJob job_;
  RecourseLp recourse_;
  std::vector<Memory> memories_;
};

}  // namespace hpp
