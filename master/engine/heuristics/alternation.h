#pragma once

#include "engine/barrier/rounding.h"
#include "engine/tree/plug_in.h"

namespace hpp {

// The base of the heuristics that alternate between each scenario's best integer recourse for a point, and the best
// point for that integer recourse. Every point that they value is offered to the incumbent at its true cost.
class Alternation : public Heuristic {
 public:
  using Heuristic::Heuristic;
  Verdict examine(Candidate& candidate) final;

 protected:
  // By default they improve on the candidate's start, and so need one.
  virtual bool is_due(const Candidate& candidate) const { return !candidate.start.point.empty(); }
  // Returns the best plan that it found, if any.
  virtual TrialPlan improve(Candidate& candidate) = 0;

  bool is_good_enough() const { return incumbent_.cost() - bound_ <= parameters_.alternation.good_enough * tolerance_; }
  // The costly searches are only for plans that may still overtake the incumbent.
  bool is_promising(const TrialPlan& plan) const;
  // Also leaves the scenarios with their best integer recourse for the point. Returns whether another turn may gain.
  bool value(const std::vector<double>& point, TrialPlan& best);
  // Alternates from the integer recourse that the scenarios remember, keeping the point's integer columns.
  TrialPlan alternate(TrialPlan best, std::vector<double> point);
  TrialPlan start_from(const std::vector<double>& point);
  // The best point within `bounds` for the remembered integer recourse; empty if that allows none.
  std::vector<double> best_point(const std::vector<double>& start, std::span<const lp::Column> bounds);
  // Releases the integer recourse in a window and rounds it again in stages, the least fractional first, so that the
  // rest can adapt. Fractions above `up_from` end up rounded up. Then it alternates.
  TrialPlan dive(const std::vector<double>& point, const ReleaseIntegers& window, int stages, double up_from);

  double bound_ = 0;      // of the node
  double tolerance_ = 0;  // smaller gains are not pursued

 private:
  std::vector<double> best_point_by_cuts(std::vector<double> start, std::span<const lp::Column> bounds);
};

}  // namespace hpp
