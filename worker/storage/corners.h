#pragma once

#include "storage/exchange_value.h"

namespace hpp {

inline constexpr double kNoiseMw = 1e-11;

// A corner of a concave function of power, with the slope that leads to it.
struct Corner {
  double mw = 0;
  double profit_eur = 0;
  double slope = 0;
  double load_mw = 0;
};
using Corners = boost::container::small_vector<Corner, 12>;

Corners corners_of(const KinkedLine& value);
// The best sum of two concave functions for each sum of their powers (their supremal convolution).
Corners merged_by_slope(const Corners& supply, const Corners& load);
// Moves the corners beyond the limits onto them. False if none of the function lies within.
bool clamp_corners(Corners& corners, double low_mw, double high_mw);

}  // namespace hpp
