#include "policies/single_price/full_dual.h"

#include <algorithm>
#include <cmath>

namespace hpp::single_price {
namespace {

constexpr double kSupportEurPerMwh = 10'000;  // beyond the farthest sample

// The multipliers of the two ends of one sample's support.
struct SupportPrices {
  lp::Expression cost;   // their worth, at the sample's distance from each end
  lp::Expression slope;  // what they take off the adversary's gain from a rise
};

SupportPrices add_support_prices(double room_above, double room_below, lp::Model& model) {
  const lp::Variable above = model.continuous(0, lp::kInfinity);
  const lp::Variable below = model.continuous(0, lp::kInfinity);
  return {room_above * above + room_below * below, above - below};
}

}  // namespace

lp::Expression add_price_dual(const StepSamples& samples, const StepSample& planned, double radius, const Trade& ahead,
                              const Trade& imbalance, lp::Model& model) {
  double support = kSupportEurPerMwh;
  for (const StepSample& sample : samples) {
    support = std::max({support, kSupportEurPerMwh + std::abs(sample.day_ahead_price - planned.day_ahead_price),
                        kSupportEurPerMwh + std::abs(sample.imbalance_price - planned.imbalance_price)});
  }
  const lp::Variable distance_price = model.continuous(0, lp::kInfinity);
  lp::Expression loss = radius * distance_price;
  for (const StepSample& sample : samples) {
    const double ahead_error = sample.day_ahead_price - planned.day_ahead_price;
    const double imbalance_error = sample.imbalance_price - planned.imbalance_price;
    const SupportPrices first = add_support_prices(support - ahead_error, support + ahead_error, model);
    const SupportPrices second = add_support_prices(support - imbalance_error, support + imbalance_error, model);
    loss.add(first.cost + second.cost - ahead_error * ahead.sold_mw - imbalance_error * imbalance.sold_mw,
             1 / static_cast<double>(samples.size()));
    for (const double sign : {-1.0, 1.0}) {
      const lp::Expression gain = first.slope + ahead.sold_mw + sign * (second.slope + imbalance.sold_mw);
      model.add(gain <= distance_price);
      model.add(-gain <= distance_price);
    }
  }
  return loss;
}

void add_generation_dual(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw,
                         lp::Variable generation_mw, lp::Model& model) {
  const lp::Variable threshold_mw = model.continuous(-capacity_mw, capacity_mw);
  const lp::Variable distance_price = model.continuous(0, lp::kInfinity);
  lp::Expression worst_excess_mw = ambiguity.wind_radius * capacity_mw * distance_price;
  for (const StepSample& sample : samples) {
    const lp::Variable excess_mw = model.continuous(0, lp::kInfinity);
    const SupportPrices ends = add_support_prices(capacity_mw - sample.available_mw, sample.available_mw, model);
    model.add(generation_mw - sample.available_mw - threshold_mw + ends.cost <= excess_mw);
    model.add(ends.slope + 1 <= distance_price);
    model.add(-ends.slope - 1 <= distance_price);
    worst_excess_mw.add(excess_mw, 1 / static_cast<double>(samples.size()));
  }
  model.add(threshold_mw + worst_excess_mw / ambiguity.shortfall_risk <= 0);
}

}  // namespace hpp::single_price
