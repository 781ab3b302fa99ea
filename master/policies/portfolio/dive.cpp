#include "policies/portfolio/dive.h"

namespace hpp::portfolio {

Dive::Dive(const lp::Model& model, const lp::Basis& basis) : simplex_(model) {
  simplex_.set_basis(basis);
  simplex_.keep_factorization();
  if (simplex_.solve() != lp::Status::optimal)
    throw SolverError("a program has no solution, though its duties are soft");
}

void Dive::make_whole(std::span<const ProgramStep> steps, std::span<const lp::Variable> volumes_mw, double lot_mw) {
  const auto round_one = [&] {
    return std::ranges::any_of(steps, [&](const ProgramStep& step) { return round_step(step.assets); }) ||
           (lot_mw > 0 && std::ranges::any_of(volumes_mw, [&](lp::Variable mw) { return round(mw, lot_mw); }));
  };
  while (round_one()) continue;
}

double Dive::deviation_in_lots(const ProgramRows& rows, int step, double lot_mw) {
  const double lots = rows.steps[step].deviation_mw.at(point()) / lot_mw;
  const double nearest = std::round(lots), other = nearest + (lots > nearest ? 1 : -1);
  if (std::abs(lots - nearest) * lot_mw <= tolerance::kFeasibility) return nearest;
  const auto missing_kw_and_cost = [&](double whole_lots) {
    const int surplus = rows.surplus_columns[step];
    const double sold_mw = std::max(0.0, whole_lots * lot_mw);
    simplex_.set_column_bounds(surplus, sold_mw, sold_mw);
    const double cost_eur = cost_with({surplus + 1}, sold_mw - whole_lots * lot_mw);
    return std::pair(std::isinf(cost_eur) ? cost_eur : std::round(1000 * rows.steps[step].missing_mw.at(point())),
                     cost_eur);
  };
  const std::pair of_nearest = missing_kw_and_cost(nearest);
  return missing_kw_and_cost(other) < of_nearest ? other : nearest;
}

bool Dive::round(lp::Variable column, double unit) {
  const double units = point()[column.column] / unit;
  const double nearest = std::round(units);
  if (std::abs(units - nearest) * unit <= tolerance::kCut) return false;
  choose(column, nearest * unit, (nearest + (units > nearest ? 1 : -1)) * unit);
  return true;
}

bool Dive::round_step(const PlantStep& assets) {
  if (assets.state && (round(assets.state->on, 1) || round(assets.state->awake, 1))) return true;
  const BatteryStep& battery = assets.battery;
  if (!battery.discharging) return false;
  const double charge_mw = point()[battery.charge_mw->column], discharge_mw = point()[battery.discharge_mw->column];
  if (std::min(charge_mw, discharge_mw) <= tolerance::kFeasibility) return false;
  choose(*battery.discharging, discharge_mw > charge_mw ? 1 : 0, discharge_mw > charge_mw ? 0 : 1);
  return true;
}

void Dive::choose(lp::Variable column, double likely, double other) {
  const double other_cost = cost_with(column, other);
  const double likely_cost = cost_with(column, likely);
  if (likely_cost > other_cost) cost_with(column, other);
  if (std::min(likely_cost, other_cost) == lp::kInfinity) throw SolverError("a dive has reached a dead end");
}

double Dive::cost_with(lp::Variable column, double value) {
  simplex_.set_column_bounds(column.column, value, value);
  return simplex_.solve() == lp::Status::optimal ? simplex_.objective() : lp::kInfinity;
}

}  // namespace hpp::portfolio
