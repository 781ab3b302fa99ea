#pragma once

#include "engine/tree/plug_in.h"

namespace hpp {

// The strengthened Benders cuts of Zou, Ahmed and Sun, "Stochastic dual dynamic integer programming". Each scenario's
// MILP lifts a Benders cut of slope -p until it touches the true recourse cost Q:
//
//   cost[g] + p x >= min over z of  p z + Q(z)
//
// They suit a continuous first stage that hardly sways the integer recourse. They follow Benders cuts, whose best point
// they value first.
class StrengthenedCuts : public Separator {
 public:
  static constexpr std::string_view kName = "strengthened";
  using Separator::Separator;

  Verdict examine(Candidate& candidate) override {
    const std::vector<double>& point = candidate.start.point;
    if (point.empty()) return Verdict::open;
    const double cost = scenarios().value(point).cost;
    incumbent_.offer(cost, point);
    if (cost == lp::kInfinity || incumbent_.settles(candidate.bound)) return Verdict::open;
    benders().forget_best();
    if (rounds_++ >= parameters_.strengthened.rounds * parameters_.options.effort) return Verdict::open;
    // With the slopes of the point's own integer recourse the cuts touch there, unless other integers are better
    // nearby.
    const bool cut_off = lift(IntegerRecourse::fixed, point) || lift(IntegerRecourse::relaxed, point);
    return cut_off ? Verdict::changed : Verdict::open;
  }

 private:
  bool lift(IntegerRecourse slopes_from, const std::vector<double>& point) {
    PricedRequest request;
    for (const GroupReply& reply : scenarios().ask(CutRequest{slopes_from, point})) {
      std::vector<double>& prices = request.prices.emplace_back(point.size());
      if (!reply.optimality_cut) continue;
      for (const lp::Term& term : reply.optimality_cut->terms) prices[term.column] = term.coefficient;
    }
    return benders().add_cuts(scenarios().ask(request), Scope::everywhere);
  }

  int rounds_ = 0;
};

}  // namespace hpp
