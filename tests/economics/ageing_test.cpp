#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <random>

#include "economics/battery_history.h"
#include "settings/formats.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using CyclesByRange = std::map<double, double>;

CyclesByRange count_by_rainflow(const std::vector<double>& values) {
  CyclesByRange counts;
  Rainflow rainflow;
  for (const double value : values)
    for (const Cycle& cycle : rainflow.add(value)) counts[cycle.range] += cycle.count;
  for (const Cycle& cycle : rainflow.open_cycles()) counts[cycle.range] += cycle.count;
  return counts;
}

// The four-point rule on the whole history: a range that is no larger than both its neighbours is a cycle.
CyclesByRange count_by_four_points(std::vector<double> values) {
  values.erase(std::unique(values.begin(), values.end()), values.end());
  for (size_t i = values.size() - 1; i-- > 1;)
    if ((values[i] - values[i - 1]) * (values[i + 1] - values[i]) > 0)
      values.erase(values.begin() + static_cast<int>(i));
  const auto range = [&](size_t i) { return std::abs(values[i + 1] - values[i]); };
  CyclesByRange counts;
  for (int i = 1; i + 2 < values.size(); ++i) {
    if (range(i) > range(i - 1) || range(i) > range(i + 1)) continue;
    counts[range(i)] += 1;
    values.erase(values.begin() + i, values.begin() + i + 2);
    i = 0;
  }
  for (size_t i = 0; i + 1 < values.size(); ++i) counts[range(i)] += 0.5;
  return counts;
}

Ageing ageing_of(const std::string& toml, const Battery& battery = {.energy_mwh = 10}) {
  return read_ageing(Setting(parse_toml(toml, "case"), "case"), battery);
}

TEST(RainflowCount, IsThatOfTheWorkedExampleInAstmE1049) {
  const CyclesByRange standard{{3, 0.5}, {4, 1.5}, {6, 0.5}, {8, 1}, {9, 0.5}};
  EXPECT_EQ(count_by_rainflow({-2, 1, -3, 5, -1, 3, -4, 4, -2}), standard);
  EXPECT_EQ(count_by_rainflow({-2, -2, 0, 1, 1, -3, 0, 2, 5, -1, 3, 3, -1, -4, 4, 0, -2}), standard)
      << "pauses and slopes";
}

TEST(RainflowCount, EqualsTheFourPointRule) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<double> values(1 + random() % 60);
    for (double& value : values) value = static_cast<double>(random() % (2 + trial % 20));
    ASSERT_EQ(count_by_rainflow(values), count_by_four_points(values)) << trial;
  }
}

TEST(BatteryAgeing, ReadsCycleLifeOnLogarithmicAxes) {
  const Ageing ageing = ageing_of("cycle_life = [[0.2, 32000], [0.8, 2000]]");
  EXPECT_NEAR(1 / ageing.life_of_cycle(0.2), 32000, 1e-6);
  EXPECT_NEAR(1 / ageing.life_of_cycle(0.4), 8000, 1e-6);
  EXPECT_NEAR(1 / ageing.life_of_cycle(1), 1280, 1e-6);
  EXPECT_NEAR(1 / ageing.life_of_cycle(0.1), 64000, 1e-6) << "below the table, the same energy passes in a life";
}

TEST(BatteryAgeing, ACycleRunsOnAcrossMidnightAndThroughAJournal) {
  const Ageing ageing =
      ageing_of("cycle_life = [[0.2, 32000], [0.8, 2000]]\nfirst_year_fade = 0\nreplacement_eur_per_mwh = 200000");
  BatteryHistory history;
  history.add_day(ageing, {100}, 1, {3, 5});
  history = BatteryHistory(parse_json(to_json_line(history.to_value()), "journal"));
  history.add_day(ageing, {101}, 5, {9, 9 - 1e-9, 9, 1});
  const BatteryHealth health = history.health(ageing);
  EXPECT_THAT(health.cycles_by_depth, ElementsAre(0, 0, 0, 0, 0, 0, 0, 1, 0, 0));
  EXPECT_NEAR(health.full_cycles, 0.8, 1e-12);
  EXPECT_NEAR(health.capacity_mwh, 10 * (1 - 0.3 / 2000), 1e-12);
  EXPECT_NEAR(health.cycle_cost_eur.value(), 1000, 1e-6);
  EXPECT_NEAR(health.life_years.value(), 4000.0 / 365, 1e-9);
}

TEST(BatteryAgeing, CalendarFadeGrowsWithTimeHeatAndCharge) {
  const auto rested = [](const std::string& keys, double level_mwh, int days) {
    const Ageing ageing = ageing_of("cycle_life = [[1, 5000]]\nfirst_year_fade = 0.02\n" + keys);
    BatteryHistory history;
    for (const int day : {1, days}) history.add_day(ageing, {day}, level_mwh, {level_mwh, level_mwh});
    return history.health(ageing);
  };
  EXPECT_NEAR(rested("", 5, 365).calendar_fade, 0.02, 1e-12);
  EXPECT_NEAR(rested("calendar_exponent = 0.5", 5, 4 * 365).calendar_fade, 0.04, 1e-12);
  EXPECT_NEAR(rested("temperature_c = 35", 10, 365).calendar_fade, 0.02 * std::exp(0.7511 + 0.3694), 1e-12);
  EXPECT_NEAR(rested("calendar_exponent = 1", 5, 30).life_years.value(), 15, 1e-9);
  EXPECT_FALSE(rested("calendar_exponent = 0.5", 5, 30).life_years) << "225 years";
}

TEST(BatteryAgeing, TheWearCostPaysForANewBatteryOverALifeOfFullCycles) {
  const Battery battery{.energy_mwh = 10, .soc_min = 0.1, .soc_max = 0.9, .charge_efficiency = 0.8};
  const Ageing ageing = ageing_of("cycle_life = [[0.8, 2000]]\nreplacement_eur_per_mwh = 180000", battery);
  EXPECT_NEAR(ageing.wear_cost_eur_per_mwh(battery), 1'800'000.0 / 2000 / (10 + 8), 1e-9);
}

TEST(BatteryAgeing, RefusesTablesThatNoBatteryHas) {
  const auto refused = [](const std::string& toml) { return refusal([&] { ageing_of(toml); }); };
  EXPECT_THAT(refused("cycle_life = [[0.5, 100], [0.4, 90]]"), HasSubstr("cycle_life[1]: the depths must rise"));
  EXPECT_THAT(refused("cycle_life = [[0.5, 100], [0.6, 200]]"), HasSubstr("cannot give a longer life"));
  EXPECT_THAT(refused("cycle_life = [[80, 3000]]"), HasSubstr("from 0.001 to 1"));
  EXPECT_THAT(refused("cycle_live = [[1, 3000]]"), HasSubstr("did you mean \"cycle_life\""));
  EXPECT_THAT(refusal([] { ageing_of("cycle_life = [[1, 1]]", {}); }), HasSubstr("needs a battery"));
}

}  // namespace
}  // namespace hpp::test
