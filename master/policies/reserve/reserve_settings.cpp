#include "policies/reserve/reserve_settings.h"

#include <fmt/format.h>

#include "forecast/generation.h"

namespace hpp {
namespace {

constexpr Range kHoursOfDay{0, 25};
constexpr int kMostScenarios = 10'000;

void read_scenarios(const Setting& table, ReserveStrategy& strategy) {
  strategy.paths = table["paths"].otherwise(strategy.paths).integer(1, GenerationPaths::kDrawnPaths);
  if (!strategy.maximises_mean) strategy.cvar = read_cvar(table);
  const Value usual = strategy.maximises_mean ? Value(Value::Table{{"patterns", 3}}) : Value("extremes");
  const Setting activation = table["activation"].otherwise(usual);
  if (!activation.is_table()) {
    if (!activation.is_text() || activation.text() != "extremes") {
      activation.fail(R"(should be "extremes", or a table such as { patterns = 5, draws = 8 })");
    }
    return;
  }
  RandomActivation& random = strategy.activation.emplace();
  random.patterns = activation["patterns"].otherwise(random.patterns).integer(1, kMostScenarios);
  random.hours = activation["draws"].otherwise(random.hours).integer(0, static_cast<int>(kHoursOfDay.max));
  if (random.patterns * strategy.paths > kMostScenarios) {
    activation.fail(fmt::format("makes over {} scenarios with {} paths", kMostScenarios, strategy.paths));
  }
}

void read_uncertainty(const Setting& table, ReserveStrategy& strategy) {
  BudgetHours& budget = strategy.budget;
  budget.up = table["budget"]["up"].otherwise(budget.up).number(kHoursOfDay);
  budget.down = table["budget"]["down"].otherwise(budget.down).number(kHoursOfDay);
  budget.wind = table["budget"]["wind"].otherwise(budget.wind).number(kHoursOfDay);
  strategy.causal = read_is_causal(table);
  LowBoundRule& low = strategy.low_bound;
  low.quantile = table["low_bound"]["quantile"].otherwise(low.quantile).number({0, 0.5, true});
  low.hull = table["low_bound"]["hull"].otherwise(low.hull).flag();
  strategy.maximises_mean = table["objective"].otherwise("worst").choice({"worst", "expected"}) == 1;
  constexpr int kPathsForMean = 3;
  if (strategy.maximises_mean) strategy.paths = kPathsForMean;
  if (strategy.maximises_mean) read_scenarios(table, strategy);
}

}  // namespace

std::vector<std::string> reserve_methods() { return {"forecast", "perfect", "stochastic", "robust"}; }

ReserveStrategy read_reserve_strategy(const std::string& method, const Setting& table) {
  const std::vector<std::string> methods = reserve_methods();
  ReserveStrategy strategy{static_cast<ReserveMethod>(std::ranges::find(methods, method) - methods.begin())};
  if (strategy.method == ReserveMethod::perfect) return strategy;
  strategy.price_scenarios = table["price_scenarios"].otherwise(0).integer(0, kMostScenarios);
  if (strategy.method == ReserveMethod::stochastic) read_scenarios(table, strategy);
  if (strategy.method == ReserveMethod::robust) read_uncertainty(table, strategy);
  return strategy;
}

}  // namespace hpp
