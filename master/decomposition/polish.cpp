#include "decomposition/polish.h"

#include <algorithm>
#include <cstdio>

#include "decomposition/barrier.h"
#include "decomposition/benders_cuts.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr int kTurns = 6;
constexpr size_t kShiftsPerSweep = 8;
constexpr int kRoundsPerTurn = 80;
constexpr double kShareOfGap = 0.05;  // gains below this share of the allowed gap are not pursued

}  // namespace

Polisher::Polisher(ScenarioPool& scenarios, Incumbent& incumbent, const Deadline& deadline, const BendersHints& hints)
    : scenarios_(scenarios), incumbent_(incumbent), deadline_(deadline), hints_(hints) {}

bool Polisher::is_good_enough() const { return incumbent_.cost() - bound_ <= 6 * tolerance_ || deadline_.passed(); }

void Polisher::run(const std::vector<double>& point, double bound) {
  bound_ = bound;
  tolerance_ = kShareOfGap * incumbent_.allowance(bound);
  if (getenv("HPP_TRACE")) fprintf(stderr, " polish bound %.1f up %g down %g\n", bound, point[0], point[1]);
  if (getenv("PLAN")) { for (int j=2;j<26;++j) fprintf(stderr,"%.2f ",point[j]); fprintf(stderr," LP %g/%g %.0f\n",point[0],point[1],bound);}
  const int starts = getenv("P_S") ? atoi(getenv("P_S")) : 15;
  const auto say = [](const char* s) {
    if (getenv("HPP_TRACE")) fprintf(stderr, "  start %s\n", s);
  };
  if (hints_.use_barrier && (starts & 1)) {
    static const double threshold = getenv("P_T") ? atof(getenv("P_T")) : 0.05;
    scenarios_.ask({.recourse = Recourse::rounded, .threshold = threshold}, scenarios_.all_groups());
    descend(take_turns({}, point));
  }
  if (is_good_enough()) return;
  if (starts & 2) {
    say("dp");
    Plan best;
    value(point, best);
    descend(take_turns(best, point));
  }
  if (is_good_enough()) return;
  if (starts & 4) {
    say("soft");
    Plan best;
    std::vector<double> repaired = point;
    for (int j : hints_.probed_columns) repaired[j] = 0;
    value(repaired, best);
    descend(take_turns(best, repaired));
  }
  if (is_good_enough()) return;
  if (starts & 8) {
    say("on");
    scenarios_.ask({.recourse = Recourse::rounded, .threshold = -1}, scenarios_.all_groups());
    descend(take_turns({}, point));
  }
}

// Taking turns stalls where a column and many scenarios' choices must move together, which a shift does.
Polisher::Plan Polisher::descend(Plan best) {
  for (int sweep = 0; sweep < kTurns && !best.point.empty() && !is_good_enough(); ++sweep) {
    const double cost_before = best.cost;
    std::vector<double> point = best.point;
    if (!shift_columns(point)) break;
    if (getenv("HPP_TRACE")) fprintf(stderr, "  shifted\n");
    value(point, best);
    best = take_turns(best, point);
    if (best.cost > cost_before - tolerance_) break;
  }
  return best;
}

Polisher::Shift Polisher::best_shift(const std::vector<double>& point, size_t place,
                                     std::span<const std::vector<double>> shifts) {
  Probe probe{{hints_.probed_columns.begin() + place, hints_.probed_columns.end()}, {{}}};
  for (const std::vector<double>& shift : shifts) {
    if (shift.size() > probe.columns.size()) continue;
    probe.shifts.push_back(shift);
    const std::vector<double> trial = probe.shifted(point, probe.shifts.size() - 1);
    if (scenarios_.stages().first.violation(trial) > tolerance::kCut) probe.shifts.pop_back();
  }
  const std::vector<double> costs = scenarios_.probe(point, probe);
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
    if (getenv("HPP_TRACE")) fprintf(stderr, "   t%zu by %.2f gain %.1f\n", shift.place, shift.by[0], shift.gain);
    for (size_t k = 0; k < shift.by.size(); ++k) point[hints_.probed_columns[shift.place + k]] += shift.by[k];
  }
  return !shifts.empty();
}

// Also leaves the scenarios with their best choices for the point. Returns whether another turn promises a gain.
bool Polisher::value(const std::vector<double>& point, Plan& best) {
  const ScenarioPool::Valuation valuation = scenarios_.value(point);
  if (getenv("HPP_TRACE")) fprintf(stderr, "  value %.1f\n", valuation.cost.value_or(0));
  const double cost = valuation.cost.value_or(lp::kInfinity);
  const bool promising = valuation.choices_changed && cost <= best.cost - tolerance_;
  incumbent_.offer(cost, point);
  if (cost < best.cost) best = {cost, point};
  return promising;
}

Polisher::Plan Polisher::take_turns(Plan best, std::vector<double> point) {
  for (int turn = 0; turn < kTurns && !is_good_enough(); ++turn) {
    point = best_for_choices(point);
    if (point.empty() || !value(point, best)) break;
  }
  return best;
}

std::vector<double> Polisher::best_for_choices(const std::vector<double>& start) {
  if (!hints_.use_barrier) return best_by_cuts(start);
  std::vector<lp::Column> box = scenarios_.stages().first.columns;
  for (size_t j = 0; j < box.size(); ++j) {
    if (box[j].integer) box[j].lower = box[j].upper = start[j];
  }
  return run_barrier(scenarios_, Recourse::chosen, box, {tolerance_, tolerance::kCut}).point;
}

// Empty if the choices allow no point.
std::vector<double> Polisher::best_by_cuts(const std::vector<double>& start) {
  MasterProblem master(scenarios_.stages());
  BendersCuts cuts(scenarios_, Recourse::chosen, master);
  std::vector<ColumnRange> fixed;
  for (int j = 0; j < start.size(); ++j) {
    if (master.model().columns[j].integer) fixed.push_back({j, start[j], start[j]});
  }
  master.enter(fixed);
  cuts.cut_at(start);
  for (int round = 0; round < kRoundsPerTurn && !deadline_.passed(); ++round) {
    if (master.solve() != lp::Status::optimal || !cuts.separate(tolerance_)) break;
  }
  return cuts.best_point();
}

}  // namespace hpp
