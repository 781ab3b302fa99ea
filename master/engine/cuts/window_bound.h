#pragma once

#include "engine/barrier/window_search.h"
#include "engine/tree/plug_in.h"

namespace hpp {

// A Lagrangian bound for the root, from a search in each window of time (Guignard and Kim, "Lagrangean decomposition: a
// model yielding stronger Lagrangean bounds"). With prices p[w] on the shared columns that add up to nothing,
//
//   cost >= sum over the windows w of  min (c[w] + p[w]) x[w],   with the first stage's integers of w whole.
//
// The prices are the duals of the root's barrier run.
class WindowBound : public Separator {
 public:
  static constexpr std::string_view kName = "windows";

  using Separator::Separator;
  static bool applies(const Problem& problem) {
    return problem.can_use_barrier() && !problem.stages.window_breaks.empty();
  }

  // The heuristics will overwrite the duals of the root.
  Verdict examine(Candidate& candidate) override {
    if (candidate.node == 0 && !candidate.relaxed_point.empty() && !std::exchange(has_prices_, true))
      search_in_windows_.emplace(scenarios(), master_.first_stage_bounds(), candidate.relaxed_point, parameters_);
    return Verdict::open;
  }

  Verdict before_branching(Candidate& candidate) override {
    if (!search_in_windows_) return Verdict::open;
    const auto& settings = parameters_.windows;
    const double allowance = incumbent_.allowance(candidate.bound);
    const double goal_gaps =
        std::max(settings.goal_gaps, parameters_.scenario_work.enough_gaps / parameters_.options.effort);
    search_in_windows_->run(incumbent_.cost() - goal_gaps * allowance, settings.error_gaps * allowance);
    search_.state.statistics.nodes += search_in_windows_->nodes();
    candidate.bound = std::max(candidate.bound, search_in_windows_->bound());
    search_in_windows_.reset();
    return Verdict::open;
  }

 private:
  std::optional<WindowSearch> search_in_windows_;
  bool has_prices_ = false;
};

}  // namespace hpp
