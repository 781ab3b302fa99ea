#include <utility>

#include "case/presets/preset.h"
#include "policies/shared/perfect_policy.h"
#include "policies/single_price/bidding_policy.h"

namespace hpp {

// Day-ahead energy where imbalance has one price, after Larsen and Hansen and after Drašković et al.
std::unique_ptr<Scheme> single_price_preset(const Setup& setup, const Setting& market) {
  using single_price::MethodName, single_price::ReplayMode;
  const PriceMethod price_method = read_price_method(market);
  const Setting replay_key = market["replay"].otherwise("causal");
  const auto replay = static_cast<ReplayMode>(replay_key.choice({"causal", "passive", "active"}));
  const bool on_purchases = market["tariff_on"].otherwise("purchases").choice({"purchases", "imports"}) == 0;
  Setup metered = setup;
  const SimulationRules simulation{
      .imbalance = {Series::imbalance_price, Series::imbalance_price},
      .sight = replay == ReplayMode::active ? Sight::whole_day : Sight::generation,
      .purchase_tariff_eur_per_mwh = on_purchases ? std::exchange(metered.plant.grid.import_tariff_eur_per_mwh, 0) : 0,
      .plans_on_source_model = false};
  auto preset = std::make_unique<Preset>(Forecaster(metered, price_method), simulation, nullptr);
  preset->method_names = single_price::method_names();
  preset->read_method = [=](const std::string& name, const Setting& table) {
    const single_price::Strategy strategy = single_price::read_strategy(name, table);
    if (strategy.method == MethodName::perfect) return perfect_method();
    Method method = single_price::bidding_method(strategy, replay);
    if (strategy.method != MethodName::two_stage || replay != ReplayMode::passive) return method;
    method.refuse = [replay_key] {
      replay_key.fail(R"("passive" keeps a hydrogen plan, and the method `two_stage` makes none; )"
                      "choose another replay, or other policies with --policy");
    };
    return method;
  };
  preset->own_columns.days = {{"radius"}};
  preset->add_assumptions = [replay](const MarketData& /*data*/, std::vector<std::string>& notes) {
    notes.emplace_back("The plant left imbalances on purpose, which many markets forbid, and moved no price.");
    if (replay == ReplayMode::active)
      notes.emplace_back("The active replay ran the plant knowing the whole day: its profits are upper bounds.");
    if (replay == ReplayMode::causal) notes.emplace_back(kPromptImbalancePrices);
  };
  return preset;
}

}  // namespace hpp
