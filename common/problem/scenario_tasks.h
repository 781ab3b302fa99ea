#pragma once

#include <optional>
#include <vector>

#include "problem/two_stage.h"

// What a master asks about scenarios. A task is one group of them.
namespace hpp {

inline constexpr const char* kScenarioService = "scenarios";  // takes a ScenarioJob

struct ScenarioJob {
  StochasticProblem problem;
  std::vector<std::vector<int>> groups;  // the scenarios that share a cut
};

enum class Recourse {
  relaxed,  // integrality dropped: its cuts are valid
  exact,    // no cuts; each scenario remembers its integer choices
  chosen    // with those choices fixed: its costs can be had, but its cuts hold for those choices alone
};

struct ScenarioRequest {
  Recourse recourse = Recourse::relaxed;
  std::vector<double> point;
  std::vector<lp::Column> box;  // the first stage's bounds, within which the cuts must hold
};

struct GroupReply {
  std::optional<double> cost;       // the group's mean; absent if some scenario has no recourse
  std::optional<lp::Row> cost_cut;  // holds when the mean is added to its terms
  std::vector<lp::Row> limits;      // feasibility cuts that the point breaks
  bool choices_changed = false;
};

template <class Archive>
void serialize(Archive& archive, ScenarioJob& job, unsigned /*version*/) {
  archive& job.problem& job.groups;
}

template <class Archive>
void serialize(Archive& archive, ScenarioRequest& request, unsigned /*version*/) {
  archive& request.recourse& request.point& request.box;
}

template <class Archive>
void serialize(Archive& archive, GroupReply& reply, unsigned /*version*/) {
  archive& reply.cost& reply.cost_cut& reply.limits& reply.choices_changed;
}

}  // namespace hpp
