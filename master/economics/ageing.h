#pragma once

#include <optional>
#include <vector>

#include "plant/plant.h"
#include "settings/setting.h"

namespace hpp {

inline constexpr double kDaysPerYear = 365;

struct CycleLife {
  double depth = 1;   // a share of the new battery's capacity
  double cycles = 1;  // of that depth, until the battery's end of life
};

// How a battery ages: [plant.battery.ageing]. After de Eusebio, "Optimal revenue strategies for hybrid power plants in
// the Dutch wholesale energy market", 5.2. A fade is a share of the new battery's capacity.
struct Ageing {
  double new_mwh = 0;
  std::vector<CycleLife> cycle_life;  // by rising depth
  double end_of_life_fade = 0.3;
  double first_year_fade = 0.018;  // at rest, half full and at 25 degrees
  double calendar_exponent = 0.8;
  double temperature_c = 25;
  std::optional<double> replacement_eur;
  bool shrink = false;

  // The share of the cycle life that one cycle takes.
  double life_of_cycle(double depth) const;
  // The years, half full and at 25 degrees, that age it as much as one year at this level.
  double calendar_pace(double level_mwh) const;
  double calendar_fade(double paced_years) const;
  // What cycles over the whole usable range cost, for each MWh charged or discharged. It needs `replacement_eur`.
  double wear_cost_eur_per_mwh(const Battery& battery) const;
};

Ageing read_ageing(const Setting& table, const Battery& battery);

}  // namespace hpp
