#pragma once

#include "forecast/generation.h"
#include "plant/availability.h"

namespace hpp {

// The series that price a surplus and a shortage. `imbalance_price` stands in where either default is missing.
struct ImbalanceRule {
  Series surplus = Series::imbalance_surplus_price;
  Series shortage = Series::imbalance_shortage_price;
  // A step of several periods takes the price of its last, and not their mean, which a steady imbalance would be paid.
  bool last_period = false;
  bool is_needed = true;  // a policy that leaves no imbalance can do without the prices

  bool has_stand_in() const { return surplus == Series::imbalance_surplus_price; }
};

// What happened in a step.
struct ActualStep {
  SourceShares shares;
  double available_mw = 0;
  double day_ahead_price = 0;
  double surplus_price = 0;
  double shortage_price = 0;
  Availability availability;
};

// A day as it really was. Only the simulator, the markets and the method `perfect` see it.
struct RealDay {
  const MarketData& data;
  const Calendar& calendar;
  Day day;
  Steps steps;
  std::vector<ActualStep> actual;

  double mean(Series series, int step) const { return data[series].means({steps[step].start, steps.seconds, 1})[0]; }
  // The series by step, noting where it is missing.
  std::vector<double> require(Series series, MissingData& missing) const;
};

RealDay read_real_day(const MarketData& data, const Calendar& calendar, Day day,
                      const std::vector<PowerSource>& sources, const ImbalanceRule& rule, MissingData& missing);

// Notes the names unless the data hold `one`, or both of the others.
void note_one_or_both(const MarketData& data, Series one, Series first, Series second, std::vector<std::string>& names);

}  // namespace hpp
