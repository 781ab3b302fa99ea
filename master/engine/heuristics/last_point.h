#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// Values the best point of the last Benders cuts, for a search that was stopped before they converged.
class LastPoint : public Heuristic {
 public:
  static constexpr std::string_view kName = "last point";
  using Heuristic::Heuristic;

  void finish(double bound) override {
    const std::vector<double>& point = benders().best().point;
    const bool has_time = !incumbent_.exists() || !search_.state.deadline.passed();
    if (has_time && !point.empty() && bound < lp::kInfinity && !incumbent_.settles(bound))
      incumbent_.offer(scenarios().cost_in_time(point), point);
  }
};

}  // namespace hpp
