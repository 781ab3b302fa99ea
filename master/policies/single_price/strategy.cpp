#include "policies/single_price/strategy.h"

#include "policies/shared/profit.h"

namespace hpp::single_price {
namespace {

constexpr int kMostHourSamples = 1000;
constexpr int kMostHourClusters = 200;
constexpr int kMostCopulaDays = 1000;
constexpr int kMostDirectionPaths = 100;
constexpr Range kPriceRadius{0, 10'000};
constexpr Range kTrust{1, 1e12};
constexpr Range kShortfallRisk{0.001, 1};
constexpr double kForecastMargin = 1e-4;  // so that the expected generation is sold day-ahead

void read_hour_samples(const Setting& table, Strategy& strategy) {
  HourSelection& hours = strategy.hours;
  hours.samples = table["samples"].otherwise(hours.samples).integer(1, kMostHourSamples);
  hours.clusters = table["clusters"].otherwise(hours.clusters).integer(1, kMostHourClusters);
  AmbiguitySet& ambiguity = strategy.ambiguity;
  ambiguity.shortfall_risk = table["shortfall_risk"].otherwise(ambiguity.shortfall_risk).number(kShortfallRisk);
}

void read_ball(const Setting& table, Strategy& strategy) {
  constexpr double kUsualRadius = 22;  // the paper's best on its training data
  AmbiguitySet& ambiguity = strategy.ambiguity;
  ambiguity.radius = table["radius"].otherwise(kUsualRadius).number(kPriceRadius);
  ambiguity.wind_radius = table["wind_radius"].otherwise(0).number(kShare);
  if (table["trust"].given()) ambiguity.trust = table["trust"].number(kTrust);
  strategy.adaptive = table["adaptive"].otherwise(false).flag();
}

void read_day_samples(const Setting& table, Strategy& strategy) {
  DaySelection& days = strategy.days;
  days.days = table["days"].otherwise(days.days).integer(1, kErrorDays);
  days.radius = table["radius"].otherwise(days.radius).number(kPriceRadius);
  days.copula_days = table["copula_days"].otherwise(days.copula_days).integer(0, kMostCopulaDays);
  strategy.cvar = read_cvar(table);
  if (strategy.cvar && days.radius > 0) table["cvar"].fail("cannot be combined with a radius; leave out one of them");
}

void read_directions(const Setting& table, DirectionRules& rules) {
  rules.kappa = table["kappa"].otherwise(rules.kappa).number({0, 10});
  rules.budget_hours = table["budget"].otherwise(rules.budget_hours).number({0, 25});
  rules.paths = table["paths"].otherwise(rules.paths).integer(1, kMostDirectionPaths);
}

}  // namespace

std::vector<std::string> method_names() {
  return {"forecast", "perfect", "sample_average", "wasserstein", "two_stage", "direction_budget"};
}

Strategy read_strategy(const std::string& method, const Setting& table) {
  const std::vector<std::string> names = method_names();
  Strategy strategy{static_cast<MethodName>(std::ranges::find(names, method) - names.begin())};
  if (strategy.method == MethodName::forecast) strategy.ambiguity.imbalance_margin = kForecastMargin;
  if (strategy.samples_hours()) read_hour_samples(table, strategy);
  if (strategy.method == MethodName::wasserstein) read_ball(table, strategy);
  if (strategy.method == MethodName::two_stage) read_day_samples(table, strategy);
  if (strategy.method == MethodName::direction_budget) read_directions(table, strategy.direction);
  return strategy;
}

}  // namespace hpp::single_price
