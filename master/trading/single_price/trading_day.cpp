#include "trading/single_price/trading_day.h"

#include <algorithm>

namespace hpp::single_price {
namespace {

constexpr double kRoundingKg = 1e-7;    // forgiven at each step, so that rounding cannot make the rest impossible
constexpr double kMissedAmount = 1e-5;  // kg or MWh

}  // namespace

BidPlan keeping_promises(TradingDay day, const std::function<BidPlan(const TradingDay&)>& plan) {
  BidPlan firm = plan(day);
  const Battery& battery = day.plant().battery;
  const bool has_promises = day.plant().tracks_hydrogen() || battery.end_mwh() > battery.min_mwh();
  if (!firm.day_ahead_mw.empty() || !has_promises) return firm;
  day.soft = true;
  BidPlan soft = plan(day);
  soft.soft = true;
  return soft;
}

TradingDay after_step(TradingDay day, const AssetValues& assets) {
  Plant& plant = day.start.plant;
  if (Battery& battery = plant.battery; battery.energy_mwh > 0) {
    battery.soc_start = std::clamp(assets.battery_mwh / battery.energy_mwh, battery.soc_min, battery.soc_max);
  }
  if (!plant.electrolyzer) return day;
  day.start.electrolyzer = assets.state;
  double delivered_kg = assets.hydrogen_kg;
  if (std::optional<HydrogenStorage>& tank = plant.hydrogen_storage) {
    delivered_kg += tank->start_kg - assets.stored_kg;
    tank->start_kg = std::clamp(assets.stored_kg, 0.0, tank->capacity_kg);
  }
  double& owed_kg = plant.electrolyzer->daily_minimum_kg;
  owed_kg = std::max(0.0, owed_kg - delivered_kg - kRoundingKg);
  return day;
}

bool breaks_promise(const TradingDay& ended) {
  const Plant& plant = ended.plant();
  const std::optional<HydrogenStorage>& tank = plant.hydrogen_storage;
  return plant.battery.end_mwh() - plant.battery.start_mwh() > kMissedAmount ||
         (plant.electrolyzer && plant.electrolyzer->daily_minimum_kg > kMissedAmount) ||
         (tank && tank->end_kg - tank->start_kg > kMissedAmount);
}

}  // namespace hpp::single_price
