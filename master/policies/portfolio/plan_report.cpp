#include "policies/portfolio/methods.h"

namespace hpp::portfolio {

Bid plan_report(const SolveSummary& summary, const Portfolio& planned, const Path& expected, const Steps& steps) {
  Bid bid{.summary = summary, .priced = std::vector<PricedBid>()};
  bid.basis["planned_price"] = values_of(expected, &StepOutcome::price);
  bid.basis["forecast_mw"] = values_of(expected, &StepOutcome::available_mw);
  std::map<Time, BidCurve> curves;
  for (const PricedBid& point : planned.priced) {
    for (Time start = point.span.start; point.market == BidMarket::day_ahead && start < point.span.end;
         start += steps.seconds)
      curves[start].push_back({point.price, point.mw});
  }
  std::vector<double> position_mw(steps.count);
  for (int t = 0; t < steps.count; ++t) {
    if (const auto curve = curves.find(steps[t].start); curve != curves.end())
      position_mw[t] = volume_mw(curve->second, expected[t].price);
  }
  bid.plan["day_ahead_mw"] = position_mw;
  for (const Product product : kProducts)
    bid.plan[kHeldColumn[product]] =
        values_of(planned.reserves, [&](const HeldReserves& held) { return held.mw[product]; });
  return bid;
}

}  // namespace hpp::portfolio
