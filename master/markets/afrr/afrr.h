#pragma once

#include "dispatch/dispatch_model.h"
#include "markets/market.h"

namespace hpp {

inline constexpr const char* kCapacityAssumption = "Capacity prices were taken as known, and every bid as accepted.";

inline constexpr std::array kBalancingSeries{Series::imbalance_price,          Series::imbalance_surplus_price,
                                             Series::imbalance_shortage_price, Series::activation_up_price,
                                             Series::activation_down_price,    Series::activated_share_up,
                                             Series::activated_share_down,     Series::regulation_state};

struct AfrrRules {
  double activation_threshold = 0.1;  // the share of the national reserve from which the plant is called
  bool partial_activation = false;    // a call takes that share of the plant's reserve, and not all of it
  int block_hours = 24;               // on the local clock
};

// The balancing market in a step's last period.
struct Balancing {
  double up_price = kMissing;  // of activated energy; missing when there was none
  double down_price = kMissing;
  double share_up = kMissing;  // of the national reserve
  double share_down = kMissing;
  double regulation_state = kMissing;  // stands in for missing shares
};

Balancing balancing_in(const RealDay& real, int step);
// Notes the steps whose calls the data cannot tell.
void check_balancing_data(const RealDay& real, bool last_period_only, MissingData& missing);

// The share of its reserve that a plant is called for: positive upward, negative downward, and otherwise 0.
double called_share(const Balancing& market, double day_ahead_price, const AfrrRules& rules, bool holds_up,
                    bool holds_down);

// The day's blocks with their capacity prices.
std::vector<ReserveBlock> reserve_blocks(const KnownData& known, Day day, int block_hours);

// Adds each block's capacity in whole MW, up to what the plant can hold, with its income. Returns each step's columns.
std::vector<DutyColumns> add_reserve_capacity(const std::vector<ReserveBlock>& blocks, const DispatchProblem& day,
                                              lp::Model& model);

// Automatic frequency restoration reserve (aFRR). Capacity is sold in blocks, together with the day-ahead bids, and
// called energy is paid the activation price.
class AfrrMarket : public Market {
 public:
  explicit AfrrMarket(const AfrrRules& rules) : rules_(rules) {}

  SeriesNeeds series() const override;
  void note_absent(const MarketData& data, std::vector<std::string>& names) const override;
  void check_day(const RealDay& real, MissingData& missing) const override {
    check_balancing_data(real, true, missing);
  }
  Columns columns() const override;
  std::vector<std::string> assumptions(const MarketData& data) const override;
  std::vector<Gate> gates(const Calendar& calendar, Day day) const override {
    return {{MarketKind::afrr, calendar.gate_closure(day), 0, calendar.steps(day).count}};
  }
  void clear(const Gate& gate, const RealDay& real, const Portfolio& bids, Portfolio& held) const override;
  void add_duty(const RealDay& real, int step, const Portfolio& held, StepDuty& duty) const override;
  void settle(const RealDay& real, Delivery& delivery, DayBook& book) const override;

 private:
  // This market's own part of a step's duty.
  StepDuty duty_in(const RealDay& real, int step, const Portfolio& held) const;

  AfrrRules rules_;
};

}  // namespace hpp
