#include "policies/single_price/sign_cuts.h"

namespace hpp::single_price {
namespace {

constexpr double kWorthCuttingShare = 1e-3;  // of the exchange's range

}  // namespace

std::vector<lp::Row> broken_sign_cuts(const DirectionModel& model, std::span<const double> point) {
  const auto lower = [&](const lp::Expression& a, const lp::Expression& b) {
    return a.at(point) <= b.at(point) ? a : b;
  };
  std::vector<lp::Row> cuts;
  for (const DirectionScenario& scenario : model.scenarios) {
    for (const DirectionStep& step : scenario.steps) {
      const auto in_surplus = [&](const Flow& flow) {
        return lower(flow.most_mw * step.is_surplus, flow.mw - flow.least_mw * (1 - step.is_surplus));
      };
      lp::Expression of_assets_mw;
      for (const Flow& flow : step.assets) of_assets_mw += in_surplus(flow);
      lp::Row cut = step.surplus_mw <= lower(of_assets_mw, in_surplus(step.exchange)) + in_surplus(step.less_bid);
      const double range_mw = step.exchange.most_mw - step.exchange.least_mw;
      if (cut.violation(point) > kWorthCuttingShare * range_mw + tolerance::kViolationMw)
        cuts.push_back(std::move(cut));
    }
  }
  return cuts;
}

}  // namespace hpp::single_price
