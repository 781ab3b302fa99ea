#pragma once

#include <array>

#include "tasks/offer_problem.h"

namespace hpp {

// A linear function of an offer, in EUR per hour.
struct OfferPlane {
  double constant = 0;
  double per_plan_mw = 0;
  double per_up_mw = 0;
  double per_down_mw = 0;

  double at(const Offer& offer) const {
    return constant + per_plan_mw * offer.plan_mw + per_up_mw * offer.up_mw + per_down_mw * offer.down_mw;
  }
};

// Whether, at this price of stored energy, it would pay to charge and discharge at once.
bool waste_pays(const Battery& battery, double storage_price);

// The prices of stored energy at which the battery's best move in a step can change.
std::vector<double> turning_prices(const OfferProblem& problem, const OfferStep& step);

// One step on its own: the battery has no level, and trades stored energy at a price. Under each call the step's best
// profit is then concave in the offer. Where waste pays, the battery may waste, which overstates the profit.
class PricedStep {
 public:
  PricedStep(const OfferProblem& problem, const OfferStep& step, double storage_price);

  // A plane that equals the profit at this offer, and is nowhere below it.
  OfferPlane tangent(const Offer& offer, Call call) const;

 private:
  // A profit in EUR per hour, as a linear function of some power.
  struct Line {
    double constant = 0;
    double slope = 0;

    double at(double mw) const { return constant + slope * mw; }
  };

  Line supply(double output_mw) const;
  Line imbalance(double scheduled_mw) const;
  Line uncalled(double plan_mw) const;

  OfferStep step_;
  double tariff_;
  double deviation_cost_;
  double least_mw_;
  double most_mw_;
  std::array<Line, 3> supplies_;  // the last MW comes from curtailing less, charging less, or discharging
  Line below_best_;               // the profit of plans so low that output exceeds them
  Line above_best_;
};

}  // namespace hpp
