#pragma once

#include "engine/core/incumbent.h"
#include "engine/core/problem.h"

namespace hpp {

// The worst-case oracle asks a worker for a plan's feasibility cuts and worst outcome. A repair is an answer that leads
// towards a feasible plan but may cut off others, so no later bound of the same master is proved.
class WorstCaseOracle {
 public:
  WorstCaseOracle(const Problem& problem, Incumbent& incumbent) : problem_(problem), incumbent_(incumbent) {}

  bool is_repairing() const { return may_repair_ && has_repaired_; }
  void stop_repairing() { may_repair_ = false; }

  // Offers the point to the incumbent if the reply gives its cost.
  RobustReply ask(RobustRequest request, const Deadline& deadline) {
    request.time_limit_s = deadline.seconds_left();
    request.may_repair = may_repair_;
    RobustReply reply = std::move(problem_.worst_case->worker.ask(request, {0}).front());
    has_repaired_ = has_repaired_ || reply.is_repair;
    if (reply.worst && reply.worst->cost)
      incumbent_.offer(problem_.stages.first.cost_at(request.point) + *reply.worst->cost, request.point,
                       reply.worst->changes);
    return reply;
  }

  // Only values a plan.
  void value(const std::vector<double>& point, const Deadline& deadline) {
    stop_repairing();
    ask({point, problem_.stages.first.columns, true}, deadline);
  }

 private:
  const Problem& problem_;
  Incumbent& incumbent_;
  bool may_repair_ = true;
  bool has_repaired_ = false;
};

}  // namespace hpp
