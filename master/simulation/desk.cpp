#include "simulation/desk.h"

#include <fmt/format.h>

namespace hpp {
namespace {

// A meter's rounding may put a reading just outside its range.
double within(const char* option, double value, double least, double most) {
  constexpr double kRounding = 1e-4;
  if (value < least - kRounding || value > most + kRounding)
    throw InputError(fmt::format("{}: should be from {:g} to {:g}, not {:g}", option, least, most, value));
  return std::clamp(value, least, most);
}

void require_asset(const char* option, bool is_given, bool has_asset, const char* asset) {
  if (is_given && !has_asset) throw InputError(fmt::format("{}: the policy's plant has no {}", option, asset));
}

}  // namespace

DayStart PlantReadings::applied_to(DayStart state, const Plant& planned) const {
  Plant& plant = state.plant;
  Battery& battery = plant.battery;
  require_asset("--battery-mwh", battery_mwh.has_value(), battery.energy_mwh > 0, "battery");
  require_asset("--drawn-mwh", drawn_mwh.has_value(), battery.energy_mwh > 0, "battery");
  require_asset("--electrolyzer", electrolyzer.has_value(), plant.electrolyzer.has_value(), "electrolyzer");
  require_asset("--delivered-kg", delivered_kg.has_value(), plant.electrolyzer.has_value(), "electrolyzer");
  require_asset("--stored-kg", stored_kg.has_value(), plant.hydrogen_storage.has_value(), "hydrogen storage");
  if (battery_mwh) {
    battery.soc_start =
        within("--battery-mwh", *battery_mwh, battery.min_mwh(), battery.max_mwh()) / battery.energy_mwh;
    state.refill_mwh = planned.battery.start_mwh();
  }
  if (drawn_mwh) state.drawn_mwh = *drawn_mwh;
  if (electrolyzer) state.electrolyzer = electrolyzer;
  if (stored_kg)
    plant.hydrogen_storage->start_kg = within("--stored-kg", *stored_kg, 0, plant.hydrogen_storage->capacity_kg);
  if (delivered_kg)
    plant.electrolyzer->daily_minimum_kg = std::max(0.0, planned.electrolyzer->daily_minimum_kg - *delivered_kg);
  return state;
}

}  // namespace hpp
