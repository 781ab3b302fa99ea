#include "markets/day_ahead/bid_curve.h"

#include "markets/blocks.h"
#include "support/values_of.h"

namespace hpp {

double volume_mw(const BidCurve& curve, double price) {
  constexpr double kMeanNoise = 1e-9;  // in the mean of equal prices
  const auto above = std::ranges::upper_bound(curve, price + kMeanNoise, {}, &PricePoint::price);
  if (above == curve.begin()) return above->mw;
  const PricePoint& below = *std::prev(above);
  if (above == curve.end() || price - below.price <= kMeanNoise) return below.mw;
  return std::lerp(below.mw, above->mw, (price - below.price) / (above->price - below.price));
}

void clear_curves(const RealDay& real, std::span<const PricedBid> bids, Portfolio& held) {
  const std::vector<double> prices = values_of(real.actual, &ActualStep::day_ahead_price);
  for (size_t first = 0, end = 0; first < bids.size(); first = end) {
    BidCurve curve;
    for (; end < bids.size() && bids[end].span == bids[first].span; ++end)
      curve.push_back({bids[end].price, bids[end].mw});
    const StepRun interval = steps_in(real.steps, bids[first].span);
    const double price = interval.mean(prices);
    for (int t = interval.first; !is_missing(price) && t < interval.end; ++t)
      held.day_ahead_mw[t] = volume_mw(curve, prices[t]);
    for (size_t point = first; point < end; ++point) {
      PricedBid& cleared = held.priced.emplace_back(bids[point]);
      if (is_missing(price)) continue;
      cleared.accepted_mw = point == first ? interval.mean(held.day_ahead_mw) : 0;
      cleared.paid_price = price;
    }
  }
}

}  // namespace hpp
