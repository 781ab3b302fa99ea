#include <gmock/gmock.h>

#include "report/metrics.h"
#include "support/refusal.h"
#include "support/scheme_day.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using Overrides = std::vector<std::string>;

constexpr const char* kOnePriceCase = R"(
timezone = "Europe/Copenhagen"
data.files = ["unread.csv"]
backtest.history_days = 25
market = { scheme = "single_price" }
[plant]
grid = { export_mw = 9, import_mw = 6, import_tariff_eur_per_mwh = 8 }
wind.capacity_mw = 10
solar.capacity_mw = 2
battery = { energy_mwh = 3, charge_mw = 2, discharge_mw = 2, charge_efficiency = 0.9, charge_curve = [[0, 1], [0.5, 1], [1, 0.2]] }
electrolyzer = { curve = [[1, 20], [4, 74]], standby_mw = 0.05, start_cost_eur = 80, hydrogen_eur_per_kg = 2, water_eur_per_m3 = 2, daily_minimum_kg = 250 }
hydrogen_storage = { capacity_kg = 200, compressor_kwh_per_kg = 1.2, start_kg = 30 }
[policy]
forecast = {}
perfect = {}
sample_average = { samples = 10, clusters = 5 }
wasserstein = { samples = 10, clusters = 5, radius = 4 }
correlated = { method = "wasserstein", samples = 6, clusters = 5, radius = 8, trust = 1.5 }
adaptive = { method = "wasserstein", samples = 10, clusters = 5, radius = 4, adaptive = true }
two_stage = { days = 3, radius = 0.2, copula_days = 2 }
direction_budget = { paths = 2, solver.effort = 0.1 }
)";

const std::vector<std::string> kBidders{"forecast", "sample_average", "wasserstein",     "correlated",
                                        "adaptive", "two_stage",      "direction_budget"};

SchemeDay one_price_day(const Overrides& overrides = {}, const std::vector<std::string>& without = {"battery"},
                        const char* date = "2024-03-20") {
  return SchemeDay(kOnePriceCase, overrides, date, without);
}

// Checks every limit, and works the profit out again, from the step columns alone.
void audit(const DayResult& result, const DayStart& start, double hours, bool tariff_on_imports = false) {
  const Plant& plant = start.plant;
  const Electrolyzer& electrolyzer = *plant.electrolyzer;
  const HydrogenStorage& tank = *plant.hydrogen_storage;
  double profit = 0, delivered_kg = 0, level_mwh = plant.battery.start_mwh(), stored_kg = tank.start_kg;
  bool was_off = start.electrolyzer == ElectrolyzerState::off;
  for (size_t t = 0; t < result.steps.at("profit_eur").size(); ++t) {
    const auto at = [&](const char* column) { return result.steps.at(column)[t]; };
    const double exchange = at("generation_mw") + at("battery_mw") - at("electrolyzer_mw");
    const double imbalance = exchange - at("day_ahead_mw");
    const auto state = static_cast<ElectrolyzerState>(at("electrolyzer_state"));
    EXPECT_THAT(at("generation_mw"), testing::AllOf(testing::Ge(-1e-6), testing::Le(at("available_mw") + 1e-6)));
    EXPECT_THAT(exchange,
                testing::AllOf(testing::Ge(-plant.grid.import_mw - 1e-6), testing::Le(plant.grid.export_mw + 1e-6)));
    EXPECT_GE(at("battery_mw"), -plant.battery.most_charge_mw(level_mwh, hours) - 1e-6);
    EXPECT_LE(at("battery_mw"), plant.battery.most_output_mw(level_mwh, 0, hours) + 1e-6);
    level_mwh = plant.battery.level_after_mwh(level_mwh, at("battery_mw"), hours);
    EXPECT_NEAR(at("battery_mwh"), level_mwh, 1e-5);
    const double load_mw = state == ElectrolyzerState::on ? 1 + (at("hydrogen_kg") / hours - 20) / 18 : 0;
    const double compressor_mw = 1.2e-3 * std::max(0.0, at("hydrogen_stored_kg") - stored_kg) / hours;
    EXPECT_GE(at("electrolyzer_mw"), load_mw + compressor_mw + (state == ElectrolyzerState::standby ? 0.05 : 0) - 1e-6);
    EXPECT_FALSE(was_off && state == ElectrolyzerState::standby);
    const double sold_kg =
        at("hydrogen_kg") + std::exchange(stored_kg, at("hydrogen_stored_kg")) - at("hydrogen_stored_kg");
    const double bought_mw =
        tariff_on_imports ? std::max(0.0, -exchange) : std::max(0.0, -at("day_ahead_mw")) + std::max(0.0, -imbalance);
    profit += hours *
              (at("day_ahead_mw") * at("day_ahead_price") + imbalance * at("imbalance_surplus_price") - 8 * bought_mw);
    profit += 2 * sold_kg - 0.02 * at("hydrogen_kg") - (was_off && state != ElectrolyzerState::off ? 80 : 0);
    delivered_kg += sold_kg;
    was_off = state == ElectrolyzerState::off;
  }
  const double missing_mwh = std::max(0.0, plant.battery.start_mwh() - level_mwh);
  profit -= missing_mwh / plant.battery.charge_efficiency * mean_of(result.steps.at("day_ahead_price"));
  profit -= 2 * std::max(0.0, tank.start_kg - stored_kg);
  EXPECT_NEAR(result.totals.at("profit_eur"), profit, 1e-4);
  const bool kept = delivered_kg > electrolyzer.daily_minimum_kg - 1e-4 && stored_kg > tank.end_kg - 1e-4 &&
                    level_mwh > plant.battery.end_mwh() - 1e-4;
  EXPECT_EQ(result.totals.at("violations"), kept ? 0 : 1);
}

