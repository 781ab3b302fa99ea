#include "plant/availability.h"

#include <algorithm>

namespace hpp {
namespace {

std::optional<Electrolyzer> up_to(Electrolyzer unit, double most_mw) {
  if (most_mw < unit.min_mw() || most_mw == 0) return std::nullopt;
  const CurvePoint last{most_mw, unit.hydrogen_kg_per_h(most_mw)};
  std::erase_if(unit.curve, [&](const CurvePoint& point) { return point.load_mw >= most_mw; });
  if (unit.curve.empty()) unit.curve = {last};
  unit.curve.push_back(last);
  return unit;
}

}  // namespace

Grid Availability::grid_of(const Grid& built) const {
  return {std::min(built.export_mw, export_mw), std::min(built.import_mw, import_mw),
          import_tariff_eur_per_mwh.value_or(built.import_tariff_eur_per_mwh)};
}

Plant Availability::applied_to(Plant plant) const {
  plant.grid = grid_of(plant.grid);
  plant.battery.charge_mw *= battery;
  plant.battery.discharge_mw *= battery;
  if (plant.electrolyzer && electrolyzer < 1)
    plant.electrolyzer = up_to(*plant.electrolyzer, electrolyzer * plant.electrolyzer->max_mw());
  return plant;
}

Availability throughout(std::span<const Availability> steps, const Grid& grid) {
  Availability all;
  double tariffs = 0;
  for (const Availability& step : steps) {
    all.export_mw = std::min(all.export_mw, step.export_mw);
    all.import_mw = std::min(all.import_mw, step.import_mw);
    all.battery = std::min(all.battery, step.battery);
    all.electrolyzer = std::min(all.electrolyzer, step.electrolyzer);
    tariffs += step.grid_of(grid).import_tariff_eur_per_mwh;
  }
  if (std::ranges::any_of(steps, [](const Availability& step) { return step.import_tariff_eur_per_mwh.has_value(); }))
    all.import_tariff_eur_per_mwh = tariffs / static_cast<double>(steps.size());
  return all;
}

}  // namespace hpp
