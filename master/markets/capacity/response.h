#pragma once

#include "markets/capacity/capacity_rules.h"
#include "plant/call_guarantee.h"

// How a plant follows a step's calls, and whether it held the headroom for them. This is the judge: it knows the assets
// and the rules, and nothing of any policy's model.
namespace hpp {

// Adds the calls of `reserves[delivery.step]` to the delivery's schedule. Each asset takes the calls on what it backs,
// the other helps out, and the rest is undelivered. It then finds what headroom the schedule lacked.
void follow_calls(const ReserveMarkets& markets, const DayStart& before, double step_hours,
                  std::span<HeldReserves> reserves, Delivery& delivery);

// The energy that counts as still there for one direction's headroom, after the last of some steps. `battery_mw(k)` is
// the battery's called power `k` steps before that one. With `is_step_end` the last step's own call always counts, as
// headroom is judged on the schedule.
template <class Number, class Called>
Number recovery_credit_mwh(const ReserveMarkets& markets, const Battery& battery, double step_hours,
                           Direction direction, int steps_so_far, bool is_step_end, const Called& battery_mw) {
  Number sum_mw{};
  for (const Product product : {Product::fcr, afrr_product(direction)}) {
    const int steps = std::max(markets.backing(product).recovery_steps(step_hours), is_step_end ? 1 : 0);
    for (int back = 0; back < std::min(steps, steps_so_far); ++back)
      sum_mw += (product == Product::fcr ? battery_mw(back).fcr : battery_mw(back).afrr)[direction];
  }
  return call_mwh_per_mw(battery, step_hours) * sum_mw;
}

// What the battery's headroom in one direction is for each MWh in its cells, or of free space.
inline double usable_share(const Battery& battery, Direction direction) {
  return direction == Direction::up ? battery.discharge_efficiency : 1 / battery.charge_efficiency;
}

}  // namespace hpp
