#include "report/backtest_page.h"
#include "report/page_case.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Page : public PageCase {};

TEST_F(Page, IsWrittenAgainFromTheJournalAlone) {
  ASSERT_EQ(backtest("out", {}, 3).status, 0);
  folder_.write("copy/journal", folder_.read("out/journal"));
  std::filesystem::remove(folder_ / "case.toml");
  const Finished run = run_hppsolve({"report", folder_ / "copy"}, 2);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.out, folder_ / "copy/report.html\n");
  EXPECT_TRUE(folder_.read("copy/report.html") == folder_.read("out/report.html"));
}

TEST_F(Page, NeedsAJournal) {
  for (const std::string& place : {folder_ / "absent", folder_ / "case.toml", folder_ / ""}) {
    const Finished run = run_hppsolve({"report", place});
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(place + ": holds no journal"));
  }
}

TEST_F(Page, ShowsAnotherSchemeWithNamesAsTextAndAShortDay) {
  SKIP_WITHOUT_BROWSER();
  const std::string name = "</script><!--<img src=x onerror=alert(1)>&amp;";
  add_policy(name, "share = 0");
  ASSERT_EQ(backtest("out").status, 0);
  const Value seen = ask(R"(
    choose(byId("day-date"), "2021-03-28");
    return { ranking: rows("#ranking"), images: document.images.length, steps: chart("Price level").data.labels.length,
             level: tooltip("Price level", 0, 1), states: chart("Price level").scales.y.ticks.map((tick) => tick.label),
             sections: texts("nav a").join(),
             end: chart("Cumulative").data.datasets[1].data.at(-1), layout: layoutFaults() };)");
  const Value profit = summary("out").at("policies").at("forecast").at("profit_eur");
  EXPECT_EQ(seen.at("end"), profit);
  EXPECT_THAT(seen.at("ranking").list().at(0).text(), StartsWith("forecast|10|3,"));
  EXPECT_THAT(seen.at("ranking").list().at(1).text(), HasSubstr("|−1,539|"));
  EXPECT_THAT(seen.at("ranking").list().at(2).text(), StartsWith(name + "|10|0|"));
  EXPECT_EQ(seen.at("images"), Value(0));
  EXPECT_EQ(seen.at("sections").text(), "Who won,The money,One day,Trust");
  EXPECT_EQ(seen.at("steps"), Value(23));
  EXPECT_EQ(seen.at("level").text(), "01:00 to 03:00 price level: low");
  EXPECT_EQ(to_json_line(seen.at("states")), R"(["low","high"])");
  EXPECT_EQ(to_json_line(seen.at("layout")), "[]");
}

TEST_F(Page, ShowsOneMonthAndBreaksItsLinesAtMissingDays) {
  SKIP_WITHOUT_BROWSER();
  write_prices("2021-03-25T05:00Z,5", "2021-03-25T05:00Z,");
  ASSERT_EQ(
      backtest("out", {"--to", "2021-04-01", "--set", "policy.other={fault='fail',faulty_days='2021-03-23'}"}).status,
      1);
  const Value seen = ask(R"js(
    const gaps = (title) => chart(title).data.datasets.map(({ data }) => [...data.keys()].filter((i) => !data[i]));
    const whole = { gaps: [gaps("Cumulative"), gaps("Profit by day")], day: tooltip("Profit by day", 0, 0) };
    choose(document.querySelector("#money select"), "2021-04");
    const month = { bars: chart("Income").data.datasets[0].data, table: rows("#money") };

    const days = calendarDays("2021-01-01", "2021-12-31").filter((day) => day !== "2021-01-14");
    const year = periodOf({ from: "2021-01-01", to: "2021-12-31", days });
    const weeks = meanLine("a", year, days.map((day) => Number(day.slice(8))), look(0));
    addPeriodChart(byId("money"), "Long", year, [weeks], { y: axis("Profit (EUR/day)") });
    const piece = (week) => weeks.segment.borderColor({ p0DataIndex: week, p1DataIndex: week + 1 }) ?? "drawn";
    const title = texts("#money figcaption").at(-1);
    return { ...whole, ...month, weeks: [title, tooltip("Long", 0, 1), ...[0, 1, 2].map(piece)] };)js");
  EXPECT_EQ(to_json_line(seen.at("gaps")), "[[[3],[1,3]],[[3],[1,3]]]");
  EXPECT_EQ(seen.at("day").text(), "2021-03-22 forecast: 94 EUR/day");
  // The first of April has two hours at 11 EUR/MWh and 22 at 12.
  EXPECT_EQ(to_json_line(seen.at("bars")), "[572,572]");
  EXPECT_EQ(to_json_line(seen.at("table")), R"(["forecast|1|572|572","other|1|572|572"])");
  EXPECT_EQ(to_json_line(seen.at("weeks")),
            R"(["Long by day, as weekly means","Mean day of the week from 2021-01-08 a: 10.5 EUR/day",)"
            R"("transparent","transparent","drawn"])");
}

