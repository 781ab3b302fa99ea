#include <gmock/gmock.h>

#include <numeric>

#include "case/handover.h"
#include "services.h"
#include "settings/formats.h"
#include "support/folders.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

// The example that `init` writes for each scheme.
class EveryScheme : public testing::TestWithParam<std::string> {
 protected:
  EveryScheme() {
    for (const ExampleFile& file : std::ranges::find(schemes(), GetParam(), &SchemeEntry::name)->example())
      folder_.write(file.name, file.text);
  }

  // The example's one policy, on a battery that ages fast, and with an electrolyzer unless the policy refuses one.
  Case case_of(const std::string& policy) const {
    Value settings = load_toml(folder_ / "case.toml");
    settings["policy"] = Value::Table{{policy, settings.at("policy").at(policy)}};
    settings["backtest"] = Value::Table{{"carry_over", true}, {"history_days", 30}};
    apply_override(settings,
                   "plant.battery={energy_mwh=10, charge_mw=3, discharge_mw=3, soc_min=0.1, soc_max=0.9, "
                   "ageing={cycle_life=[[1, 10]], end_of_life_fade=0.5, first_year_fade=0, shrink=true}}");
    apply_override(
        settings,
        "plant.electrolyzer={curve=[[1, 19], [5, 88]], standby_mw=0.1, start_cost_eur=7, hydrogen_eur_per_kg=9}");
    if (refusal([&] { read_case(settings, folder_ / "case.toml"); }).find("electrolyzer") != std::string::npos)
      settings["plant"].erase("electrolyzer");
    return read_case(settings, folder_ / "case.toml");
  }

  // Likewise on independent days, which may end with an empty battery and an empty tank.
  Case draining_case(const std::string& policy, int step_minutes) const {
    Value settings = case_of(policy).given_settings;
    settings["backtest"].erase("carry_over");
    settings["step_minutes"] = step_minutes;
    apply_override(settings, "plant.battery={energy_mwh=10, charge_mw=3, discharge_mw=3, soc_start=0.8, soc_end=0}");
    if (settings.at("plant").find("electrolyzer"))
      apply_override(settings, "plant.hydrogen_storage={capacity_kg=500, start_kg=400, end_kg=0}");
    return read_case(settings, folder_ / "case.toml");
  }

  DayResult run_first_policy(const Case& source) {
    const MarketData data = load_market_data(source.data, source.setup.calendar).data;
    const NamedPolicy& named = source.policies.front();
    return named.runner->run_day({data, day_, named.options, team_});
  }

  TempFolder folder_;
  Day day_ = *parse_day("2024-04-02");
  LocalTeam team_{make_service};
};

void expect_day_from(const Plant& plant, double level_mwh, double step_hours, const DayResult& result) {
  const std::vector<double>& states = result.steps.at("electrolyzer_state");
  EXPECT_NE(states[0], static_cast<double>(ElectrolyzerState::standby));
  int starts = 0;
  for (size_t t = 0; t < states.size(); ++t) starts += states[t] > 0 && (t == 0 || states[t - 1] == 0) ? 1 : 0;
  EXPECT_NEAR(result.totals.at("start_cost_eur"), 7 * starts, 1e-9);
  EXPECT_EQ(result.totals.at("level_cost_eur"), 0);
  if (!battery_levels(result)) return;
  for (size_t t = 0; t < states.size(); ++t) {
    level_mwh = plant.battery.level_after_mwh(level_mwh, result.steps.at("battery_mw")[t], step_hours);
    ASSERT_NEAR(battery_levels(result)->at(t), level_mwh, 1e-5) << "step " << t;
    EXPECT_LE(level_mwh, plant.battery.max_mwh() + 1e-5);
    EXPECT_GE(level_mwh, plant.battery.min_mwh() - 1e-5);
  }
}

TEST_P(EveryScheme, EachPolicyStartsWhereYesterdayEndedWithTheCapacityLeft) {
  const Case example = load_case(folder_ / "case.toml");
  const MarketData data = load_market_data(example.data, example.setup.calendar).data;
  for (const NamedPolicy& listed : example.policies) {
    SCOPED_TRACE(listed.name);
    const Case source = case_of(listed.name);
    Handover left{{.battery_mwh = 0.7, .electrolyzer = ElectrolyzerState::off}};
    for (int cycle = 0; cycle < 8; ++cycle)
      left.battery_history.add_day(*source.ownership.ageing, day_ - 9 + cycle, 0, {10, 0});
    const HandedPast past(source, day_, [&](Day) { return left; });
    const Plant plant = past.plant_at_gate(source.setup.plant);
    ASSERT_NEAR(plant.battery.energy_mwh, 6, 1e-9);
    const NamedPolicy& named = source.policies.front();
    const DayResult result = named.runner->run_day({data, day_, named.options, team_, past});
    expect_day_from(plant, 0.7, source.setup.calendar.steps(day_).hours(), result);
  }
}

