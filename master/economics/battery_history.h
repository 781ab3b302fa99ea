#pragma once

#include <vector>

#include "economics/ageing.h"

namespace hpp {

inline constexpr int kDepthClasses = 10;

struct Cycle {
  double range = 0;
  double count = 1;  // 0.5 for a half cycle
};

// Rainflow counting as in ASTM E1049, section 5.4.4, one value at a time.
struct Rainflow {
  std::vector<double> turns;  // the peaks and valleys not yet counted; the last may still move on

  // Returns the cycles that the value closes. Moves of at most `noise` are ignored.
  std::vector<Cycle> add(double value, double noise = 0);
  // What is left, as half cycles: they count if the history ends here.
  std::vector<Cycle> open_cycles() const;
};

// What has become of a battery. Fades are shares of the new capacity.
struct BatteryHealth {
  double years = 0;
  std::vector<double> cycles_by_depth;  // up to 10 % deep, up to 20 %, and so on
  double full_cycles = 0;               // all cycles, each weighed by its depth
  double cycle_fade = 0;
  double calendar_fade = 0;
  double capacity_mwh = 0;
  double life_used = 0;
  std::optional<double> life_years;      // if it is used like this throughout; none beyond a century
  std::optional<double> cycle_cost_eur;  // the share of a new battery that the cycles took
};

// Accumulates a battery's cycle and calendar ageing from its levels. Cycles run on across midnight.
class BatteryHistory {
 public:
  BatteryHistory() = default;
  explicit BatteryHistory(const Value& stored);
  Value to_value() const;

  // Days come in order. On those between, the battery rested.
  void add_day(const Ageing& ageing, Day day, double start_mwh, const std::vector<double>& levels_mwh);
  bool empty() const { return days_ == 0; }
  BatteryHealth health(const Ageing& ageing) const;

 private:
  void count(const Ageing& ageing, const std::vector<Cycle>& cycles);

  Rainflow rainflow_;
  Day last_day_;
  int days_ = 0;
  double paced_days_ = 0;
  double cycle_life_used_ = 0;
  double full_cycles_ = 0;
  std::vector<double> cycles_by_depth_ = std::vector<double>(kDepthClasses);
};

}  // namespace hpp
