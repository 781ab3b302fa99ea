#pragma once

#include "markets/capacity/capacity_rules.h"

namespace hpp {

// What the grid operator asks of a plant's reserves in one step.
struct StepCalls {
  Calls<double> shares;
  Directed<double> price;  // of the aFRR energy that is called; 0 where there is none
};

// The plant's own energy bid: the day-ahead price upward, and at most 0 downward.
inline double energy_bid(Direction direction, double day_ahead_price) {
  return direction == Direction::up ? day_ahead_price : std::min(0.0, day_ahead_price);
}

// The series that tell the calls. Without `or_stand_in`, those alone that a run must have.
std::vector<Series> call_series(const ReserveMarkets& markets, bool or_stand_in);

// Each period of the data is judged on its own, and a step has their mean. The shares of a step whose data are not
// known are missing.
std::vector<StepCalls> read_calls(const KnownData& known, const Steps& steps, const ReserveMarkets& markets);

// The same with all the data in view.
std::vector<StepCalls> real_calls(const RealDay& real, const Steps& steps, const ReserveMarkets& markets);

}  // namespace hpp
