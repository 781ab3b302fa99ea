#include "policies/reserve/reserve_scheme.h"

#include <fmt/format.h>

#include "dispatch/reserve_limits.h"
#include "policies/reserve/reserve_policy.h"
#include "policies/reserve/settlement.h"

namespace hpp {
namespace {

Time shortest_balancing_period(const MarketData& data) {
  Time shortest = kHour;
  for (const Series series : kBalancingSeries) {
    data[series].for_each(data[series].span(),
                          [&](Span interval, double) { shortest = std::min(shortest, interval.seconds()); });
  }
  return shortest;
}

class ReserveScheme : public Scheme {
 public:
  explicit ReserveScheme(ReservePlanner planner) : planner_(std::move(planner)) {}

  std::vector<std::string> methods() const override { return reserve_methods(); }
  std::unique_ptr<DayRunner> read_policy(const std::string& method, const Setting& table) const override {
    return std::make_unique<ReservePolicy>(planner_, read_reserve_strategy(method, table));
  }
  Columns columns() const override { return reserve_columns(planner_.forecaster().setup().plant); }

  std::vector<std::string> assumptions(const MarketData& data) const override {
    std::vector<std::string> notes = planner_.forecaster().backtest_assumptions(data);
    notes.emplace_back(kCapacityAssumption);
    notes.emplace_back(
        "Capacity was decided at noon, with the day-ahead bids. Its own auction closes in the morning, on older "
        "forecasts.");
    notes.emplace_back("A violation cost nothing beyond its imbalance: no penalty, and no capacity payment withheld.");
    if (planner_.forecaster().setup().plant.tracks_hydrogen()) notes.emplace_back(kHydrogenNote);
    if (planner_.rules().passive_imbalance) {
      notes.emplace_back(
          "The plant knew each step's imbalance price when it chose to deviate, and did not move that price.");
    }
    const Time step = planner_.forecaster().setup().calendar.step_seconds();
    if (const Time period = shortest_balancing_period(data); period < step) {
      notes.push_back(fmt::format(
          "Each step of {} minutes took the balancing data of its last {}, which inflates imbalance income.",
          step / kMinute, period / kMinute));
    }
    return notes;
  }

 private:
  ReservePlanner planner_;
};

}  // namespace

std::unique_ptr<Scheme> make_reserve_scheme(const Setup& setup, const Setting& market) {
  if (const std::optional<std::string> cause = beyond_reserve_model(setup.plant)) market["scheme"].fail(*cause);
  const ReserveRules rules = read_reserve_rules(market);
  return std::make_unique<ReserveScheme>(ReservePlanner({setup, read_price_method(market)}, rules));
}

}  // namespace hpp
