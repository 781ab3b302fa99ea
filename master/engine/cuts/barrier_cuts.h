#pragma once

#include <cmath>

#include "engine/barrier/rounding.h"
#include "engine/tree/plug_in.h"

namespace hpp {

// Benders cuts from one run of the barrier method at each node (Mehrotra, "On the implementation of a primal-dual
// interior point method"). By weak duality any multipliers u of a scenario's rows give an optimality cut,
//
//   cost[g] >= u (h - T x) + min over the bounds of y of (q - u W) y,
//
// however inexact they are. At an infeasible node they diverge along a ray, and the same without q is a feasibility
// cut. A run that converges also gives the point to branch on, and a leaf's heuristics their start.
class BarrierCuts : public Separator {
 public:
  static constexpr std::string_view kName = "barrier";
  using Separator::Separator;
  static bool applies(const Problem& problem) { return problem.can_use_barrier(); }

  Verdict examine(Candidate& candidate) override {
    const auto [entry, is_new] = results_.try_emplace(candidate.node);
    BarrierResult& result = entry->second;
    if (is_new) {
      result = run(candidate);
      if (!result.converged) add_feasibility_cuts(result.point);
      add_optimality_cuts(result.point);
      return Verdict::changed;
    }
    if (result.converged) candidate.relaxed_point = result.point;
    if (result.converged && candidate.leaf) candidate.start = {.point = result.point};
    return Verdict::open;
  }

 private:
  BarrierResult run(const Candidate& candidate) {
    const auto& settings = parameters_.barrier_cuts;
    // Before the first cuts, the root's bound says nothing of the cost's size.
    const double allowance = incumbent_.allowance(++search_.barrier_nodes > 1 ? candidate.bound : 0);
    const double cost_error = (candidate.leaf ? settings.leaf_error_gaps : settings.node_error_gaps) * allowance;
    // Auxiliary variables double a run's time, so they are free only at nodes whose bound is likely to be final.
    std::vector<lp::Column> bounds(master_.first_stage_bounds().begin(), master_.first_stage_bounds().end());
    if (!candidate.leaf && !has_many_integers(problem_.stages, parameters_))
      bounds = without_auxiliaries(problem_.stages, bounds);
    BarrierResult result = run_barrier(scenarios(), IntegerRecourse::relaxed, bounds, {cost_error}, parameters_);
    for (size_t j = 0; j < bounds.size(); ++j) {
      const double whole = std::round(result.point[j]);
      if (bounds[j].integer && std::abs(result.point[j] - whole) < settings.nearly_whole) result.point[j] = whole;
    }
    return result;
  }

  void add_optimality_cuts(const std::vector<double>& point) {
    const auto usable = [&](const lp::Term& term) {
      return std::abs(term.coefficient) < parameters_.barrier_cuts.largest_slope;
    };
    std::vector<GroupReply> replies = scenarios().ask(BarrierCutRequest{point});
    for (GroupReply& reply : replies) {
      std::optional<lp::Row>& cut = reply.optimality_cut;
      if (cut && !(std::isfinite(cut->lower) && std::ranges::all_of(cut->terms, usable))) cut.reset();
      if (cut) drop_faint_terms(*cut);
    }
    benders().add_cuts(std::move(replies), Scope::local);
  }

  void add_feasibility_cuts(const std::vector<double>& point) {
    for (GroupReply& reply : scenarios().ask(BarrierCutRequest{point, true})) {
      // Any term that is not finite shows in the cost, which is the cut's value at the point.
      if (!reply.cost || !std::isfinite(*reply.cost) || reply.optimality_cut->terms.empty()) continue;
      drop_faint_terms(*reply.optimality_cut);
      master_.add_cut(std::move(*reply.optimality_cut), Scope::local);
    }
  }

  // A barrier's duals are never quite zero, and Clp fails on rows that span ten orders of magnitude. So the faintest
  // terms of `terms >= lower` are taken at their largest instead, which keeps the cut valid.
  void drop_faint_terms(lp::Row& cut) const {
    double largest = 0;
    for (const lp::Term& term : cut.terms) largest = std::max(largest, std::abs(term.coefficient));
    std::erase_if(cut.terms, [&](const lp::Term& term) {
      if (!(std::abs(term.coefficient) < parameters_.barrier_cuts.faint_term * largest)) return false;
      const lp::Column& range = problem_.stages.first.columns[term.column];
      cut.lower -= term.coefficient * (term.coefficient > 0 ? range.upper : range.lower);
      return true;
    });
  }

  std::map<int, BarrierResult> results_;  // by node
};

}  // namespace hpp
