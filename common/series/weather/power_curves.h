#pragma once

#include <vector>

#include "series/market_data.h"

// Power curves, which turn the weather into a share of capacity. Turbine and Panel follow de Eusebio, "Optimal revenue
// strategies for hybrid power plants in the Dutch wholesale energy market", 5.1.
namespace hpp {

struct SpeedPoint {
  double speed_m_per_s = 0;
  double share = 0;
};

struct Turbine {
  double speed_up = 1;            // from the data's height to the hub's
  std::vector<SpeedPoint> table;  // by rising speed; without one, the curve is cubic
  double cut_in_m_per_s = 3;
  double rated_m_per_s = 12;
  double cut_out_m_per_s = 25;
  double losses = 0;

  double share(double speed_m_per_s) const;
};

// The factor between the wind speeds at two heights.
double log_law(double from_height_m, double to_height_m, double roughness_m);

struct Panel {
  double temperature_coefficient = -0.004;  // for each degree of the cell above 25
  double nominal_cell_c = 45;               // at 800 W/m2 and 20 degrees in the air
  double losses = 0;

  double share(double irradiance_w_per_m2, double air_c) const;
};

inline constexpr int kLeastFitHours = 48;

struct CurveFit {
  double bandwidth_m_per_s = 0.5;
  int history_days = 365;
  int first_gate = kNoon;  // see Timetable
};

// Wind power from a forecast of the wind speed, by regression with a Gaussian kernel, as in Larsen and Hansen,
// "Distributionally robust portfolio management for hybrid power plants", B.2. Each day has a curve of its own, fitted
// to the forecasts and `wind_actual` of its history, as known at its gate closure. Days with too few of those are gaps.
TimeSeries fitted_wind_power(const MarketData& data, Series speed, const Calendar& calendar, const CurveFit& fit);

}  // namespace hpp
