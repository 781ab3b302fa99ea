#include "case/handover.h"

#include <algorithm>

namespace hpp {
namespace {

std::optional<double> stored_number(const Value& table, std::string_view key) {
  const Value* value = table.find(key);
  return value && value->is_number() ? std::optional(value->number()) : std::nullopt;
}

}  // namespace

Value to_value(const Handover& handover) {
  Value table = Value::Table();
  if (handover.levels.battery_mwh) table["battery_mwh"] = *handover.levels.battery_mwh;
  if (handover.levels.hydrogen_stored_kg) table["hydrogen_stored_kg"] = *handover.levels.hydrogen_stored_kg;
  if (handover.levels.electrolyzer) table["electrolyzer_state"] = static_cast<int>(*handover.levels.electrolyzer);
  if (!handover.battery_history.empty()) table["battery_history"] = handover.battery_history.to_value();
  for (const auto& [name, number] : handover.memory) table["memory"][name] = number;
  return table;
}

Handover read_handover(const Value& stored) {
  Handover handover{{stored_number(stored, "battery_mwh"), stored_number(stored, "hydrogen_stored_kg")}};
  if (const std::optional<double> state = stored_number(stored, "electrolyzer_state"))
    handover.levels.electrolyzer = static_cast<ElectrolyzerState>(static_cast<int>(*state));
  if (const Value* history = stored.find("battery_history")) handover.battery_history = BatteryHistory(*history);
  if (const Value* memory = stored.find("memory"))
    for (const auto& [name, number] : memory->table())
      handover.memory[name] = number.is_number() ? number.number() : kMissing;
  return handover;
}

const std::vector<double>* battery_levels(const DayResult& result) {
  const auto column = result.steps.find("battery_mwh");
  const bool is_whole = column != result.steps.end() && !any_missing(column->second);
  return is_whole && !left_out_of(result.totals).battery ? &column->second : nullptr;
}

Plant HandedPast::plant_at_gate(const Plant& built) const {
  Plant plant = built;
  if (case_.shrinks() && plant.battery.energy_mwh > 0)
    plant.battery.energy_mwh = at_gate().battery_history.health(*case_.ownership.ageing).capacity_mwh;
  return plant;
}

DayStart HandedPast::start(const Plant& built) const {
  DayStart start{plant_at_gate(built)};
  if (!case_.carry_over) return start;
  start.carries_over = true;
  const Handover left = at_midnight();
  // A full battery loses the energy that its lost capacity held.
  if (Battery& battery = start.plant.battery; left.levels.battery_mwh && battery.energy_mwh > 0)
    battery.soc_start = std::clamp(*left.levels.battery_mwh / battery.energy_mwh, battery.soc_min, battery.soc_max);
  if (std::optional<HydrogenStorage>& tank = start.plant.hydrogen_storage; tank && left.levels.hydrogen_stored_kg)
    tank->start_kg = std::clamp(*left.levels.hydrogen_stored_kg, 0.0, tank->capacity_kg);
  if (built.electrolyzer) start.electrolyzer = left.levels.electrolyzer;
  return start;
}

void HandedPast::add_totals(DayResult& result) const {
  if (!case_.follows_battery() || !battery_levels(result)) return;
  const Battery battery = start(case_.setup.plant).plant.battery;
  result.totals[kBatteryStart] = battery.start_mwh();
  result.totals[kBatteryCapacity] = battery.energy_mwh;
}

Handover HandedPast::hand_on(const DayResult& result) const {
  Handover left{.battery_history = at_midnight().battery_history, .memory = result.memory};
  const std::vector<double>* levels = battery_levels(result);
  if (levels && case_.shrinks())
    left.battery_history.add_day(*case_.ownership.ageing, day_, result.totals.at(kBatteryStart), *levels);
  if (case_.carry_over) left.levels = result.end;
  return left;
}

}  // namespace hpp
