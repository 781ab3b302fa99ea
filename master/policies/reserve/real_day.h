#pragma once

#include <array>
#include <vector>

#include "dispatch/day_problem.h"
#include "policies/reserve/reserve_settings.h"
#include "settlement/actual_day.h"

namespace hpp {

inline constexpr std::array kBalancingSeries{Series::imbalance_price,          Series::imbalance_surplus_price,
                                             Series::imbalance_shortage_price, Series::activation_up_price,
                                             Series::activation_down_price,    Series::activated_share_up,
                                             Series::activated_share_down,     Series::regulation_state};

inline constexpr ImbalanceRule kReserveImbalance{.last_period = true};

// The balancing market in a step's last period.
struct Balancing {
  double up_price = kMissing;  // of activated energy; missing when there was none
  double down_price = kMissing;
  double share_up = kMissing;  // of the national reserve
  double share_down = kMissing;
  double regulation_state = kMissing;  // stands in for missing shares
};

struct RealStep : ActualStep {
  Balancing balancing;
};

// What happened on a day. Only the replay, the settlement and the method `perfect` see it.
std::vector<RealStep> read_real_day(const MarketData& data, const Calendar& calendar, Day day,
                                    const std::vector<PowerSource>& sources, MissingData& missing);

// 1 if the plant is called up, -1 if down, and otherwise 0.
int activation_of(const RealStep& step, double threshold, bool holds_up, bool holds_down);
// The same as a share of its reserve.
double called_share(const RealStep& step, const ReserveRules& rules, bool holds_up, bool holds_down);

}  // namespace hpp
