#pragma once

#include "simulation/policy.h"

namespace hpp {

// One policy's way through one day: the gates in time order, and the steps between them.
class DayLoop {
 public:
  // `planned` is the plant that plans assume until the day begins.
  DayLoop(const MarketDesign& design, const Method& method, const RealDay& real, Policy& policy, DayStart planned);

  // Plays the whole day. `start` gives the plant at midnight, and is called as late as can be.
  DayResult run(const std::function<DayStart()>& start);
  // Plays up to the desk's gate, or through the gates that take bids for the whole day. Once the deadline has passed,
  // the earlier trades and steps are left out.
  Bid bid(const Desk& desk, const Deadline& deadline);

  Time now() const { return gates_[next_gate_ - 1].first.time; }  // of the latest gate

 private:
  Situation situation_at(Time time) const;
  bool pass_gate();  // false if the policy has no plan
  void skip_gate(const Awards* awards);
  void pass_gates_until(Time time);
  size_t last_gate_of(const Desk& desk) const;
  bool reach_gate(size_t target, const Desk& desk, const Deadline& deadline, std::vector<std::string>& notes);
  StepView observe() const;
  void deliver_step(DayBook& book);
  void check_terminal_constraints(Dispatch& last, DayBook& book) const;

  const MarketDesign& design_;
  const Method& method_;
  const RealDay& real_;
  Policy& policy_;
  std::vector<std::pair<Gate, const Market*>> gates_;  // in time order
  size_t next_gate_ = 0;
  int step_ = 0;
  DayStart state_;
  Portfolio portfolio_;
};

}  // namespace hpp
