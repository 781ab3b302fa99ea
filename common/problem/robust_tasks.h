#pragma once

#include <optional>
#include <vector>

#include "problem/two_stage.h"

// What a master asks about an uncertainty set. There is one task.
namespace hpp {

inline constexpr const char* kRobustService = "robust";  // takes a RobustProblem

struct RobustRequest {
  std::vector<double> point;
  std::vector<lp::Column> box;
  bool find_worst = false;  // the point is integral, and its value is wanted
  std::optional<double> time_limit_s;
  bool may_repair = false;
};

struct WorstOutcome {
  Changes changes;
  std::optional<double> cost;  // absent if the outcome has no recourse
};

// With limits, the point is cut off and no search was made. With neither limits nor an outcome, none was asked for, the
// time ran out, or the point is infeasible for a reason that only a repair can state.
struct RobustReply {
  std::vector<lp::Row> limits;
  std::vector<lp::Row> limits_in_box;  // these hold only within the request's box
  std::optional<WorstOutcome> worst;
  // The rows or the outcome lead towards a feasible point, but may cut off others: no bound rests on them.
  bool is_repair = false;
};

template <class Archive>
void serialize(Archive& archive, RobustRequest& request, unsigned /*version*/) {
  archive& request.point& request.box& request.find_worst& request.time_limit_s& request.may_repair;
}

template <class Archive>
void serialize(Archive& archive, WorstOutcome& worst, unsigned /*version*/) {
  archive& worst.changes& worst.cost;
}

template <class Archive>
void serialize(Archive& archive, RobustReply& reply, unsigned /*version*/) {
  archive& reply.limits& reply.limits_in_box& reply.worst& reply.is_repair;
}

}  // namespace hpp
