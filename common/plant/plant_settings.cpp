#include "plant/plant_settings.h"

#include <fmt/core.h>

#include <array>

namespace hpp {
namespace {

constexpr size_t kMaxCurvePoints = 50;
constexpr double kMaxHydrogenKgPerHour = 1e7;
constexpr double kMaxStartCostEur = 1e8;
constexpr double kRounding = 1e-9;

Grid read_grid(const Setting& table) {
  table.expect({"export_mw", "import_mw"});
  return {.export_mw = table["export_mw"].number({0, kMaxPowerMw, true}),
          .import_mw = table["import_mw"].number(kPower)};
}

double read_level(const Setting& level, const Battery& battery) {
  const double share = level.number(kShare);
  if (share < battery.soc_min || share > battery.soc_max)
    level.fail(fmt::format("{} lies outside soc_min to soc_max, {} to {}", share, battery.soc_min, battery.soc_max));
  return share;
}

Battery read_battery(const Setting& table, double day_hours) {
  table.expect({"energy_mwh", "charge_mw", "discharge_mw", "soc_min", "soc_max", "soc_start", "soc_end"});
  Battery battery;
  battery.energy_mwh = table["energy_mwh"].number({0, kMaxEnergyMwh});
  battery.charge_mw = table["charge_mw"].number(kPower);
  battery.discharge_mw = table["discharge_mw"].number(kPower);
  battery.soc_min = table["soc_min"].otherwise(0).number(kShare);
  battery.soc_max = table["soc_max"].otherwise(1).number(kShare);
  if (battery.soc_min > battery.soc_max)
    table["soc_min"].fail(fmt::format("{} is above soc_max, {}", battery.soc_min, battery.soc_max));
  battery.soc_start = read_level(table["soc_start"].otherwise((battery.soc_min + battery.soc_max) / 2), battery);
  battery.soc_end = read_level(table["soc_end"].otherwise(battery.soc_start), battery);
  const double rise_mwh = battery.end_mwh() - battery.start_mwh();
  if (rise_mwh > battery.charge_mw * day_hours + kRounding)
    table["soc_end"].fail(
        fmt::format("cannot be reached: it is {:g} MWh above soc_start, and {} MW charges {:g} MWh in a day", rise_mwh,
                    battery.charge_mw, battery.charge_mw * day_hours));
  return battery;
}

double slope(const CurvePoint& from, const CurvePoint& to) {
  return (to.hydrogen_kg_per_h - from.hydrogen_kg_per_h) / (to.load_mw - from.load_mw);
}

std::vector<CurvePoint> read_curve(const Setting& list) {
  std::vector<CurvePoint> curve;
  for (const Setting& entry : list.items(2, kMaxCurvePoints)) {
    const std::vector<Setting> pair = entry.items(2, 2);
    const CurvePoint point{pair[0].number(kPower), pair[1].number({0, kMaxHydrogenKgPerHour})};
    const size_t before = curve.size();
    if (before >= 1 && point.load_mw <= curve.back().load_mw)
      entry.fail("the loads must rise, from least to full load");
    if (before >= 1 && slope(curve.back(), point) < 0) entry.fail("more load cannot make less hydrogen");
    if (before >= 2 && slope(curve.back(), point) > slope(curve[before - 2], curve.back()) * (1 + kRounding))
      entry.fail("the curve must be concave, but this segment is steeper than the one before");
    curve.push_back(point);
  }
  return curve;
}

Electrolyzer read_electrolyzer(const Setting& table) {
  table.expect({"curve", "standby_mw", "start_cost_eur", "hydrogen_eur_per_kg"});
  Electrolyzer electrolyzer;
  electrolyzer.curve = read_curve(table["curve"]);
  electrolyzer.standby_mw = table["standby_mw"].otherwise(0).number({0, electrolyzer.max_mw()});
  electrolyzer.start_cost_eur = table["start_cost_eur"].otherwise(0).number({0, kMaxStartCostEur});
  electrolyzer.hydrogen_eur_per_kg = table["hydrogen_eur_per_kg"].number({0, kMaxPrice});
  return electrolyzer;
}

}  // namespace

Plant read_plant(const Setting& table, double day_hours) {
  table.expect({"grid", "battery", "electrolyzer"});
  Plant plant;
  plant.grid = read_grid(table["grid"]);
  if (table["battery"].given()) plant.battery = read_battery(table["battery"], day_hours);
  if (table["electrolyzer"].given()) plant.electrolyzer = read_electrolyzer(table["electrolyzer"]);
  return plant;
}

Value to_value(const Plant& plant) {
  Value table;
  table["grid"] = Value::Table{{"export_mw", plant.grid.export_mw}, {"import_mw", plant.grid.import_mw}};
  if (const Battery& battery = plant.battery; battery.energy_mwh + battery.charge_mw + battery.discharge_mw > 0) {
    table["battery"] = Value::Table{
        {"energy_mwh", battery.energy_mwh}, {"charge_mw", battery.charge_mw}, {"discharge_mw", battery.discharge_mw},
        {"soc_min", battery.soc_min},       {"soc_max", battery.soc_max},     {"soc_start", battery.soc_start},
        {"soc_end", battery.soc_end}};
  }
  if (const std::optional<Electrolyzer>& electrolyzer = plant.electrolyzer) {
    Value::List curve;
    for (const CurvePoint& point : electrolyzer->curve)
      curve.emplace_back(Value::List{point.load_mw, point.hydrogen_kg_per_h});
    table["electrolyzer"] = Value::Table{{"curve", curve},
                                         {"standby_mw", electrolyzer->standby_mw},
                                         {"start_cost_eur", electrolyzer->start_cost_eur},
                                         {"hydrogen_eur_per_kg", electrolyzer->hydrogen_eur_per_kg}};
  }
  return table;
}

std::string_view to_string(ElectrolyzerState state) {
  constexpr std::array<std::string_view, 3> kNames{"off", "standby", "on"};
  return kNames[static_cast<int>(state)];
}

}  // namespace hpp
