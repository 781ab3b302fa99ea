#pragma once

#include "lp/milp.h"
#include "messaging/team.h"
#include "problem/robust_tasks.h"
#include "support/deadline.h"

namespace hpp {

// The worst outcome of any RobustProblem with binary parameters, from a MILP over the parameters and the recourse's
// duals. A first MILP looks for an outcome without recourse, and a second for the costliest.
class DualMilpService : public Service {
 public:
  explicit DualMilpService(const Bytes& problem);
  std::vector<Bytes> answer(const Bytes& request, const std::vector<int>& tasks) override;

 private:
  enum class Aim { infeasibility, cost };

  std::optional<WorstOutcome> find_worst(std::span<const double> point, const Deadline& deadline) const;
  lp::Model recourse(const Changes& changes, std::span<const double> point, Aim aim) const;
  lp::Model dual_milp(std::span<const double> point, Aim aim, double dual_limit) const;

  RobustProblem problem_;
};

}  // namespace hpp
