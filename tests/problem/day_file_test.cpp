#include "policies/reserve/day_file.h"

#include <gmock/gmock.h>

#include "settings/formats.h"
#include "support/folders.h"
#include "support/refusal.h"

namespace hpp {
namespace {

constexpr std::string_view kDay = R"({"format": 1, "step_hours": 0.5, "day_ahead_steps": 2,
  "plant": {"grid": {"export_mw": 22, "import_mw": 2},
    "battery": {"energy_mwh": 10, "charge_mw": 5, "discharge_mw": 4, "soc_min": 0.1, "soc_max": 0.9, "soc_start": 0.2, "soc_end": 0.3},
    "electrolyzer": {"curve": [[1, 20], [5, 90], [10, 170]], "standby_mw": 0.1, "start_cost_eur": 500, "hydrogen_eur_per_kg": 3}},
  "prices": {"day_ahead": [50, -5], "activation_up": [60, 0], "activation_down": [0, -5],
    "reserve_up_eur_per_mw": 7, "reserve_down_eur_per_mw": 8},
  "uncertainty": {"available_mw": [9, 8], "available_low_mw": [3, 2], "budget": {"up": 1, "down": 0, "wind": 2}}})";

Value with_scenarios(const std::string& probability = "0.5") {
  Value file = parse_json(kDay, "");
  file.erase("uncertainty");
  const std::string scenario = "{probability=" + probability + ", available_mw=[1,2], activation=[-1,0.5]}";
  apply_override(file, "scenarios=[" + scenario + "," + scenario + "]");
  return file;
}

DayProblem read(const Value& file) { return read_day_problem(Setting(file, "day.json")); }

TEST(DayFile, IsWrittenAsItWasRead) {
  for (const Value& file : {parse_json(kDay, ""), with_scenarios()}) EXPECT_EQ(to_value(read(file)), file);
  const DayProblem problem = read(parse_json(kDay, ""));
  EXPECT_EQ(problem.plant.battery.discharge_mw, 4);
  EXPECT_EQ(problem.plant.electrolyzer->curve[1].hydrogen_kg_per_h, 90);
  EXPECT_EQ(problem.uncertainty->budget.up, 1);
}

TEST(DayFile, CarriesTheRealPlantBlocksAndRisk) {
  Value robust = parse_json(kDay, "");
  Value stochastic = with_scenarios();
  apply_override(robust, "uncertainty.guarantee='causal'");
  apply_override(stochastic, "cvar={level=0.8, weight=0.25}");
  for (Value* file : {&robust, &stochastic}) {
    for (const char* change :
         {"plant.grid.import_tariff_eur_per_mwh=4", "plant.battery.charge_efficiency=0.9",
          "plant.battery.discharge_efficiency=0.8", "plant.battery.self_discharge_per_day=0.01",
          "plant.battery.wear_cost_eur_per_mwh=3", "plant.electrolyzer.water_eur_per_m3=2",
          "plant.electrolyzer.daily_minimum_kg=50",
          "plant.hydrogen_storage={capacity_kg=9, compressor_kwh_per_kg=1, start_kg=5, end_kg=4, outflow_kg_per_h=2}",
          "prices.reserve_up_eur_per_mw=[1, 2]", "prices.reserve_down_eur_per_mw=[3, 4]",
          "prices.reserve_steps=[1, 1]"})
      apply_override(*file, change);
    EXPECT_EQ(to_value(read(*file)), *file);
  }
}

TEST(DayFile, ScalesProbabilitiesThatWereRoundedAndRefusesOthers) {
  EXPECT_EQ(read(with_scenarios("0.4999")).scenarios[0].probability, 0.5);
  EXPECT_THAT(test::refusal([] { read(with_scenarios("0.4")); }), testing::HasSubstr("add up to 0.8"));
}

TEST(DayFile, RefusesWhatCannotBe) {
  for (const auto& [change, cause] :
       {std::pair{"format=2", "reads format 1 only"},
        {"day_ahead_steps=3", "day_ahead_steps: should be a whole number from 1 to 2"},
        {"prices.activation_up=[1]", "has 1 entries, but prices.day_ahead has 2"},
        {"prices.day_ahead=[]", "should have 1 to 400 entries"},
        {"scenarios=[]", "either"},
        {"prices.reserve_up_eur_per_mw=[1, 2]", "one for each block"},
        {"prices.reserve_steps=[1]", "adds up to 1 steps"},
        {"cvar={weight=1}", "needs scenarios"},
        {"uncertainty.available_low_mw=[3, 8.5]", "available_low_mw[1]: 8.5 is above available_mw, 8"},
        {"uncertainty.budget.up=-1", "budget.up: should be a whole number"},
        {"plant.grid={exprot_mw=1, import_mw=1}", "did you mean \"export_mw\""},
        {"plant.grid.export_mw=0", "above 0"},
        {"plant.battery.soc_min=0.95", "is above soc_max"},
        {"plant.battery.soc_end=0.05", "soc_end: 0.05 lies outside"},
        {"plant.battery.soc_end=0.8", "soc_end: cannot be reached"},
        {"plant.electrolyzer.curve=[[1, 20]]", "should have 2 to 50 entries"},
        {"plant.electrolyzer.curve=[[5, 20], [1, 90]]", "the loads must rise"},
        {"plant.electrolyzer.curve=[[1, 20], [5, 30], [10, 170]]", "curve[2]: the curve must be concave"},
        {"plant.electrolyzer.standby_mw=11", "from 0 to 10"}}) {
    Value file = parse_json(kDay, "");
    apply_override(file, change);
    EXPECT_THAT(test::refusal([&] { read(file); }), testing::HasSubstr(cause));
  }
}

TEST(DayFile, ReadsEveryReferenceDay) {
  SKIP_WITHOUT_SHARED();
  for (const auto& entry : std::filesystem::directory_iterator(test::shared_path("reference/days")))
    EXPECT_NEAR(load_day_file(entry.path()).steps(), 24, 1) << entry.path();
}

}  // namespace
}  // namespace hpp
