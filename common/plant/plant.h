#pragma once

#include <optional>
#include <tuple>
#include <vector>

namespace hpp {

struct Grid {
  double export_mw = 0;
  double import_mw = 0;
  double import_tariff_eur_per_mwh = 0;
  auto fields() { return std::tie(export_mw, import_mw, import_tariff_eur_per_mwh); }
};

struct ChargeLimit {
  double soc = 0;
  double share = 1;  // of charge_mw
  auto fields() { return std::tie(soc, share); }
};

// All zeros stands for a plant without one. Powers are at its terminals, and output is positive when it discharges.
struct Battery {
  double energy_mwh = 0;
  double charge_mw = 0;
  double discharge_mw = 0;
  double soc_min = 0;
  double soc_max = 1;
  double soc_start = 0.5;
  double soc_end = 0.5;  // a lower limit
  double charge_efficiency = 1;
  double discharge_efficiency = 1;
  double self_discharge_per_day = 0;      // the share of the energy above soc_min
  double wear_cost_eur_per_mwh = 0;       // charged or discharged
  std::vector<ChargeLimit> charge_curve;  // concave and falling, from soc 0 to 1; empty for full power throughout
  std::optional<double> cycles_per_day;   // the most energy drawn from the cells, as a multiple of energy_mwh

  double min_mwh() const { return soc_min * energy_mwh; }
  double max_mwh() const { return soc_max * energy_mwh; }
  double start_mwh() const { return soc_start * energy_mwh; }
  double end_mwh() const { return soc_end * energy_mwh; }
  bool has_losses() const { return energy_mwh > 0 && charge_efficiency * discharge_efficiency < 1; }

  // The share of the energy above soc_min that outlasts a step.
  double kept_share(double step_hours) const;
  // The level after a step without output.
  double rested_mwh(double before_mwh, double step_hours) const;
  double level_after_mwh(double before_mwh, double output_mw, double step_hours) const;
  double output_between_mw(double before_mwh, double after_mwh, double step_hours) const;
  // This is negative where the battery must charge to reach the least level.
  double most_output_mw(double before_mwh, double least_level_mwh, double step_hours) const;
  double most_charge_mw(double before_mwh, double step_hours) const;
  double curve_charge_mw(double before_mwh) const;              // the most that the charge curve allows
  double drawn_mwh(double output_mw, double step_hours) const;  // from the cells; 0 while it charges
  double wear_cost_eur(double output_mw, double step_hours) const;
  auto fields() {
    return std::tie(energy_mwh, charge_mw, discharge_mw, soc_min, soc_max, soc_start, soc_end, charge_efficiency,
                    discharge_efficiency, self_discharge_per_day, wear_cost_eur_per_mwh, charge_curve, cycles_per_day);
  }
};

enum class ElectrolyzerState { off, standby, on };

struct CurvePoint {
  double load_mw = 0;
  double hydrogen_kg_per_h = 0;
  auto fields() { return std::tie(load_mw, hydrogen_kg_per_h); }
};

struct Electrolyzer {
  std::vector<CurvePoint> curve;  // concave, from least to full load; at least two points
  double standby_mw = 0;
  double start_cost_eur = 0;
  double hydrogen_eur_per_kg = 0;
  double water_eur_per_m3 = 0;
  double water_m3_per_kg = 0.01;
  double daily_minimum_kg = 0;  // delivered

  double min_mw() const { return curve.front().load_mw; }
  double max_mw() const { return curve.back().load_mw; }
  double water_eur_per_kg() const { return water_eur_per_m3 * water_m3_per_kg; }
  double margin_eur_per_kg() const { return hydrogen_eur_per_kg - water_eur_per_kg(); }
  // The hydrogen that it makes at this load, while it is on.
  double hydrogen_kg_per_h(double load_mw) const;
  auto fields() {
    return std::tie(curve, standby_mw, start_cost_eur, hydrogen_eur_per_kg, water_eur_per_m3, water_m3_per_kg,
                    daily_minimum_kg);
  }
};

struct HydrogenStorage {
  double capacity_kg = 0;
  double compressor_kwh_per_kg = 0;  // stored
  double start_kg = 0;
  double end_kg = 0;  // a lower limit
  double outflow_kg_per_h = 0;
  auto fields() { return std::tie(capacity_kg, compressor_kwh_per_kg, start_kg, end_kg, outflow_kg_per_h); }
};

// The assets that a policy does without. The hydrogen storage goes with the electrolyzer.
struct LeftOut {
  bool wind = false;
  bool solar = false;
  bool battery = false;
  bool electrolyzer = false;
};

// The assets behind the meter. Wind and solar enter a problem as available power.
struct Plant {
  Grid grid;
  Battery battery;
  std::optional<Electrolyzer> electrolyzer;
  std::optional<HydrogenStorage> hydrogen_storage;

  // Whether hydrogen links the steps of a day, as the battery's level does.
  bool tracks_hydrogen() const { return hydrogen_storage || (electrolyzer && electrolyzer->daily_minimum_kg > 0); }
  Plant without(const LeftOut& left_out) const {
    Plant rest = left_out.electrolyzer ? Plant{grid, battery} : *this;
    if (left_out.battery) rest.battery = {};
    return rest;
  }
  auto fields() { return std::tie(grid, battery, electrolyzer, hydrogen_storage); }
};

}  // namespace hpp
