#include "engine/polish.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "engine/barrier.h"
#include "engine/benders_cuts.h"
#include "engine/rounding_dive.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr int kTurns = 6;
constexpr int kRoundsPerTurn = 80;
constexpr size_t kShiftsPerSweep = 8;
constexpr double kShareOfGap = 0.05;  // gains below this share of the allowed gap are not pursued
constexpr double kWindowsTimesScenarios = 600;

}  // namespace

Polisher::Polisher(ScenarioPool& scenarios, Incumbent& incumbent, const BendersHints& hints)
    : scenarios_(scenarios),
      incumbent_(incumbent),
      hints_(hints),
      windows_left_(static_cast<int>(kWindowsTimesScenarios / std::max(9, scenarios.job().problem.scenario_count()))),
      next_window_(windows_left_) {}

bool Polisher::is_good_enough() const { return incumbent_.cost() - bound_ <= 6 * tolerance_; }

void Polisher::aim_at(double bound) {
  bound_ = bound;
  tolerance_ = kShareOfGap * incumbent_.allowance(bound);
}

void Polisher::run_briefly(const std::vector<double>& point, double bound) {
  aim_at(bound);
  constexpr double kFarInGaps = 3;
  if (start_from(point).cost > bound + kFarInGaps * incumbent_.allowance(bound)) refit_integers(point);
}

// The relaxation's integer columns may ask for more than any true recourse can give. So they take turns with the
// scenarios' choices too: they are relaxed to fit the choices, and then rounded down.
void Polisher::refit_integers(std::vector<double> point) {
  constexpr int kRefits = 10;
  const Stages& stages = scenarios_.stages();
  Plan best;
  value(point, best);
  for (int turn = 0; turn < kRefits && !is_good_enough(); ++turn) {
    point = best_for_choices(point, stages.first.columns);
    if (!point.empty()) point = best_for_choices(point, rounded_down(stages, stages.first.columns, point));
    if (point.empty()) return;
    best.failures = 0;
    if (!value(point, best)) return;
  }
}

void Polisher::run(const std::vector<double>& point, double bound) {
  aim_at(bound);
  Plan best;
  const auto keep_better = [&](Plan plan) {
    if (plan.cost < best.cost) best = std::move(plan);
  };
  // The costly searches are for plans that may still overtake the incumbent.
  const auto is_promising = [&] {
    return best.cost - incumbent_.cost() <= (incumbent_.cost() - bound_) / 4 && !incumbent_.settles(bound_);
  };
  const bool in_doubt = has_auxiliary_between(point, 0.05, 0.95);
  if (in_doubt) keep_better(round_auxiliaries(point, 0.5));
  if (!in_doubt || best.point.empty() || is_promising()) keep_better(start_from(point));
  if (hints_.use_barrier && (hints_.whole_auxiliaries.empty() || best.point.empty()) && !is_good_enough())
    keep_better(take_turns({}, dive(point, {0, 1}, 5, 0.05)));
  if (best.point.empty() && !is_good_enough()) {
    scenarios_.tell(RoundIntegers{.to_upper_bounds = true});
    keep_better(take_turns({}, point));
  }
  if (has_auxiliary_between(point, 0.25, 0.55) && is_promising()) keep_better(round_auxiliaries(point, 0.3));
  if (is_promising()) best = descend(best);
  while (hints_.use_barrier && windows_left_ > 0 && is_promising()) {
    Plan trial = redo_window(best.point);
    const bool gains = trial.cost < best.cost - tolerance_;
    if (!gains) --windows_left_;
    keep_better(gains ? descend(trial) : trial);
  }
}

bool Polisher::has_auxiliary_between(const std::vector<double>& point, double low, double high) const {
  return hints_.use_barrier &&
         std::ranges::any_of(hints_.whole_auxiliaries, [&](int j) { return low < point[j] && point[j] < high; });
}

Polisher::Plan Polisher::round_auxiliaries(const std::vector<double>& point, double up_from) {
  std::vector<lp::Column> bounds = with_integers_of(scenarios_.stages(), point);
  for (const int j : hints_.whole_auxiliaries) bounds[j].integer = true;
  const std::vector<double> rounded = dive_by_rounding(scenarios_, bounds, point, up_from, 4 * tolerance_);
  return rounded.empty() ? Plan() : start_from(rounded);
}

Polisher::Plan Polisher::start_from(const std::vector<double>& point) {
  Plan plan;
  value(point, plan);
  return take_turns(plan, point);
}

Polisher::Plan Polisher::redo_window(const std::vector<double>& point) {
  // Irrational strides visit places, widths and roundings evenly, and repeat exactly.
  const auto spread = [&](double stride) { return next_window_ * stride - std::floor(next_window_ * stride); };
  const double centre = spread(std::numbers::phi);
  const double reach = 0.05 + 0.15 * spread(std::numbers::sqrt2);
  const double split = 0.02 + 0.8 * spread(std::numbers::sqrt3);
  --next_window_;
  scenarios_.value(point);
  return take_turns({}, dive(point, {centre - reach, centre + reach}, 2, split));
}

