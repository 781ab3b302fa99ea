#pragma once

#include <cmath>

#include "engine/tree/plug_in.h"

namespace hpp {

// Diving for a single model, in which each fractional column goes to the side with the lower cost: both are solved, as
// in strong branching (Achterberg, "Constraint integer programming"). It dives from the root, and then ever more
// seldom.
class ProbingDive : public Heuristic {
 public:
  static constexpr std::string_view kName = "probing dive";
  using Heuristic::Heuristic;
  static bool applies(const Problem& problem) { return !problem.scenarios && !problem.worst_case; }

  Verdict examine(Candidate& candidate) override {
    if (candidate.integral || visits_++ < next_dive_) return Verdict::open;
    next_dive_ = visits_ * 2 + parameters_.rounding.nodes_before_probing;
    const std::vector<ColumnRange> at_node = master_.decisions();
    dive(at_node);
    master_.enter(at_node);
    return Verdict::changed;
  }

 private:
  void dive(std::vector<ColumnRange> decisions) {
    while (master_.objective() < incumbent_.cost()) {
      const int j = next_column();
      if (j < 0) return incumbent_.offer(master_.objective(), master_.first_stage());
      fix_those_before(j, decisions);
      const double value = master_.point()[j];
      ColumnRange likely{j, master_.bounds()[j].lower, std::floor(value)};
      ColumnRange other{j, std::ceil(value), master_.bounds()[j].upper};
      if (value - std::floor(value) > 0.5) std::swap(likely, other);
      decisions.emplace_back();
      const double other_cost = cost_with(other, decisions);
      const double likely_cost = cost_with(likely, decisions);
      if (other_cost < likely_cost) cost_with(other, decisions);
      if (std::min(other_cost, likely_cost) == lp::kInfinity) return;
    }
  }

  double cost_with(const ColumnRange& last, std::vector<ColumnRange>& decisions) {
    decisions.back() = last;
    master_.enter(decisions);
    const Deadline deadline =
        parameters_.needs_plan && !incumbent_.exists() ? Deadline() : search_.state.search_deadline;
    return master_.solve(deadline) == lp::Status::optimal ? master_.objective() : lp::kInfinity;
  }

  int priority(int j) const { return j < problem_.stages.priorities.size() ? problem_.stages.priorities[j] : 0; }

  // Columns of a higher priority are whole by now. Left open, they would make a little room for this one, and then have
  // to go all the way.
  void fix_those_before(int column, std::vector<ColumnRange>& decisions) const {
    for (int j = 0; j < problem_.stages.priorities.size(); ++j) {
      const lp::Column& range = master_.bounds()[j];
      const double value = std::round(master_.point()[j]);
      if (range.integer && range.lower < range.upper && priority(j) > priority(column))
        decisions.push_back({j, value, value});
    }
  }

  // The first fractional column of the highest priority, or -1.
  int next_column() const {
    int next = -1;
    for (int j = 0; j < master_.point().size(); ++j) {
      const lp::Column& range = master_.bounds()[j];
      const double value = std::clamp(master_.point()[j], range.lower, range.upper);
      const bool is_fractional = range.integer && std::abs(value - std::round(value)) > tolerance::kIntegrality;
      if (is_fractional && (next < 0 || priority(j) > priority(next))) next = j;
    }
    return next;
  }

  int visits_ = 0;
  int next_dive_ = 0;
};

}  // namespace hpp