// Returns the cost.
double expect_refill_paid(const Case& source, const DayResult& result, double surcharge_eur_per_mwh) {
  const std::vector<double>& prices = result.steps.at("day_ahead_price");
  const double mean_price = std::reduce(prices.begin(), prices.end()) / static_cast<double>(prices.size());
  double refill_eur = 0;
  if (battery_levels(result))
    refill_eur += std::max(0.0, 8 - battery_levels(result)->back()) * (mean_price + surcharge_eur_per_mwh);
  if (result.steps.contains("hydrogen_stored_kg"))
    refill_eur += std::max(0.0, 400 - result.steps.at("hydrogen_stored_kg").back()) * 9;
  EXPECT_NEAR(result.totals.at("level_cost_eur"), refill_eur, 1e-3);

  const std::vector<std::string> sums{"profit_eur", "first_stage_eur", "second_stage_eur", "planned_eur"};
  double parts_eur = 0;
  for (const Column& column : source.scheme->columns().days) {
    if (column.name.ends_with("_eur") && std::ranges::count(sums, column.name) == 0)
      parts_eur += (column.name.ends_with("_cost_eur") ? -1 : 1) * result.totals.at(column.name);
  }
  const std::vector<double>& steps_eur = result.steps.at("profit_eur");
  EXPECT_NEAR(parts_eur, result.totals.at("profit_eur"), 1e-6);
  EXPECT_NEAR(std::reduce(steps_eur.begin(), steps_eur.end()), result.totals.at("profit_eur"), 1e-6);
  return refill_eur;
}

TEST_P(EveryScheme, EachPolicyPaysForItsRefill) {
  const Case example = load_case(folder_ / "case.toml");
  double dearest_eur = 0;
  for (const NamedPolicy& listed : example.policies) {
    SCOPED_TRACE(listed.name);
    const Case source = draining_case(listed.name, listed.method == "perfect" ? 15 : 60);
    const DayResult result = run_first_policy(source);
    dearest_eur = std::max(dearest_eur, expect_refill_paid(source, result, GetParam() == "portfolio" ? 30 : 0));
    EXPECT_EQ(result.totals.contains("wide_gap"), listed.method != "price_rule");
  }
  EXPECT_GT(dearest_eur, 100);
}

TEST_P(EveryScheme, ListsWhatFlattersIt) {
  const std::map<std::string, const char*> own{{"reserve", "Its own auction closes in the morning"},
                                               {"single_price", "each imbalance price the moment its period ended"},
                                               {"intraday", "each imbalance price the moment its period ended"},
                                               {"portfolio", "A capacity bid won in full"},
                                               {"regulating", "Denmark did so until October 2021"}};
  const Case source = load_case(folder_ / "case.toml");
  const std::vector<std::string> listed =
      source.scheme->assumptions(load_market_data(source.data, source.setup.calendar).data);
  EXPECT_THAT(listed, testing::Contains(testing::HasSubstr(own.at(GetParam()))));
  const std::string first_gate = GetParam() == "portfolio" ? "08:00" : "noon";
  const auto early_forecasts = testing::Contains(testing::HasSubstr("Forecasts were taken as known at " + first_gate));
  EXPECT_THAT(listed, early_forecasts);
  EXPECT_THAT(source.scheme->assumptions({}), testing::Not(early_forecasts)) << "no forecast was read";
}

TEST_P(EveryScheme, BidsIgnoreYesterday) {
  const Case source = case_of(load_case(folder_ / "case.toml").benchmark);
  const MarketData data = load_market_data(source.data, source.setup.calendar).data;
  std::vector<Day> asked;
  const HandedPast past(source, day_, [&](Day before) { return asked.push_back(before), Handover(); });
  const NamedPolicy& named = source.policies.front();
  EXPECT_FALSE(named.runner->bid({data, day_, named.options, team_, past}).plan.is_null());
  EXPECT_THAT(asked, testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(day_ - 1)));
}

INSTANTIATE_TEST_SUITE_P(Chains, EveryScheme, testing::ValuesIn(scheme_names()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace hpp::test
