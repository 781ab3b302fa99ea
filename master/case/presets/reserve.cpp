#include <fmt/format.h>

#include "case/presets/preset.h"
#include "dispatch/reserve_limits.h"
#include "policies/reserve/reserve_policy.h"

namespace hpp {
namespace {

ReserveRules read_reserve_rules(const Setting& market) {
  ReserveRules rules;
  AfrrRules& afrr = rules.afrr;
  rules.passive_imbalance = market["passive_imbalance"].otherwise(rules.passive_imbalance).flag();
  afrr.activation_threshold = market["activation_threshold"].otherwise(afrr.activation_threshold).number(kShare);
  afrr.partial_activation = market["partial_activation"].otherwise(afrr.partial_activation).flag();
  const Setting block = market["reserve_block_hours"].otherwise(afrr.block_hours);
  afrr.block_hours = block.integer(1, 24);
  if (24 % afrr.block_hours != 0) block.fail("should divide a day, as 24, 4 and 1 do");
  return rules;
}

void note_last_periods(const MarketData& data, Time step, std::vector<std::string>& notes) {
  Time period = kHour;
  for (const Series series : kBalancingSeries)
    data[series].for_each(data[series].span(),
                          [&](Span interval, double) { period = std::min(period, interval.seconds()); });
  if (period >= step) return;
  notes.push_back(
      fmt::format("Each step of {} minutes took the balancing data of its last {}, which inflates imbalance income.",
                  step / kMinute, period / kMinute));
}

void set_reserve_columns(const Plant& plant, Preset& preset) {
  preset.own_columns = {{{"low_bound_mw"}}, {{"covered"}}};
  if (plant.tracks_hydrogen()) preset.own_columns.days.push_back({"hydrogen_missing_kg"});
  preset.leading_step_columns =
      "day_ahead_mw reserve_up_mw reserve_down_mw activation available_mw generation_mw battery_mw battery_mwh "
      "electrolyzer_state electrolyzer_mw hydrogen_kg imbalance_mw shortfall_mw violation profit_eur day_ahead_price "
      "planned_price reserve_up_price reserve_down_price activation_price imbalance_surplus_price "
      "imbalance_shortage_price forecast_mw low_bound_mw";
  preset.leading_day_columns =
      "profit_eur first_stage_eur second_stage_eur day_ahead_eur reserve_eur activation_eur imbalance_eur "
      "hydrogen_eur start_cost_eur violations activations_managed activations_not_managed planned_eur gap";
}

}  // namespace

// Day-ahead energy and aFRR capacity, after de Jager, "Optimizing Portfolio Management of Hybrid Power Plants under
// Uncertainty".
std::unique_ptr<Scheme> reserve_preset(const Setup& setup, const Setting& market) {
  if (const std::optional<std::string> cause = beyond_reserve_model(setup.plant)) market["scheme"].fail(*cause);
  const ReserveRules rules = read_reserve_rules(market);
  const SimulationRules simulation{
      .imbalance = {.last_period = true}, .sight = Sight::imbalance_price, .missed_end = MissedEnd::hydrogen_violation};
  auto preset = std::make_unique<Preset>(Forecaster(setup, read_price_method(market)), simulation,
                                         std::make_unique<AfrrMarket>(rules.afrr));
  preset->method_names = reserve_methods();
  preset->read_method = [=](const std::string& name, const Setting& table) {
    const ReserveStrategy strategy = read_reserve_strategy(name, table);
    if (strategy.maximises_mean && setup.plant.tracks_hydrogen())
      table["objective"].fail(R"("expected" cannot plan with a daily minimum or hydrogen storage)");
    return reserve_method(rules, strategy);
  };
  set_reserve_columns(setup.plant, *preset);
  preset->add_assumptions = [=](const MarketData& data, std::vector<std::string>& notes) {
    if (setup.plant.tracks_hydrogen()) notes.emplace_back(kHydrogenNote);
    if (rules.passive_imbalance)
      notes.emplace_back(
          "The plant knew each step's imbalance price when it chose to deviate, and did not move that price.");
    note_last_periods(data, setup.calendar.step_seconds(), notes);
  };
  return preset;
}

}  // namespace hpp
