#include "settlement/refill.h"

#include <algorithm>
#include <numeric>

namespace hpp {
namespace {

// The price of a MWh in the cells. A negative mean counts as 0, or the plant would be paid for ending empty.
double refill_eur_per_mwh(const DayStart& start, std::span<const double> prices) {
  const double mean_price = std::accumulate(prices.begin(), prices.end(), 0.0) / static_cast<double>(prices.size());
  return std::max(0.0, mean_price + start.refill_surcharge_eur_per_mwh) / start.plant.battery.charge_efficiency;
}

}  // namespace

double refill_cost_eur(const DayStart& start, double end_mwh, double end_kg, std::span<const double> day_ahead_prices) {
  if (start.carries_over) return 0;
  const auto cost_eur = [](double missing, double price) {
    constexpr double kSolverNoise = 1e-6;  // in MWh and kg
    return missing > kSolverNoise ? missing * price : 0;
  };
  const Plant& plant = start.plant;
  const std::optional<HydrogenStorage>& tank = plant.hydrogen_storage;
  return cost_eur(plant.battery.start_mwh() - end_mwh, refill_eur_per_mwh(start, day_ahead_prices)) +
         (tank ? cost_eur(tank->start_kg - end_kg, plant.electrolyzer->hydrogen_eur_per_kg) : 0);
}

void add_refill(const DayStart& start, const PlantStep& last, std::span<const double> day_ahead_prices,
                lp::Model& model) {
  if (start.carries_over) return;
  const auto buy_up_to = [&](double wanted, const lp::Expression& level, double price) {
    model.add(level + model.add(lp::Column{0, wanted, price}) >= wanted);
  };
  const Plant& plant = start.plant;
  if (const double wanted_mwh = start.refill_mwh.value_or(plant.battery.start_mwh());
      plant.battery.end_mwh() < wanted_mwh)
    buy_up_to(wanted_mwh, last.battery.level_mwh, refill_eur_per_mwh(start, day_ahead_prices));
  if (const std::optional<HydrogenStorage>& tank = plant.hydrogen_storage; tank && tank->end_kg < tank->start_kg)
    buy_up_to(tank->start_kg, last.storage.stored_kg, plant.electrolyzer->hydrogen_eur_per_kg);
}

std::optional<std::string> refill_assumption(const Plant& plant, bool carries_over) {
  const HydrogenStorage tank = plant.hydrogen_storage.value_or(HydrogenStorage());
  if (plant.battery.end_mwh() >= plant.battery.start_mwh() && tank.end_kg >= tank.start_kg) return std::nullopt;
  if (carries_over) return "What the plant held on the first day cost nothing, and the last day did not restore it.";
  return "A day that ended below its starting levels was refilled at its mean day-ahead price, or at hydrogen's, with "
         "no tariff, wear or grid limit.";
}

}  // namespace hpp
