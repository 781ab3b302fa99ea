#pragma once

#include <vector>

#include "forecast/generation.h"

namespace hpp {

// The series that price a surplus and a shortage. `imbalance_price` stands in where either default is missing.
struct ImbalanceRule {
  Series surplus = Series::imbalance_surplus_price;
  Series shortage = Series::imbalance_shortage_price;
  // In a step of several periods. Otherwise the mean, which is what a steady imbalance is paid.
  bool last_period = false;

  bool has_stand_in() const { return surplus == Series::imbalance_surplus_price; }
};

// What happened in a step. Only the replay, the settlement and the method `perfect` see it.
struct ActualStep {
  SourceShares shares;
  double available_mw = 0;
  double day_ahead_price = 0;
  double surplus_price = 0;
  double shortage_price = 0;
};

// A series by step, whenever it was published, noting where it is missing.
std::vector<double> actual_values(const MarketData& data, Series series, const Calendar& calendar, Day day,
                                  MissingData& missing);

std::vector<ActualStep> read_actual_day(const MarketData& data, const Calendar& calendar, Day day,
                                        const std::vector<PowerSource>& sources, const ImbalanceRule& rule,
                                        MissingData& missing);

// The income from a surplus, or from a shortage if `imbalance_mwh` is negative.
inline double imbalance_eur(double imbalance_mwh, const ActualStep& step) {
  return imbalance_mwh * (imbalance_mwh > 0 ? step.surplus_price : step.shortage_price);
}

}  // namespace hpp