// Relaxes the choices in a window and rounds them again in stages, the surest first, so that the others can adapt.
// Fractions above `split` end up rounded up.
std::vector<double> Polisher::dive(const std::vector<double>& point, const ReleaseIntegers& window, int stages,
                                   double split) {
  scenarios_.tell(window);
  const std::vector<lp::Column> bounds =
      without_auxiliaries(scenarios_.stages(), with_integers_of(scenarios_.stages(), point));
  for (int stage = 1; stage <= stages; ++stage) {
    if (!run_barrier(scenarios_, IntegerRecourse::partly_fixed, bounds, {4 * tolerance_}).converged) {
      if (stage == 1) return {};
      stage = stages;  // taking turns may still repair what the rounding broke
    }
    const double done = 1.0 * stage / stages;
    const RoundIntegers rounding{split * done, stage == stages ? split : 1 - (1 - split) * done};
    scenarios_.tell(rounding);
  }
  return point;
}

// Taking turns stalls where a column and many scenarios' choices must move together, which a shift does.
Polisher::Plan Polisher::descend(Plan best) {
  for (int sweep = 0; sweep < kTurns && !best.point.empty() && !is_good_enough(); ++sweep) {
    const double cost_before = best.cost;
    std::vector<double> point = best.point;
    if (!shift_columns(point)) break;
    value(point, best);
    best = take_turns(best, point);
    if (best.cost > cost_before - tolerance_) break;
  }
  return best;
}

Polisher::Shift Polisher::best_shift(const std::vector<double>& point, size_t place,
                                     std::span<const std::vector<double>> shifts) {
  ProbeRequest probe{point, {hints_.probed_columns.begin() + place, hints_.probed_columns.end()}, {{}}};
  for (const std::vector<double>& shift : shifts) {
    if (shift.size() > probe.columns.size()) continue;
    probe.shifts.push_back(shift);
    const std::vector<double> trial = probe.shifted(probe.shifts.size() - 1);
    if (scenarios_.stages().first.violation(trial) > tolerance::kCut) probe.shifts.pop_back();
  }
  const std::vector<double> costs = scenarios_.probe(probe);
  const size_t best = std::ranges::min_element(costs) - costs.begin();
  return {place, probe.shifts[best], best > 0 ? costs.front() - costs[best] : 0};
}

// Shifts compete for the same slack, so the most gainful are made first.
bool Polisher::shift_columns(std::vector<double>& point) {
  std::vector<Shift> shifts;
  for (size_t place = 0; place < hints_.probed_columns.size(); ++place) {
    Shift shift = best_shift(point, place, hints_.shifts);
    if (shift.gain > tolerance_ / 2) shifts.push_back(std::move(shift));
  }
  std::ranges::stable_sort(shifts, std::greater{}, &Shift::gain);
  shifts.resize(std::min(shifts.size(), kShiftsPerSweep));
  for (const Shift& shift : shifts) {
    if (&shift != &shifts.front() && best_shift(point, shift.place, {&shift.by, 1}).gain < shift.gain / 2) continue;
    for (size_t k = 0; k < shift.by.size(); ++k) point[hints_.probed_columns[shift.place + k]] += shift.by[k];
  }
  return !shifts.empty();
}

// Also leaves the scenarios with their best choices for the point. Returns whether another turn promises a gain.
bool Polisher::value(const std::vector<double>& point, Plan& best) {
  const ScenarioPool::Valuation valuation = scenarios_.value(point);
  const double cost = valuation.cost.value_or(lp::kInfinity);
  // A repair that has failed twice seldom works.
  const bool promising =
      valuation.integers_changed && (valuation.cost ? cost <= best.cost - tolerance_ : ++best.failures < 3);
  incumbent_.offer(cost, point);
  if (cost < best.cost) best = {cost, point};
  return promising;
}

Polisher::Plan Polisher::take_turns(Plan best, std::vector<double> point) {
  for (int turn = 0; turn < kTurns && !point.empty() && !is_good_enough(); ++turn) {
    point = best_for_choices(point, with_integers_of(scenarios_.stages(), point));
    if (point.empty() || !value(point, best)) break;
  }
  return best;
}

std::vector<double> Polisher::best_for_choices(const std::vector<double>& start, std::span<const lp::Column> bounds) {
  if (!hints_.use_barrier) return best_by_cuts(start, bounds);
  return run_barrier(scenarios_, IntegerRecourse::fixed, without_auxiliaries(scenarios_.stages(), bounds),
                     {tolerance_, tolerance::kCut})
      .point;
}

// Empty if the choices allow no point.
std::vector<double> Polisher::best_by_cuts(const std::vector<double>& start, std::span<const lp::Column> bounds) {
  MasterProblem master(scenarios_.stages());
  BendersCuts cuts(scenarios_, IntegerRecourse::fixed, master);
  std::vector<ColumnRange> ranges;
  for (int j = 0; j < start.size(); ++j) {
    if (std::exchange(master.model().columns[j].integer, false))
      ranges.push_back({j, bounds[j].lower, bounds[j].upper});
  }
  master.enter(ranges);
  std::vector<double> first = start;
  for (int j = 0; j < first.size(); ++j) first[j] = std::clamp(first[j], bounds[j].lower, bounds[j].upper);
  cuts.cut_at(first);
  for (int round = 0; round < kRoundsPerTurn; ++round) {
    if (master.solve() != lp::Status::optimal || !cuts.separate(tolerance_)) break;
  }
  return cuts.best_point();
}

}  // namespace hpp
