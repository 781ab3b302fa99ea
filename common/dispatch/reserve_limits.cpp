#include "dispatch/reserve_limits.h"

#include <algorithm>
#include <cmath>

#include "plant/asset_rows.h"

namespace hpp {
namespace {

double whole_mw(double mw) { return std::floor(mw + tolerance::kSimplex); }

double battery_span_mw(const DispatchProblem& day, int step) {
  const Battery& battery = day.plant.battery;
  const double usable_mw = (battery.max_mwh() - least_level_mwh(battery, step == day.steps() - 1)) / day.step_hours;
  // Free space gives more headroom than stored energy does, so the span is widest where it can just charge at full
  // power.
  const double stored_mw = usable_mw - battery.charge_efficiency * battery.charge_mw;
  return std::min(usable_mw / battery.charge_efficiency,
                  battery.charge_mw + std::min(battery.discharge_mw, battery.discharge_efficiency * stored_mw));
}

}  // namespace

double whole_battery_span_mw(const DispatchProblem& day, int step) { return whole_mw(battery_span_mw(day, step)); }

double load_range_mw(const Plant& plant) {
  return plant.electrolyzer ? plant.electrolyzer->max_mw() - plant.electrolyzer->min_mw() : 0;
}

double plant_span_mw(const DispatchProblem& day, int step) {
  const Plant& plant = day.plant;
  return whole_mw(
      std::min(battery_span_mw(day, step) + load_range_mw(plant), plant.grid.export_mw + plant.grid.import_mw));
}

// What generation and the electrolyzer cannot make up drives the two outcomes' levels apart. Under the causal guarantee
// they begin at one level, and otherwise at opposite ends at best.
double lasting_span_mw(const DispatchProblem& day, int first_step, int end_step, int calls) {
  const Battery& battery = day.plant.battery;
  const UncertaintySet& set = *day.uncertainty;
  const int steps = std::min(calls, end_step - first_step);
  double span_mw = lp::kInfinity;
  if (steps <= 0 || battery.self_discharge_per_day > 0) return span_mw;
  const double apart_mwh = (set.causal ? 1 : 2) * (battery.max_mwh() - battery.min_mwh());
  const double battery_mw = apart_mwh / (steps * day.step_hours * battery.charge_efficiency);
  for (int from = first_step; from + steps <= end_step; ++from) {
    double sum_mw = 0;
    double most_mw = 0;
    for (int t = from; t < from + steps; ++t) {
      const double available_mw = set.budget.wind >= steps ? set.least_available_mw(t) : set.available_mw[t];
      sum_mw += available_mw;
      most_mw = std::max(most_mw, available_mw);
    }
    // With losses, a step that brings the levels together counts for more than one that drives them apart.
    const double generation_mw = std::max(sum_mw / steps + battery_mw, battery.has_losses() ? most_mw : 0);
    span_mw = std::min(span_mw, whole_mw(load_range_mw(day.plant) + generation_mw + tolerance::kViolationMw));
  }
  return span_mw;
}

// The dispatch is a flow of energy, so a MW more in any row is worth at most its hydrogen, a cycle's wear and the
// tariff; the factor is a margin.
double dual_limit(const DispatchProblem& day) {
  const double per_eur_per_mwh = 4 * std::max(1.0, day.step_hours);
  const double costs = 2 * day.plant.battery.wear_cost_eur_per_mwh + day.plant.grid.import_tariff_eur_per_mwh;
  if (!day.plant.electrolyzer) return 1 + per_eur_per_mwh * costs;
  const std::vector<CurvePoint>& curve = day.plant.electrolyzer->curve;
  double steepest = 0;
  for (size_t k = 1; k < curve.size(); ++k) {
    steepest = std::max(steepest, std::abs(curve[k].hydrogen_kg_per_h - curve[k - 1].hydrogen_kg_per_h) /
                                      (curve[k].load_mw - curve[k - 1].load_mw));
  }
  return 1 + per_eur_per_mwh * (costs + steepest * day.plant.electrolyzer->margin_eur_per_kg());
}

double widest_cost_eur(const DispatchProblem& day) {
  const Plant& plant = day.plant;
  const double hours = day.step_hours;
  double step_eur = plant.battery.wear_cost_eur(plant.battery.charge_mw + plant.battery.discharge_mw, hours) +
                    hours * plant.grid.import_tariff_eur_per_mwh * plant.grid.import_mw;
  if (const std::optional<Electrolyzer>& unit = plant.electrolyzer)
    step_eur += unit->start_cost_eur + hours * unit->margin_eur_per_kg() * unit->curve.back().hydrogen_kg_per_h;
  double widest_eur = 1;
  for (int t = 0; t < day.steps(); ++t) {
    const double price = std::max(std::abs(day.call_up_price[t]), std::abs(day.call_down_price[t]));
    widest_eur += step_eur + hours * price * plant_span_mw(day, t);
  }
  return widest_eur;
}

std::optional<std::string> beyond_reserve_model(const Plant& plant) {
  if (!plant.battery.charge_curve.empty()) return "the reserve scheme cannot plan with plant.battery.charge_curve";
  if (plant.battery.cycles_per_day) return "the reserve scheme cannot plan with plant.battery.cycles_per_day";
  if (plant.hydrogen_storage && plant.hydrogen_storage->end_kg > plant.hydrogen_storage->start_kg)
    return "the reserve scheme cannot plan to fill the storage: plant.hydrogen_storage.end_kg is above start_kg";
  return {};
}

}  // namespace hpp
