#pragma once

#include <gtest/gtest.h>

#include "policies/single_price/one_stage.h"
#include "services.h"
#include "support/draws.h"

// Short, seeded days, small enough for plain methods. Prices are negative in about a quarter of the steps.
namespace hpp::single_price {

inline const SolveOptions kExactly{.gap = 0, .effort = 100};

class SmallDays {
 public:
  explicit SmallDays(int seed) : seed_(seed), draws_(seed, Day{}, "small days") {}

  double between(double least, double most) { return least + (most - least) * draws_.uniform(); }

  // The seed's bits choose the assets and the tariff.
  TradingDay day() {
    TradingDay day{.capacity_mw = 10};
    Plant& plant = day.start.plant;
    plant.grid = {between(7, 12), between(6, 9)};
    if ((seed_ & 1) != 0) {
      plant.electrolyzer = Electrolyzer{{{1, 20}, {3, 58}, {5, 90}}, 0.1, between(0, 150), between(1, 5)};
      plant.electrolyzer->daily_minimum_kg = between(0, 150);
      plant.hydrogen_storage = HydrogenStorage{100, 1.2, 0, 0, 100};
    }
    if ((seed_ & 2) != 0) {
      plant.battery = {3, 2, 2, 0, 1, 0.3, 0.3, 0.95, 0.95};
      plant.battery.charge_curve = {{0, 1}, {0.5, 1}, {1, 0.2}};
    }
    ((seed_ & 4) != 0 ? plant.grid.import_tariff_eur_per_mwh : day.purchase_tariff_eur_per_mwh) = between(0, 30);
    return day;
  }

  std::vector<StepSamples> samples(int steps, int count) {
    std::vector<StepSamples> by_step(steps);
    for (StepSamples& of_step : by_step) {
      const StepSample usual{between(-40, 120), between(-30, 30), between(0, 10)};
      for (int i = 0; i < count; ++i) {
        const double price = usual.day_ahead_price + 15 * draws_.normal();
        of_step.push_back({price, price + usual.imbalance_price + 25 * draws_.normal(),
                           std::clamp(usual.available_mw + 2 * draws_.normal(), 0.0, 10.0)});
      }
    }
    return by_step;
  }

  std::vector<Outcome> outcomes(int steps, int count) {
    std::vector<Outcome> days(count);
    for (const StepSamples& of_step : samples(steps, count)) {
      for (int i = 0; i < count; ++i) append_step(of_step[i], days[i]);
    }
    return days;
  }

  LocalTeam team{make_service};

 private:
  int seed_;
  Draws draws_;
};

}  // namespace hpp::single_price
