#include "backtest/fake_case.h"
#include "report/backtest_page.h"
#include "settings/formats.h"
#include "support/browser.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Page : public FakeCase {
 protected:
  Value ask(const std::string& script) const { return ask_page(folder_ / "out/report.html", script); }
};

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
  folder_.write("case.toml", folder_.read("case.toml") + "[policy.'" + name + "']\nmethod = 'other'\nshare = 0\n");
  ASSERT_EQ(backtest("out").status, 0);
  const Value seen = ask(R"(
    const dates = byId("day-date");
    dates.value = "2021-03-28";
    dates.onchange();
    const year = Array.from({ length: 365 }, (_, day) => new Date(day * 864e5).toISOString().slice(0, 10));
    const counts = year.map((_, day) => (day === 0 ? null : day));
    const means = [...periodOf(year, "").means(counts).slice(0, 2), periodOf(year, "1970-02").means(counts)[0]];
    return { means, ranking: rows("#ranking"), images: document.images.length, clock: chart("Price level").data.labels,
             states: chart("Price level").scales.y.ticks.map((tick) => tick.label),
             end: chart("Cumulative").data.datasets[1].data.at(-1),
             overflow: document.documentElement.scrollWidth > innerWidth };)");
  const Value profit = summary("out").at("policies").at("forecast").at("profit_eur");
  EXPECT_EQ(seen.at("end"), profit);
  EXPECT_THAT(seen.at("ranking").list().at(0).text(), StartsWith("forecast|10|3,"));
  EXPECT_THAT(seen.at("ranking").list().at(1).text(), HasSubstr("|−1,539|"));
  EXPECT_THAT(seen.at("ranking").list().at(2).text(), StartsWith(name + "|10|0|"));
  EXPECT_EQ(to_json_line(seen.at("means")), "[3.5,10,31]");
  EXPECT_EQ(seen.at("images"), Value(0));
  EXPECT_EQ(seen.at("clock").list().size(), 23);
  EXPECT_EQ(seen.at("clock").list().at(2), Value("03:00"));
  EXPECT_EQ(to_json_line(seen.at("states")), R"(["low","high"])");
  EXPECT_FALSE(seen.at("overflow").flag());
}

TEST_F(Page, NamesNoWinnerWhileDaysAreMissing) {
  SKIP_WITHOUT_BROWSER();
  write_prices("2021-03-25T05:00Z,5", "2021-03-25T05:00Z,");
  ASSERT_EQ(backtest("out", {"--set", "policy.other={fault='fail',faulty_days='2021-03-23'}"}).status, 1);
  const std::string text = to_json_line(ask(R"(return texts(".alert, .verdict, #trust details tbody tr");)"));
  EXPECT_THAT(text, HasSubstr("1 day failed"));
  EXPECT_THAT(text, HasSubstr("no winner is named"));
  EXPECT_THAT(text, HasSubstr("2021-03-25allno day_ahead_price"));
  EXPECT_THAT(text, HasSubstr("2021-03-23other"));

  ASSERT_EQ(backtest("out", {"--fresh", "--stop-after", "0"}).status, 1);
  EXPECT_THAT(to_json_line(ask(R"(return texts(".alert, .verdict");)")), HasSubstr("18 days to go"));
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
    const policies = byId("day-policy");
    policies.value = "robust";
    policies.onchange();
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
             overflow: document.documentElement.scrollWidth > innerWidth };)");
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
  EXPECT_FALSE(seen.at("overflow").flag());
}

}  // namespace
}  // namespace hpp::test
