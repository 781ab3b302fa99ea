#pragma once

#include <cstdint>
#include <vector>

#include "series/known_data.h"

// Scenarios of the regulating price, after Zhu et al., "Robust Optimal Offering and Operation Framework for Hybrid
// Power Plants in Voluntary Balancing Markets with Decision Dependent Uncertainties". One round of k-means finds the
// past days whose day-ahead prices are like this day's, and a second groups their regulating prices.
namespace hpp {

struct RegulatingClusters {
  int day_clusters = 8;  // at most: fewer are made until ten past days share this day's
  int scenarios = 4;
};

struct RegulatingScenario {
  double probability = 1;
  // By step: the regulating price less the day-ahead price. Unlike the price itself, it carries over to a day at
  // another price level.
  std::vector<double> spreads;
};

void check_regulating_prices(const KnownData& known, Day day, int history_days, MissingData& missing);

// The day must pass that check. `day_ahead_prices` are its own, by step.
std::vector<RegulatingScenario> regulating_scenarios(const KnownData& known, Day day, int history_days,
                                                     const std::vector<double>& day_ahead_prices,
                                                     const RegulatingClusters& clusters, std::uint64_t seed);

}  // namespace hpp
