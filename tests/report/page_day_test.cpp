#include "portfolio/csv_rows.h"
#include "report/page_case.h"
#include "support/tables.h"

namespace hpp::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// A scheme's example, in hours.
class SchemePage : public testing::Test {
 protected:
  void start(const std::string& scheme, const std::string& more_tables = "") const {
    ASSERT_EQ(run_hppsolve({"init", folder_ / "case", "--scheme", scheme}).status, 0);
    folder_.write("case/case.toml", folder_.read("case/case.toml") + more_tables);
  }
  void backtest(const std::string& policies, const std::string& from, const std::string& to,
                const Words& settings = {}) const {
    Words arguments{"backtest", folder_ / "case/case.toml",
                    "--out",    folder_ / "out",
                    "--policy", policies,
                    "--from",   from,
                    "--to",     to,
                    "--set",    "step_minutes=60"};
    for (const std::string& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
    const Finished run = run_hppsolve(arguments);
    ASSERT_EQ(run.status, 0) << run.err;
  }
  Value ask(const std::string& script) const { return ask_page(folder_ / "out/report.html", script); }
  std::vector<CsvRow> result_rows(const std::string& file, const std::string& start = "") const {
    return csv_rows(folder_ / ("out/" + file), {start});
  }

  // Every violation of the only policy has `cause` among its causes if and only if `size` is above 0, and of that size.
  void expect_cause(const std::string& cause, const std::function<double(const CsvRow&)>& size) const {
    const Value seen = ask(R"(
      const results = stored("results");
      return results.days.flatMap((_, index) => {
        const day = dayOf(results, results.policies[0], index);
        return eachStep(day, (step) => Object.fromEntries(causesIn(day, step).map(({ what, size }) => [what, size])));
      });)");
    const std::vector<CsvRow> steps = result_rows("steps.csv");
    int count = 0;
    for (size_t t = 0; t < steps.size(); ++t) {
      const Value& causes = seen.list().at(t);
      EXPECT_EQ(causes.table().empty(), steps[t]["violation"] == 0) << t;
      EXPECT_FALSE(causes.find("the results do not record the cause")) << t;
      const Value* shown = causes.find(cause);
      EXPECT_NEAR(shown ? shown->number() : 0, steps[t]["violation"] * size(steps[t]), 0.01) << t;
      count += shown ? 1 : 0;
    }
    EXPECT_GT(count, 0);
  }

  TempFolder folder_;
};

TEST_F(SchemePage, ExplainsViolationsOfTheReserveScheme) {
  SKIP_WITHOUT_BROWSER();
  start("reserve");
  backtest("forecast", "2024-03-18", "2024-03-19");
  // The example allows imbalance in steps without a call.
  expect_cause("an imbalance was not allowed",
               [](const CsvRow& step) { return step["activation"] == 0 ? 0 : std::abs(step["imbalance_mw"]); });
}

TEST_F(SchemePage, ExplainsViolationsOfTheRegulatingScheme) {
  SKIP_WITHOUT_BROWSER();
  start("regulating");
  backtest("all_activated", "2024-03-26", "2024-03-26");
  expect_cause("the output missed a called offer", [](const CsvRow& step) { return std::abs(step["deviation_mw"]); });
}

TEST_F(SchemePage, ExplainsAMissedMinimumOfHydrogen) {
  SKIP_WITHOUT_BROWSER();
  start("single_price");
  backtest(
      "forecast", "2024-04-01", "2024-04-01",
      {"plant.electrolyzer.daily_minimum_kg=4000", "plant.grid.import_mw=0", "plant.hydrogen_storage={capacity_kg=1}"});
  double missing_kg = 4000;
  for (const CsvRow& step : result_rows("steps.csv")) missing_kg -= step["hydrogen_kg"];
  expect_cause("the daily minimum of hydrogen was missed", [&](const CsvRow&) { return missing_kg; });
}

// The plant's own bids sell 4 MW of FCR, which needs 5 MW of the battery's 10, into outages that leave it 2.5 MW.
TEST_F(SchemePage, StepsThroughViolationsAndShowsLimitsAndBids) {
  SKIP_WITHOUT_BROWSER();
  start("portfolio", "\n[policy.given]\nbids = 'bids.csv'\n");
  folder_.write("case/bids.csv", R"(market,time,end,price,mw
fcr,2024-04-02T08:00+02:00,2024-04-02T12:00+02:00,0,4
fcr,2024-04-02T08:00+02:00,2024-04-02T12:00+02:00,900,1
day_ahead,2024-04-03T05:00+02:00,2024-04-03T06:00+02:00,-400,0
day_ahead,2024-04-03T05:00+02:00,2024-04-03T06:00+02:00,-300,2
fcr,2024-04-04T08:00+02:00,2024-04-04T12:00+02:00,0,4
)");
  folder_.write("case/outages.csv", R"(time,end,battery_availability,export_limit_mw
2024-04-02T08:00+02:00,2024-04-02T10:00+02:00,0.25,
2024-04-02T11:00+02:00,2024-04-02T12:00+02:00,0.25,
2024-04-03T01:00+02:00,2024-04-03T02:00+02:00,,7
2024-04-04T09:00+02:00,2024-04-04T10:00+02:00,0.25,
)");
  backtest("given", "2024-04-02", "2024-04-04",
           {"market.fcr.activation=false",
            "data.files=['synthetic_day_ahead.csv','synthetic_capacity.csv','synthetic_balancing.csv','outages.csv']"});
  const Value seen = ask(R"js(
    choose(byId("day-date"), "2024-04-02");
    const limits = [...chart("Battery level").data.datasets, ...chart("Battery output").data.datasets]
      .filter((set) => set.label !== "battery").map((set) => `${set.label} ${set.data[7]} ${set.data[8]}`);
    const bids = [tooltip("FCR bids", 0, 0), tooltip("FCR bids", 1, 0)];
    const withoutLimit = texts("#day figcaption");
    const step = (way) => {
      byId(`violation-${way}`).click();
      return [byId("day-date").value, ...texts("#day .marked td")].join(" ");
    };
    const visited = [...["next", "next", "next"].map(step), `${byId("violation-next").disabled}`, step("previous")];
    const shaded = tooltip("Battery output", 1, 11);
    byId("day-next").click();
    return { limits, bids, withoutLimit, visited, shaded, grid: series("Grid", "export limit").data.slice(0, 3),
             curve: [tooltip("Day-ahead curve for 05:00 to 06:00", 0, 2), tooltip("Day-ahead curve", 1, 0)],
             layout: layoutFaults() };)js");
  EXPECT_THAT(words(seen.at("limits")), ElementsAre("highest allowed 19 19", "lowest allowed 1 1",
                                                    "discharge limit 10 2.5", "charge limit -10 -2.5"));
  const auto shown = [](double figure) { return decimal_text(figure, 2); };
  EXPECT_THAT(words(seen.at("bids")),
              ElementsAre("08:00 to 12:00: 4 MW at 0 EUR/MW/h won, and was paid " +
                              shown(result_rows("bids.csv").front()["paid_price"]) + " EUR/MW/h",
                          "08:00 to 12:00: 1 MW at 900 EUR/MW/h lost"));
  const std::vector<CsvRow> steps = result_rows("steps.csv");
  const std::string first_mw = shown(std::max(steps[8]["fcr_missing_mw"], steps[9]["fcr_missing_mw"]));
  const std::string second = "Headroom for FCR was missing, by " + shown(steps[11]["fcr_missing_mw"]) + " MW.";
  EXPECT_THAT(words(seen.at("visited")),
              ElementsAre("2024-04-02 08:00 to 10:00 Headroom for FCR was missing, by up to " + first_mw + " MW.",
                          "2024-04-02 11:00 to 12:00 " + second, StartsWith("2024-04-04 09:00 to 10:00"), "true",
                          StartsWith("2024-04-02 11:00 to 12:00")));
  EXPECT_EQ(seen.at("shaded").text(), "11:00 to 12:00, a violation. " + second + " discharge limit: 2.5 MW");
  EXPECT_THAT(words(seen.at("withoutLimit")), Not(Contains("Grid connection")));
  EXPECT_EQ(to_json_line(seen.at("grid")), "[40,7,40]");
  EXPECT_THAT(words(seen.at("curve")),
              ElementsAre("bid: 2 MW at −300 EUR/MWh",
                          "cleared: 2 MW at " +
                              shown(result_rows("bids.csv", "given,day_ahead").front()["paid_price"]) + " EUR/MWh"));
  EXPECT_EQ(to_json_line(seen.at("layout")), "[]");
}

TEST_F(SchemePage, AnswersWhetherTheBatteryIsWorthItAndKeepsSeriesAsTheyWere) {
  SKIP_WITHOUT_BROWSER();
  start("portfolio", R"(
[policy.no_battery]
method = "forecast"
markets = []
without = ["battery"]
[economics]
life_years = 10
discount_rate = 0.05
battery.capital_eur_per_mwh = 1e7
)");
  backtest("no_reserves,no_battery,perfect", "2024-04-02", "2024-04-03", {"policy.perfect.markets=[]"});
  const Value seen = ask(R"js(
    const looks = () => ["intraday", "planned"].map((label) => `${series("Energy prices", label)?.borderColor}`);
    const titles = () => texts("#day figcaption").join();
    choose(byId("day-policy"), "no_reserves");
    const { legend } = chart("Energy prices");
    legend.options.onClick(null, legend.legendItems.find((item) => item.text === "planned"), legend);
    const [before, withBattery] = [looks(), titles()];
    choose(byId("day-date"), "2024-04-03");
    choose(byId("day-policy"), "no_battery");
    const [added] = stored("results").policies[1].economics.added;
    const answers = [1, -1].map((npv_p90_eur) => worthVerdict({ ...added, npv_eur: 5, npv_p90_eur, policy: {} }));
    return { before, after: looks(), withBattery, without: titles(), answers, verdicts: texts(".verdict"),
             hidden: chart("Energy prices").legend.legendItems.flatMap((item) => (item.hidden ? item.text : [])),
             yields: column("#yields", "profit"), notes: texts("#yields p, #hydrogen p"),
             matched: column("#hydrogen", "Matched by hour (%)"), named: keepsNamesInView("#ranking") };)js");
  const Value summary = parse_json(folder_.read("out/summary.json"), "summary");
  const Value& own = summary.at("policies").at("no_reserves");
  const double added_eur = own.at("economics").at("added").list().at(0).at("npv_eur").number();
  EXPECT_THAT(
      words(seen.at("verdicts")),
      ElementsAre(
          HasSubstr(
              fmt::format("no_reserves captured {:.0f} % of what perfect", 100 * own.at("share_of_perfect").number())),
          StartsWith("Is the battery worth it? No, going by 2 days. The net present value under no_reserves is " +
                     grouped_text(-added_eur) + " EUR lower than under no_battery"),
          StartsWith("Under no_battery the plant pays")));
  EXPECT_THAT(words(seen.at("answers")), ElementsAre(HasSubstr("? Yes,"), HasSubstr("? Probably,")));
  EXPECT_THAT(words(seen.at("yields")), Contains(grouped_text(own.at("eur_per_mw_year").at("profit").number())));
  EXPECT_THAT(words(seen.at("matched")),
              Contains(grouped_text(100 * own.at("hydrogen").at("hourly_share").number(), 1)));
  EXPECT_THAT(words(seen.at("notes")),
              ElementsAre(HasSubstr("the 40 MW of the grid connection"), summary.at("notes").at("hydrogen").text()));
  // Without intraday trading that price is gone, and the one after it keeps its colour.
  EXPECT_THAT(words(seen.at("before")), testing::Each(StartsWith("#")));
  EXPECT_THAT(words(seen.at("after")), ElementsAre("undefined", words(seen.at("before")).back()));
  EXPECT_THAT(words(seen.at("hidden")), ElementsAre("planned"));
  EXPECT_THAT(seen.at("withBattery").text(), HasSubstr("Battery"));
  EXPECT_THAT(seen.at("without").text(), testing::AllOf(Not(HasSubstr("Battery")), HasSubstr("Electrolyzer")));
  EXPECT_TRUE(seen.at("named").flag());
}

}  // namespace
}  // namespace hpp::test
