#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "plant/plant.h"

// The regulating scheme's problem: a plan of output, and offers of regulating power, for the rest of a day.
namespace hpp {

enum class Call : std::int8_t { down = -1, none = 0, up = 1 };

// What the plant announces for one step.
struct Offer {
  double plan_mw = 0;
  double up_mw = 0;  // 0 is no offer
  double down_mw = 0;

  // The power that a call takes, positive upward.
  double called_mw(Call call) const { return call == Call::up ? up_mw : call == Call::down ? -down_mw : 0; }
  auto fields() { return std::tie(plan_mw, up_mw, down_mw); }
};

struct OfferStep {
  double position_mw = 0;  // sold day-ahead
  double day_ahead_price = 0;
  double up_price = 0;    // expected, for an upward call and for a shortage; at least the day-ahead price
  double down_price = 0;  // likewise for a downward call and a surplus; at most the day-ahead price
  double low_mw = 0;      // available. More never hurts, as curtailing is free.
  auto fields() { return std::tie(position_mw, day_ahead_price, up_price, down_price, low_mw); }
};

struct OfferProblem {
  Plant plant;  // its battery starts and ends as the steps do
  double step_hours = 1;
  double capacity_mw = 0;  // of wind and solar
  double minimum_offer_mw = 0;
  double deviation_cost_eur_per_mwh = 0;
  bool all_called = false;    // every offer is, so a step has at most one; otherwise the calls are the worst
  double premium_weight = 0;  // of the offers' expected premiums, beside the worst profit
  std::vector<OfferStep> steps;
  std::vector<Offer> closed;  // of the first steps, which can no longer be changed

  int step_count() const { return static_cast<int>(steps.size()); }
  // The calls that an offer may meet.
  std::vector<Call> calls(const Offer& offer) const;
  // The least exchange with the grid, and the most in a step.
  double least_output_mw() const;
  double most_output_mw(double available_mw) const;
  // With a battery that loses energy, and imports to fill it against its will, it could pay to charge and discharge at
  // once. Without imports a fuller battery is never worse off, since it can curtail where it would have charged.
  bool waste_could_pay() const { return plant.battery.has_losses() && least_output_mw() < 0; }
  auto fields() {
    return std::tie(plant, step_hours, capacity_mw, minimum_offer_mw, deviation_cost_eur_per_mwh, all_called,
                    premium_weight, steps, closed);
  }
};

// Makes a problem solvable: closed offers shrink to what the battery can deliver from its real level, and the end level
// falls to what it can be sure to reach.
OfferProblem within_reach(OfferProblem problem);

}  // namespace hpp
