#pragma once

#include <optional>
#include <vector>

#include "problem/two_stage.h"

// What a master asks about an uncertainty set. There is one task.
namespace hpp {

inline constexpr const char* kRobustService = "robust";  // takes a RobustProblem
inline constexpr const char* kNestedService = "nested";  // takes a NestedProblem

// Its recourse may have integers. The dual limit is only where the search for one begins.
struct NestedProblem {
  RobustProblem problem;
  double effort = 1;
};

struct RobustRequest {
  std::vector<double> point;
  std::vector<lp::Column> box;
  bool find_worst = false;  // the point is integral, and its value is wanted
  std::optional<double> time_limit_s;
  bool may_repair = false;
  double known_cost = lp::kInfinity;  // a CostSum is wanted only if it exceeds this at the point
};

// One term of a CostSum: a convex function of bounded first-stage columns, and a tangent to it.
struct CostTerm {
  int name = 0;  // equal names stand for equal functions, so sums share their tangents
  std::vector<lp::Term> slopes;
  double constant = 0;
};

// The worst cost is at least this sum. Tangents to single terms combine freely, so a few say as much as very many
// outcomes.
struct CostSum {
  std::vector<CostTerm> terms;
  double constant = 0;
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
  std::optional<CostSum> sum;
};

template <class Archive>
void serialize(Archive& archive, NestedProblem& nested, unsigned /*version*/) {
  archive& nested.problem& nested.effort;
}

template <class Archive>
void serialize(Archive& archive, CostTerm& term, unsigned /*version*/) {
  archive& term.name& term.slopes& term.constant;
}

template <class Archive>
void serialize(Archive& archive, CostSum& sum, unsigned /*version*/) {
  archive& sum.terms& sum.constant;
}

template <class Archive>
void serialize(Archive& archive, RobustRequest& request, unsigned /*version*/) {
  archive& request.point& request.box& request.find_worst& request.time_limit_s& request.may_repair& request.known_cost;
}

template <class Archive>
void serialize(Archive& archive, WorstOutcome& worst, unsigned /*version*/) {
  archive& worst.changes& worst.cost;
}

template <class Archive>
void serialize(Archive& archive, RobustReply& reply, unsigned /*version*/) {
  archive& reply.limits& reply.limits_in_box& reply.worst& reply.is_repair& reply.sum;
}

}  // namespace hpp
