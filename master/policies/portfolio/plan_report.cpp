#include <fmt/format.h>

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

std::vector<std::string> excess_warnings(const Portfolio& held, const Setup& setup, const ReserveMarkets& markets,
                                         std::span<const Availability> availability, const Steps& steps) {
  std::vector<int> unbacked, beyond_grid;
  for (int t = 0; t < steps.count; ++t) {
    const Plant plant = availability[t].applied_to(setup.plant);
    if (!can_hold(plant, markets, held.reserves[t].mw)) unbacked.push_back(t);
    const double mw = held.day_ahead_mw[t];
    if (std::max(mw - plant.grid.export_mw, -mw - plant.grid.import_mw) > tolerance::kViolationMw)
      beyond_grid.push_back(t);
  }
  std::vector<std::string> warnings;
  const auto warn = [&](const char* cause, const std::vector<int>& when) {
    if (when.empty()) return;
    warnings.push_back(fmt::format("{} in {} of the day's steps, first at {}. The plan works around that.", cause,
                                   when.size(), setup.calendar.iso_text(steps[when.front()].start)));
  };
  warn("The awarded reserves exceed what the plant can back", unbacked);
  warn("The day-ahead position exceeds the grid connection", beyond_grid);
  return warnings;
}

}  // namespace hpp::portfolio
