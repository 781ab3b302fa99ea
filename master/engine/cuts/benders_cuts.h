#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// Optimality and feasibility cuts from the recourse LPs (Van Slyke and Wets, "L-shaped linear programs with
// applications to optimal control and stochastic programming"), with optimal duals u or a dual ray r:
//
//   cost[g] >= u (h - T x)        0 >= r (h - T x)
//
// A leaf gets them until they converge, and other nodes for some rounds. They stand aside where an earlier separator
// has solved the node's relaxation.
class BendersCuts : public Separator {
 public:
  static constexpr std::string_view kName = "benders";
  using Separator::Separator;

  Verdict examine(Candidate& candidate) override {
    const auto& settings = parameters_.benders;
    if (!candidate.relaxed_point.empty()) return Verdict::open;
    const int node_before = std::exchange(last_node_, candidate.node);
    if (node_before != candidate.node) benders().forget_best();
    if (node_before < 0 && settings.start_at_fallback && !search_.state.fallback.empty()) {
      benders().cut_at(search_.state.fallback);
      return Verdict::changed;
    }
    const int rounds = candidate.node == 0 ? settings.rounds_at_root : settings.rounds_below_root;
    if (!candidate.leaf && candidate.round >= rounds) return Verdict::open;
    const bool cut_off = benders().separate(settings.tolerance_gaps * incumbent_.allowance(candidate.bound));
    if (candidate.leaf) candidate.start = benders().best();
    return cut_off ? Verdict::changed : Verdict::open;
  }

 private:
  int last_node_ = -1;
};

}  // namespace hpp
