#pragma once

#include <optional>
#include <vector>

namespace hpp {

struct Grid {
  double export_mw = 0;
  double import_mw = 0;
};

// All zeros stands for a plant without one.
struct Battery {
  double energy_mwh = 0;
  double charge_mw = 0;
  double discharge_mw = 0;
  double soc_min = 0;
  double soc_max = 1;
  double soc_start = 0.5;
  double soc_end = 0.5;  // a lower limit

  double min_mwh() const { return soc_min * energy_mwh; }
  double max_mwh() const { return soc_max * energy_mwh; }
  double start_mwh() const { return soc_start * energy_mwh; }
  double end_mwh() const { return soc_end * energy_mwh; }
};

enum class ElectrolyzerState { off, standby, on };

struct CurvePoint {
  double load_mw = 0;
  double hydrogen_kg_per_h = 0;
};

struct Electrolyzer {
  std::vector<CurvePoint> curve;  // concave, from least to full load; at least two points
  double standby_mw = 0;
  double start_cost_eur = 0;
  double hydrogen_eur_per_kg = 0;

  double min_mw() const { return curve.front().load_mw; }
  double max_mw() const { return curve.back().load_mw; }
};

// The assets behind the meter. Wind and solar enter a problem as available power.
struct Plant {
  Grid grid;
  Battery battery;
  std::optional<Electrolyzer> electrolyzer;
};

}  // namespace hpp
