#pragma once

#include "engine/heuristics/alternation.h"

namespace hpp {

// Local search over the hinted shifts of continuous columns, with all integer recourse chosen anew for each.
// Alternating stalls where a column and many scenarios' integers must move together, which is what a shift does.
class ShiftSearch : public Alternation {
 public:
  static constexpr std::string_view kName = "shift search";
  using Alternation::Alternation;

 protected:
  TrialPlan descend(TrialPlan best) {
    for (int sweep = 0; sweep < parameters_.shifts.sweeps && !best.point.empty() && !is_good_enough(); ++sweep) {
      const double cost_before = best.cost;
      std::vector<double> point = best.point;
      if (!shift_columns(point)) break;
      value(point, best);
      best = alternate(best, point);
      if (best.cost > cost_before - tolerance_) break;
    }
    return best;
  }

 private:
  struct Shift {
    size_t place = 0;  // among the probed columns
    std::vector<double> by;
    double gain = 0;
  };

  TrialPlan improve(Candidate& candidate) override {
    return is_promising(candidate.best) ? descend(candidate.best) : TrialPlan();
  }

  Shift best_shift(const std::vector<double>& point, size_t place, std::span<const std::vector<double>> shifts) {
    const std::vector<int>& columns = problem_.hints.probed_columns;
    ProbeRequest probe{point, {columns.begin() + place, columns.end()}, {{}}};
    for (const std::vector<double>& shift : shifts) {
      if (shift.size() > probe.columns.size()) continue;
      probe.shifts.push_back(shift);
      if (problem_.stages.first.violation(probe.shifted(probe.shifts.size() - 1)) > tolerance::kCut)
        probe.shifts.pop_back();
    }
    const std::vector<double> costs = scenarios().probe(probe);
    const size_t best = std::ranges::min_element(costs) - costs.begin();
    return {place, probe.shifts[best], best > 0 ? costs.front() - costs[best] : 0};
  }

  // Shifts compete for the same slack, so the most gainful are made first, and the others are probed again.
  bool shift_columns(std::vector<double>& point) {
    const SearchHints& hints = problem_.hints;
    std::vector<Shift> shifts;
    for (size_t place = 0; place < hints.probed_columns.size(); ++place) {
      Shift shift = best_shift(point, place, hints.shifts);
      if (shift.gain > parameters_.shifts.least_gain * tolerance_) shifts.push_back(std::move(shift));
    }
    std::ranges::stable_sort(shifts, std::greater{}, &Shift::gain);
    shifts.resize(std::min(shifts.size(), parameters_.shifts.per_sweep));
    for (const Shift& shift : shifts) {
      const double wanted = parameters_.shifts.gain_kept * shift.gain;
      if (&shift != &shifts.front() && best_shift(point, shift.place, {&shift.by, 1}).gain < wanted) continue;
      for (size_t k = 0; k < shift.by.size(); ++k) point[hints.probed_columns[shift.place + k]] += shift.by[k];
    }
    return !shifts.empty();
  }
};

}  // namespace hpp
