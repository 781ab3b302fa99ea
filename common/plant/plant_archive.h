#pragma once

#include "plant/plant.h"

// The plant in messages.
namespace hpp {

template <class Archive>
void serialize(Archive& archive, ChargeLimit& point, unsigned /*version*/) {
  archive& point.soc& point.share;
}

template <class Archive>
void serialize(Archive& archive, Battery& battery, unsigned /*version*/) {
  archive& battery.energy_mwh& battery.charge_mw& battery.discharge_mw& battery.charge_curve;
  archive& battery.soc_min& battery.soc_max& battery.soc_start& battery.soc_end;
  archive& battery.charge_efficiency& battery.discharge_efficiency;
  archive& battery.self_discharge_per_day& battery.wear_cost_eur_per_mwh;
}

template <class Archive>
void serialize(Archive& archive, CurvePoint& point, unsigned /*version*/) {
  archive& point.load_mw& point.hydrogen_kg_per_h;
}

template <class Archive>
void serialize(Archive& archive, Electrolyzer& unit, unsigned /*version*/) {
  archive& unit.curve& unit.standby_mw& unit.start_cost_eur& unit.hydrogen_eur_per_kg;
  archive& unit.water_eur_per_m3& unit.water_m3_per_kg& unit.daily_minimum_kg;
}

template <class Archive>
void serialize(Archive& archive, HydrogenStorage& tank, unsigned /*version*/) {
  archive& tank.capacity_kg& tank.compressor_kwh_per_kg& tank.start_kg& tank.end_kg& tank.outflow_kg_per_h;
}

template <class Archive>
void serialize(Archive& archive, Plant& plant, unsigned /*version*/) {
  archive& plant.grid.export_mw& plant.grid.import_mw& plant.grid.import_tariff_eur_per_mwh;
  archive& plant.battery& plant.electrolyzer& plant.hydrogen_storage;
}

}  // namespace hpp
