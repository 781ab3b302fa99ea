#pragma once

#include <string_view>

#include "plant/plant.h"
#include "settings/setting.h"

namespace hpp {

// Limits on input, well above any plant or market, that keep the solvers' arithmetic sound.
inline constexpr double kMaxPowerMw = 1e5;
inline constexpr double kMaxEnergyMwh = 1e6;
inline constexpr double kMaxPrice = 1e6;  // EUR for a unit of anything
inline constexpr Range kPower{0, kMaxPowerMw};
inline constexpr Range kPrice{-kMaxPrice, kMaxPrice};

// The `plant` table of a case file or a day file. Refuses a plant that cannot exist, or whose battery cannot reach its
// end level within `day_hours`.
Plant read_plant(const Setting& table, double day_hours);
Value to_value(const Plant& plant);

std::string_view to_string(ElectrolyzerState state);

}  // namespace hpp