TEST_F(Page, KeepsThePolicyAndTheDayInItsAddress) {
  SKIP_WITHOUT_BROWSER();
  add_policy("a&b", "share = 0.25");
  ASSERT_EQ(backtest("out").status, 0);
  const Value seen = ask_page(page(), R"(
    const opened = [byId("day-policy").value, byId("day-date").value, byId("day-facts").textContent];
    byId("day-next").click();
    return [...opened, location.search + location.hash];)",
                              "?policy=a%26b&day=2021-03-24");
  EXPECT_EQ(to_json_line(seen),
            R"(["a&b","2021-03-24","Profit 48 EUR, no violations.","?policy=a%26b&day=2021-03-25#day"])");
}

TEST_F(Page, SavesAChartWithItsTitleAndADashedLegend) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(backtest("out").status, 0);
  const Value seen = ask(R"(
    const pen = CanvasRenderingContext2D.prototype;
    const { fillText, stroke } = pen;
    const written = [];
    let lastDash, saved;
    pen.stroke = function (...path) {
      lastDash = this.getLineDash();
      stroke.apply(this, path);
    };
    pen.fillText = function (text, ...place) {
      written.push(["forecast", "other"].includes(text) ? `${text} [${lastDash}]` : text);
      fillText.call(this, text, ...place);
    };
    HTMLAnchorElement.prototype.click = function () {
      saved = `${this.download} ${this.href.slice(0, 15)}`;
    };
    document.querySelector("#money .save").click();
    return { saved, written, legend: chart("Cumulative").legend.legendItems.map((item) => item.pointStyle) };)");
  EXPECT_EQ(seen.at("saved").text(), "cumulative-profit-2021-03-22-to-2021-03-31.png data:image/png;");
  EXPECT_THAT(words(seen.at("written")), testing::IsSupersetOf({"Cumulative profit", "2021-03-22 to 2021-03-31",
                                                                "Profit (EUR)", "forecast []", "other [7,3]"}));
  EXPECT_THAT(words(seen.at("legend")), testing::Each("line"));
}

TEST_F(Page, LeavesOutStepsBeyondItsLimit) {
  ASSERT_EQ(backtest("out").status, 0);
  Ledger ledger(folder_ / "out");
  ledger.load();
  ReplacedFile file(folder_ / "small.html");
  BacktestPage page(ledger.last_run(), file, 2);
  summarise(ledger, [&](const DayRecord& record) { page.add(record); });
  page.finish(summary("out"));
  file.commit();
  EXPECT_THAT(folder_.read("small.html"), HasSubstr(R"(id="steps-1-0")"));
  EXPECT_THAT(folder_.read("small.html"), Not(HasSubstr(R"(id="steps-1-1")")));
}

TEST(ExamplePage, AgreesWithTheResultFilesAndHasAUnitOnEveryAxis) {
  SKIP_WITHOUT_BROWSER();
  const TempFolder folder;
  ASSERT_EQ(run_hppsolve({"init", folder / "case"}).status, 0);
  ASSERT_EQ(run_hppsolve({"backtest", folder / "case/case.toml", "--out", folder / "out", "--policy", "forecast,robust",
                          "--from", "2024-03-20", "--to", "2024-03-21"})
                .status,
            0);
  const Value seen = ask_page(folder / "out/report.html", R"(
    choose(byId("day-policy"), "robust");
    const dayProfit = () => total(Chart.getChart(document.querySelector("#day canvas[aria-label=Profit]")).data.datasets[0].data);
    byId("day-worst").click();
    const worst = dayProfit();
    byId("day-best").click();
    const income = chart("Income").data.datasets;
    const axes = Object.values(Chart.instances).flatMap((one) => Object.values(one.scales).map((scale) => scale.options.title.text));
    return { worst, best: dayProfit(), income: total(income.map((set) => set.data[1])), sources: income.map((set) => set.label),
             generation: chart("Generation").data.datasets.map((set) => set.label), titles: texts("figcaption"),
             unitless: [...new Set(axes.filter((title) => !/\(.+\)$/.test(title)))].sort(),
             trust: texts(".alert, #trust li, #trust td"),
             layout: layoutFaults() };)");
  const Value robust = parse_json(folder.read("out/summary.json"), "summary").at("policies").at("robust");
  EXPECT_NEAR(seen.at("worst").number(), robust.at("worst_day_eur").number(), 0.05);
  EXPECT_NEAR(seen.at("worst").number() + seen.at("best").number(), robust.at("profit_eur").number(), 0.05);
  EXPECT_NEAR(seen.at("income").number(), robust.at("profit_eur").number(), 0.05);
  EXPECT_THAT(to_json_line(seen.at("sources")), Not(HasSubstr("other")));
  EXPECT_EQ(to_json_line(seen.at("generation")), R"(["available","forecast","generation","low bound"])");
  EXPECT_EQ(to_json_line(seen.at("unitless")), R"(["Day","Direction","Policy","State"])");
  for (const char* title :
       {"Reserve up against", "Reserve down against", "Bids", "Activations", "Battery level", "Electrolyzer"})
    EXPECT_THAT(to_json_line(seen.at("titles")), HasSubstr(title));
  EXPECT_THAT(to_json_line(seen.at("trust")), HasSubstr("The data are synthetic"));
  EXPECT_THAT(to_json_line(seen.at("trust")), HasSubstr("A violation cost nothing"));
  EXPECT_THAT(to_json_line(seen.at("trust")), HasSubstr("wind_actual"));
  EXPECT_EQ(to_json_line(seen.at("layout")), "[]");
}

}  // namespace
}  // namespace hpp::test
