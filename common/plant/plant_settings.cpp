#include "plant/plant_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace hpp {
namespace {

constexpr size_t kMaxCurvePoints = 50;
constexpr double kMaxHydrogenKgPerHour = 1e7;
constexpr double kMaxStartCostEur = 1e8;
constexpr double kMaxHydrogenKg = 1e9;
constexpr double kMaxCycles = 1000;
constexpr double kRounding = 1e-9;
constexpr Range kCost{0, kMaxPrice};
constexpr Range kEfficiency{0.1, 1};

Grid read_grid(const Setting& table) {
  table.expect({"export_mw", "import_mw", "import_tariff_eur_per_mwh"});
  return {.export_mw = table["export_mw"].number({0, kMaxPowerMw, true}),
          .import_mw = table["import_mw"].number(kPower),
          .import_tariff_eur_per_mwh = table["import_tariff_eur_per_mwh"].otherwise(0).number(kCost)};
}

std::vector<ChargeLimit> read_charge_curve(const Setting& list) {
  std::vector<ChargeLimit> curve;
  double slope_before = 0;
  for (const Setting& entry : list.items(2, kMaxCurvePoints)) {
    const std::vector<Setting> pair = entry.items(2, 2);
    const ChargeLimit point{pair[0].number(kShare), pair[1].number(kShare)};
    if (!curve.empty()) {
      if (point.soc <= curve.back().soc) entry.fail("the states of charge must rise");
      const double slope_here = (point.share - curve.back().share) / (point.soc - curve.back().soc);
      if (slope_here > slope_before + kRounding)
        entry.fail("the share of charge_mw must stay level or fall ever faster");
      slope_before = slope_here;
    }
    curve.push_back(point);
  }
  if (curve.front().soc != 0 || curve.back().soc != 1) list.fail("must run from a state of charge of 0 to one of 1");
  return curve;
}

// The level after a day of charging at full power.
double reachable_mwh(const Battery& battery, double day_hours) {
  constexpr double kStepHours = 0.25;
  double level_mwh = battery.start_mwh();
  for (int step = 0; step < day_hours / kStepHours; ++step) {
    const double hours = std::min(kStepHours, day_hours - step * kStepHours);
    level_mwh = battery.level_after_mwh(level_mwh, -battery.most_charge_mw(level_mwh, hours), hours);
  }
  return level_mwh;
}

double read_level(const Setting& level, const Battery& battery) {
  const double share = level.number(kShare);
  if (share < battery.soc_min || share > battery.soc_max)
    level.fail(fmt::format("{} lies outside soc_min to soc_max, {} to {}", share, battery.soc_min, battery.soc_max));
  return share;
}

Battery read_battery(const Setting& table, double day_hours) {
  table.expect({"energy_mwh", "charge_mw", "discharge_mw", "soc_min", "soc_max", "soc_start", "soc_end",
                "charge_efficiency", "discharge_efficiency", "self_discharge_per_day", "wear_cost_eur_per_mwh",
                "charge_curve", "cycles_per_day"});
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
  battery.charge_efficiency = table["charge_efficiency"].otherwise(1).number(kEfficiency);
  battery.discharge_efficiency = table["discharge_efficiency"].otherwise(1).number(kEfficiency);
  battery.self_discharge_per_day = table["self_discharge_per_day"].otherwise(0).number({0, 0.9});
  battery.wear_cost_eur_per_mwh = table["wear_cost_eur_per_mwh"].otherwise(0).number(kCost);
  if (table["charge_curve"].given()) battery.charge_curve = read_charge_curve(table["charge_curve"]);
  if (table["cycles_per_day"].given()) battery.cycles_per_day = table["cycles_per_day"].number({0, kMaxCycles, true});
  const double rise_mwh = battery.end_mwh() - battery.start_mwh();
  const double most_rise_mwh = reachable_mwh(battery, day_hours) - battery.start_mwh();
  if (rise_mwh > most_rise_mwh + kRounding)
    table["soc_end"].fail(
        fmt::format("cannot be reached: it is {:g} MWh above soc_start, and {} MW charges {:g} MWh in a day", rise_mwh,
                    battery.charge_mw, most_rise_mwh));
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

Electrolyzer read_electrolyzer(const Setting& table, double day_hours) {
  table.expect({"curve", "standby_mw", "start_cost_eur", "hydrogen_eur_per_kg", "water_eur_per_m3", "water_m3_per_kg",
                "daily_minimum_kg"});
  Electrolyzer electrolyzer;
  electrolyzer.curve = read_curve(table["curve"]);
  electrolyzer.standby_mw = table["standby_mw"].otherwise(0).number({0, electrolyzer.max_mw()});
  electrolyzer.start_cost_eur = table["start_cost_eur"].otherwise(0).number({0, kMaxStartCostEur});
  electrolyzer.hydrogen_eur_per_kg = table["hydrogen_eur_per_kg"].number({0, kMaxPrice});
  electrolyzer.water_eur_per_m3 = table["water_eur_per_m3"].otherwise(0).number(kCost);
  electrolyzer.water_m3_per_kg = table["water_m3_per_kg"].otherwise(electrolyzer.water_m3_per_kg).number(kShare);
  if (electrolyzer.margin_eur_per_kg() < 0)
    table["water_eur_per_m3"].fail(fmt::format("makes the water for a kg cost {:g} EUR, more than hydrogen_eur_per_kg",
                                               electrolyzer.water_eur_per_kg()));
  electrolyzer.daily_minimum_kg = table["daily_minimum_kg"].otherwise(0).number({0, kMaxHydrogenKg});
  const double most_kg = electrolyzer.curve.back().hydrogen_kg_per_h * day_hours;
  if (electrolyzer.daily_minimum_kg > most_kg)
    table["daily_minimum_kg"].fail(
        fmt::format("cannot be met: {:g} hours at full load make {:g} kg", day_hours, most_kg));
  return electrolyzer;
}

HydrogenStorage read_storage(const Setting& table, const Electrolyzer& electrolyzer, double day_hours) {
  table.expect({"capacity_kg", "compressor_kwh_per_kg", "start_kg", "end_kg", "outflow_kg_per_h"});
  const double full_kg_per_h = electrolyzer.curve.back().hydrogen_kg_per_h;
  HydrogenStorage tank;
  tank.capacity_kg = table["capacity_kg"].number({0, kMaxHydrogenKg});
  tank.compressor_kwh_per_kg = table["compressor_kwh_per_kg"].otherwise(0).number({0, 100});
  tank.start_kg = table["start_kg"].otherwise(0).number({0, tank.capacity_kg});
  tank.end_kg = table["end_kg"].otherwise(tank.start_kg).number({0, tank.capacity_kg});
  tank.outflow_kg_per_h = table["outflow_kg_per_h"].otherwise(tank.capacity_kg).number({0, kMaxHydrogenKg});
  if (tank.end_kg - tank.start_kg + electrolyzer.daily_minimum_kg > full_kg_per_h * day_hours)
    table["end_kg"].fail(fmt::format("cannot be reached beside the daily minimum: {:g} hours at full load make {:g} kg",
                                     day_hours, full_kg_per_h * day_hours));
  return tank;
}

// A key at its default is left out.
void put(Value& table, const char* key, double value, double usual = 0) {
  if (value != usual) table[key] = value;
}

Value battery_table(const Battery& battery) {
  Value table = Value::Table{
      {"energy_mwh", battery.energy_mwh}, {"charge_mw", battery.charge_mw}, {"discharge_mw", battery.discharge_mw},
      {"soc_min", battery.soc_min},       {"soc_max", battery.soc_max},     {"soc_start", battery.soc_start},
      {"soc_end", battery.soc_end}};
  put(table, "charge_efficiency", battery.charge_efficiency, 1);
  put(table, "discharge_efficiency", battery.discharge_efficiency, 1);
  put(table, "self_discharge_per_day", battery.self_discharge_per_day);
  put(table, "wear_cost_eur_per_mwh", battery.wear_cost_eur_per_mwh);
  Value::List curve;
  for (const ChargeLimit& point : battery.charge_curve) curve.emplace_back(Value::List{point.soc, point.share});
  if (!curve.empty()) table["charge_curve"] = curve;
  return table;
}

Value electrolyzer_table(const Electrolyzer& electrolyzer) {
  Value::List curve;
  for (const CurvePoint& point : electrolyzer.curve)
    curve.emplace_back(Value::List{point.load_mw, point.hydrogen_kg_per_h});
  Value table = Value::Table{{"curve", curve},
                             {"standby_mw", electrolyzer.standby_mw},
                             {"start_cost_eur", electrolyzer.start_cost_eur},
                             {"hydrogen_eur_per_kg", electrolyzer.hydrogen_eur_per_kg}};
  put(table, "water_eur_per_m3", electrolyzer.water_eur_per_m3);
  put(table, "water_m3_per_kg", electrolyzer.water_m3_per_kg, Electrolyzer().water_m3_per_kg);
  put(table, "daily_minimum_kg", electrolyzer.daily_minimum_kg);
  return table;
}

}  // namespace

Plant read_plant(const Setting& table, double day_hours) {
  table.expect({"grid", "battery", "electrolyzer", "hydrogen_storage"});
  Plant plant;
  plant.grid = read_grid(table["grid"]);
  if (table["battery"].given()) plant.battery = read_battery(table["battery"], day_hours);
  if (table["electrolyzer"].given()) plant.electrolyzer = read_electrolyzer(table["electrolyzer"], day_hours);
  if (const Setting tank = table["hydrogen_storage"]; tank.given()) {
    if (!plant.electrolyzer) tank.fail("needs an electrolyzer");
    plant.hydrogen_storage = read_storage(tank, *plant.electrolyzer, day_hours);
  }
  return plant;
}

Value to_value(const Plant& plant) {
  Value table;
  table["grid"] = Value::Table{{"export_mw", plant.grid.export_mw}, {"import_mw", plant.grid.import_mw}};
  put(table["grid"], "import_tariff_eur_per_mwh", plant.grid.import_tariff_eur_per_mwh);
  if (const Battery& battery = plant.battery; battery.energy_mwh + battery.charge_mw + battery.discharge_mw > 0)
    table["battery"] = battery_table(battery);
  if (plant.electrolyzer) table["electrolyzer"] = electrolyzer_table(*plant.electrolyzer);
  if (const std::optional<HydrogenStorage>& tank = plant.hydrogen_storage) {
    table["hydrogen_storage"] = Value::Table{{"capacity_kg", tank->capacity_kg},
                                             {"compressor_kwh_per_kg", tank->compressor_kwh_per_kg},
                                             {"start_kg", tank->start_kg},
                                             {"end_kg", tank->end_kg},
                                             {"outflow_kg_per_h", tank->outflow_kg_per_h}};
  }
  return table;
}

std::string_view to_string(ElectrolyzerState state) {
  constexpr std::array<std::string_view, 3> kNames{"off", "standby", "on"};
  return kNames[static_cast<int>(state)];
}

}  // namespace hpp