double audited_profit(SchemeDay& day, const std::string& policy, bool tariff_on_imports = false) {
  SCOPED_TRACE(policy);
  const DayResult result = day.run(policy);
  audit(result, {day.source.setup.plant}, day.calendar().steps(day.day).hours(), tariff_on_imports);
  EXPECT_EQ(result.totals.at("violations"), 0);
  return result.totals.at("profit_eur");
}

TEST(SinglePrice, NoPolicyBeatsPerfectAndNoReplayBeatsTheActiveOne) {
  SchemeDay active = one_price_day({"market.replay='active'"}, {});
  SchemeDay passive = one_price_day({"market.replay='passive'"}, {});
  SchemeDay causal = one_price_day({}, {});
  const double perfect = audited_profit(active, "perfect");
  const double slack = 1e-4 * perfect;
  for (const std::string& policy : kBidders) {
    const double upper = audited_profit(active, policy);
    EXPECT_LE(upper, perfect + slack) << policy;
    EXPECT_LE(audited_profit(policy == "two_stage" ? causal : passive, policy), upper + slack) << policy;
  }
}

TEST(SinglePrice, PerfectAndTheActiveReplayEarnWhatTheyPlanUnderEitherTariff) {
  for (const bool on_imports : {false, true}) {
    SchemeDay day = one_price_day({"market.replay='active'", on_imports ? "market.tariff_on='imports'" : "seed=1"});
    const double perfect = audited_profit(day, "perfect", on_imports);
    EXPECT_NEAR(perfect, day.run("perfect").totals.at("planned_eur"), 1e-4);
    EXPECT_LT(audited_profit(day, "sample_average", on_imports), perfect);
  }
}

TEST(SinglePrice, ARadiusOfZeroIsTheSampleAverage) {
  SchemeDay day = one_price_day({"policy.wasserstein.radius=0"});
  EXPECT_EQ(day.bid("wasserstein").plan, day.bid("sample_average").plan);
  EXPECT_EQ(day.bid("wasserstein").summary.objective, day.bid("sample_average").summary.objective);
  EXPECT_LT(*day.bid("adaptive").summary.objective, *day.bid("sample_average").summary.objective);
}

TEST(SinglePrice, ThePassiveReplayKeepsTheHydrogenPlan) {
  SchemeDay day = one_price_day({"market.replay='passive'"});
  EXPECT_EQ(Value(day.run("wasserstein").steps.at("electrolyzer_mw")),
            day.bid("wasserstein").plan.at("electrolyzer_mw"));
}

TEST(SinglePrice, BidsRestOnNothingAfterGateClosure) {
  SchemeDay day = one_price_day();
  SchemeDay disturbed_day = one_price_day();
  disturbed_day.disturb_from(day.calendar().gate_closure(day.day));
  for (const std::string& policy : kBidders) {
    const Bid bid = day.bid(policy);
    const Bid disturbed_bid = disturbed_day.bid(policy);
    EXPECT_EQ(bid.plan, disturbed_bid.plan) << policy;
    EXPECT_EQ(bid.summary.objective, disturbed_bid.summary.objective) << policy;
  }
}

TEST(SinglePrice, TheCausalReplayDoesNotSeeTheStepThatItDecides) {
  const DayResult usual = one_price_day({}, {}).run("forecast");
  for (const int step : {0, 13}) {
    SchemeDay day = one_price_day({}, {});
    day.disturb_from(day.calendar().steps(day.day)[step].start);
    const DayResult other = day.run("forecast");
    for (const char* column : {"day_ahead_mw", "battery_mw", "electrolyzer_mw", "hydrogen_stored_kg"}) {
      for (int t = 0; t <= step; ++t) EXPECT_EQ(other.steps.at(column)[t], usual.steps.at(column)[t]) << column << t;
    }
    EXPECT_NE(other.steps.at("battery_mw"), usual.steps.at("battery_mw"));  // the later steps do learn
  }
}

