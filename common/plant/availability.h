#pragma once

#include <limits>
#include <span>

#include "plant/plant.h"

namespace hpp {

// What outages and the grid operator leave of the plant in one step, and the tariff then. By default that is all of it.
struct Availability {
  double export_mw = std::numeric_limits<double>::infinity();
  double import_mw = std::numeric_limits<double>::infinity();
  double battery = 1;       // the share of its power; the stored energy stays
  double electrolyzer = 1;  // the share of its full load
  std::optional<double> import_tariff_eur_per_mwh;

  Grid grid_of(const Grid& built) const;
  // The plant as it is in that step. An electrolyzer that cannot reach its least load is gone.
  Plant applied_to(Plant plant) const;
  bool has_limits_of(const Availability& other) const {
    return export_mw == other.export_mw && import_mw == other.import_mw && battery == other.battery &&
           electrolyzer == other.electrolyzer;
  }
};

// What holds throughout some steps: their tightest limits, and their mean tariff.
Availability throughout(std::span<const Availability> steps, const Grid& grid);

}  // namespace hpp