TEST(SinglePrice, ACalmWithoutImportsShedsLoadAndCountsAViolation) {
  for (const char* replay : {"market.replay='causal'", "market.replay='passive'", "market.replay='active'"}) {
    SchemeDay day = one_price_day({replay, "plant.grid.import_mw=0"}, {"solar"});
    day.change(Series::wind_actual, day.calendar().span(day.day), [](double) { return 0; });
    const DayResult result = day.run("forecast");
    audit(result, {day.source.setup.plant}, 1);
    EXPECT_EQ(result.totals.at("violations"), 1) << replay;
  }
}

TEST(SinglePrice, RunsOnTheDaysThatTheClockChangesAndInHalfHours) {
  for (const char* date : {"2024-03-31", "2024-10-27", "2024-10-28"}) {
    SchemeDay day = one_price_day({"market.replay='active'"}, {"battery"}, date);
    for (const char* policy : {"wasserstein", "two_stage"}) audited_profit(day, policy);
  }
  SchemeDay halves = one_price_day({"step_minutes=30", "market.replay='passive'"});
  for (const char* policy : {"wasserstein", "direction_budget"}) {
    audited_profit(halves, policy);
    const Value::List bids = halves.bid(policy).plan.at("day_ahead_mw").list();
    ASSERT_EQ(bids.size(), 48);
    for (size_t t = 0; t < bids.size(); t += 2) EXPECT_EQ(bids[t], bids[t + 1]);
  }
}

struct OnePricePast : Past {
  DayStart start(const Plant& built) const override {
    DayStart drained{built, ElectrolyzerState::off};
    drained.plant.battery.soc_start = 0;
    drained.plant.hydrogen_storage->start_kg = 0;
    return drained;
  }
  Memory memory_at_gate() const override { return {{"radius", 9}}; }
  Memory memory_at_midnight() const override { return {{"radius", 500}}; }
};

TEST(SinglePrice, TheRadiusComesFromTwoDaysAgoAndTheReplayFromYesterdaysEnd) {
  SchemeDay day = one_price_day({"policy.wasserstein.radius=9", "market.replay='passive'"}, {});
  const OnePricePast past;
  const DayResult result = day.run("adaptive", past);
  audit(result, past.start(day.source.setup.plant), 1);
  EXPECT_EQ(result.totals.at("radius"), 9);
  EXPECT_EQ(result.steps.at("day_ahead_mw"), day.run("wasserstein").steps.at("day_ahead_mw"));
  EXPECT_NEAR(result.memory.at("radius"), 500, 6);
}

TEST(SinglePrice, TheFingerprintCoversTheSamplesAndNothingLater) {
  SchemeDay day = one_price_day();
  const auto fingerprint = [&] { return day.policy("wasserstein").fingerprint(day.data, day.day); };
  Fingerprint before = fingerprint();
  day.change(Series::imbalance_price, day.calendar().span(day.day + 1), [](double price) { return price + 1; });
  EXPECT_EQ(fingerprint(), before);
  for (const Series series : {Series::imbalance_price, Series::load_forecast, Series::wind_actual}) {
    day.change(series, day.calendar().span(day.day - 9), [](double value) { return value / 2; });
    EXPECT_NE(fingerprint(), before);
    before = fingerprint();
  }
}

TEST(SinglePrice, RefusesWhatItCannotHonour) {
  const auto reading = [](const std::string& assignment) { return refusal([&] { one_price_day({assignment}); }); };
  EXPECT_THAT(reading("policy.correlated.trust=0.5"), HasSubstr("policy.correlated.trust"));
  EXPECT_THAT(reading("policy.sample_average.radius=3"), HasSubstr("policy.sample_average.radius"));
  EXPECT_THAT(reading("policy.two_stage.cvar={weight=0.5}"), HasSubstr("cannot be combined with a radius"));
  EXPECT_THAT(reading("market.replay='casual'"), HasSubstr("causal"));

  SchemeDay day = one_price_day({"market.replay='passive'", "backtest.history_days=12"});
  EXPECT_THAT(refusal([&] { day.policy("two_stage").require_series(day.data); }), HasSubstr("market.replay"));
  EXPECT_THAT(refusal([&] { day.bid("wasserstein"); }), HasSubstr("too little history: 4 whole days"));
  day.data[Series::imbalance_price] = {};
  EXPECT_THAT(refusal([&] { day.policy("forecast").require_series(day.data); }), HasSubstr("imbalance_price"));
}

}  // namespace
}  // namespace hpp::test
