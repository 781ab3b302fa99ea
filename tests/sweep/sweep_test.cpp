#include <cmath>
#include <csignal>
#include <sstream>
#include <thread>

#include "backtest/fake_case.h"
#include "settings/formats.h"
#include "support/browser.h"
#include "sweep/grid.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using CsvRow = std::map<std::string, std::string>;

// For tables without quotes.
std::vector<CsvRow> read_rows(const std::string& csv) {
  std::istringstream lines(csv);
  Words names;
  std::vector<CsvRow> rows;
  for (std::string line; std::getline(lines, line);) {
    Words cells;
    std::istringstream parts(line + ',');
    for (std::string cell; std::getline(parts, cell, ',');) cells.push_back(cell);
    if (names.empty()) {
      names = cells;
      continue;
    }
    CsvRow& row = rows.emplace_back();
    for (size_t i = 0; i < names.size(); ++i) row[names[i]] = cells.at(i);
  }
  return rows;
}

class Sweeps : public FakeCase {
 protected:
  Finished sweep(const std::string& out, Words options, int ranks = 0) const {
    options.insert(options.begin(), {"sweep", folder_ / "case.toml", "--out", folder_ / out});
    return Process(command("hppsolve_fake", options, ranks)).wait();
  }
  std::vector<CsvRow> table(const std::string& out) const { return read_rows(folder_.read(out + "/sweep.csv")); }

  const Words grid_{"--vary", "plant.grid.export_mw=2,4", "--vary", "policy.other.share=0.25,1"};
};

TEST(SweepGrids, SplitAtCommasOutsideQuotesAndBrackets) {
  const SweepGrid grid =
      read_grid({R"(policy."a,b".x, y = [1, {p=1,q=2}], ["],", word], 7)", "seed=5,6", "z=[1,2],true"});
  EXPECT_EQ(grid.size(), 6);
  EXPECT_EQ(grid.seeds, (std::vector<Value>{5, 6}));
  const auto text = [&](size_t index) {
    std::string all;
    for (const Variation& variation : grid.point(index)) all += variation.text() + ' ';
    return all;
  };
  EXPECT_EQ(text(0), R"(policy.a,b.x=1 y={"p":1,"q":2} z=[1,2] )");
  EXPECT_EQ(text(3), "policy.a,b.x=], y=word z=true ");
  EXPECT_EQ(text(4), "policy.a,b.x=7 y=7 z=[1,2] ");
}

TEST_F(Sweeps, NeedNoMoreThreadsOrFilesForMoreBacktests) {
  const std::string gate = folder_.write("gate", "");
  std::string limits = "plant.grid.export_mw=1";
  for (int mw = 2; mw <= 60; ++mw) limits += ',' + std::to_string(mw);
  Words words = command("hppsolve_fake", {"sweep", folder_ / "case.toml", "--out", folder_ / "out", "--to",
                                          "2021-03-22", "--vary", limits, "--set", "policy.other.gate=" + gate});
  words.insert(words.begin(), {"prlimit", "--nofile=40"});
  Process run(words);
  while (run.running() && !std::filesystem::exists(folder_ / "out/sweep.json"))
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  ASSERT_TRUE(run.running()) << run.wait().err;
  EXPECT_LT(std::distance(std::filesystem::directory_iterator("/proc/" + std::to_string(run.id()) + "/task"), {}), 10);
  std::filesystem::remove(gate);
  EXPECT_EQ(run.wait().status, 0);
  EXPECT_EQ(table("out").size(), 120);
}

TEST_F(Sweeps, EqualPlainBacktestsAndRunNoDayTwice) {
  const Finished run = sweep("out", grid_);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(count_records("out/runs/plant.grid.export_mw=4", "finished"), 30);
  ASSERT_EQ(table("out").size(), 8);
  for (const CsvRow& row : table("out")) {
    ASSERT_EQ(backtest("plain", {"--fresh", "--set", "plant.grid.export_mw=" + row.at("plant.grid.export_mw"), "--set",
                                 "policy.other.share=" + row.at("policy.other.share")})
                  .status,
              0);
    const Value plain = summary("plain").at("policies").at(row.at("policy"));
    for (const char* figure : {"days", "profit_eur", "volatility_eur", "sharpe", "worst_day_eur"})
      EXPECT_NEAR(std::stod(row.at(figure)), plain.at(figure).number(), 1e-5) << figure;
    EXPECT_NEAR(std::stod(row.at("lead_low_eur")), plain.at("lead").at("low_eur").number(), 0.01);
  }
}

TEST_F(Sweeps, GiveTheSameBytesOnThreeRanksAfterAKillAndFromTheJournals) {
  Words options = grid_;
  options.insert(options.end(), {"--set", "policy.other.pause_ms=20", "--choose-until", "2021-03-26"});
  ASSERT_EQ(sweep("alone", options).status, 0);
  {
    Words arguments{"sweep", folder_ / "case.toml", "--out", folder_ / "out"};
    arguments.insert(arguments.end(), options.begin(), options.end());
    Process killed(command("hppsolve_fake", arguments));
    await_records(killed, "out/runs/plant.grid.export_mw=2", "finished", 3);
    kill(killed.id(), SIGKILL);
    killed.wait();
  }
  const Finished resumed = sweep("out", options, 3);
  ASSERT_EQ(resumed.status, 0) << resumed.err;
  EXPECT_THAT(resumed.err, HasSubstr("of 60 are in the journals"));
  EXPECT_EQ(folder_.read("out/sweep.csv"), folder_.read("alone/sweep.csv"));
  std::filesystem::remove(folder_ / "out/report.html");
  ASSERT_EQ(run_hppsolve({"report", folder_ / "out"}).status, 0);
  EXPECT_TRUE(folder_.read("out/report.html") == folder_.read("alone/report.html"));
}

TEST_F(Sweeps, ReuseTheirDaysForMoreValuesAndRefuseAChangedCase) {
  ASSERT_EQ(sweep("out", grid_).status, 0);
  Words wider{"--vary", "policy.other.share=1.0,0.5,0.25", "--vary", "plant.grid.export_mw=4,2", "--seeds", "2"};
  EXPECT_THAT(sweep("out", wider).err, HasSubstr("60 of 160 are in the journals"));
  const std::string before = folder_.read("out/sweep.csv");
  wider.insert(wider.end(), {"--set", "plant.grid.import_mw=1"});
  const Finished refused = sweep("out", wider);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("plant.grid.import_mw was 0 and is now 1"));
  EXPECT_EQ(folder_.read("out/sweep.csv"), before);
  wider.emplace_back("--fresh");
  EXPECT_EQ(sweep("out", wider).status, 0);
}

TEST_F(Sweeps, ChooseOnTheDaysBeforeAloneAndShowIt) {
  // One hour makes selling a loss before the day; after it, selling pays far more.
  write_prices("2021-03-23T05:00Z,3", "2021-03-23T05:00Z,-500");
  ASSERT_EQ(sweep("out", {"--vary", "policy.other.share=1,0.25,0.5", "--choose-until", "2021-03-26"}).status, 0);
  std::string chosen;
  for (const CsvRow& row : table("out")) chosen += row.at("policy") == "other" ? row.at("chosen") : "";
  EXPECT_EQ(chosen, "010");
  const CsvRow best = table("out").at(3);
  EXPECT_EQ(best.at("before_days"), "4");
  ASSERT_EQ(backtest("after", {"--from", "2021-03-27", "--set", "policy.other.share=0.25"}).status, 0);
  EXPECT_EQ(std::stod(best.at("after_profit_eur")),
            summary("after").at("policies").at("other").at("profit_eur").number());

  SKIP_WITHOUT_BROWSER();
  const Value seen = ask_page(folder_ / "out/report.html", R"(
    return { choice: rows("#choice"), all: rows("#ranking"), curve: chart("Profit by").data.datasets[1].data,
             link: document.querySelector("#ranking a").getAttribute("href"),
             overflow: document.documentElement.scrollWidth > innerWidth };)");
  EXPECT_THAT(seen.at("choice").list().at(0).text(), StartsWith("forecast|any|"));
  EXPECT_THAT(seen.at("choice").list().at(1).text(), StartsWith("other|0.25|"));
  EXPECT_THAT(seen.at("choice").list().at(1).text(), HasSubstr("|3 of 3|"));
  EXPECT_EQ(seen.at("all").list().size(), 4);
  EXPECT_EQ(seen.at("curve").list().at(1).number(), std::stod(best.at("profit_eur")));
  EXPECT_TRUE(std::filesystem::exists(folder_ / ("out/" + seen.at("link").text())));
  EXPECT_FALSE(seen.at("overflow").flag());
}

TEST_F(Sweeps, NeverChooseASettingThatFailedOnTheWorstDay) {
  write_prices("2021-03-23T05:00Z,3", "2021-03-23T05:00Z,-500");
  const Finished run = sweep("out", {"--policy", "other", "--set", "policy.other.fault=fail", "--choose-until",
                                     "2021-03-26", "--vary", "policy.other.faulty_days='2021-03-23',none"});
  EXPECT_EQ(run.status, 1);
  EXPECT_THAT(run.out, HasSubstr("Failed days (1)"));
  EXPECT_EQ(table("out").at(0).at("chosen") + table("out").at(1).at("chosen"), "01");
}

TEST_F(Sweeps, SkipForAllADayThatOneSettingLacks) {
  write_prices("2021-03-25T05:00Z,5", "2021-03-25T05:00Z,");
  folder_.write("=gap.csv", folder_.read("prices.csv"));
  write_prices();
  ASSERT_EQ(sweep("out", {"--vary", "data.files=['prices.csv'],['./=gap.csv']"}).status, 0);
  for (const CsvRow& row : table("out")) EXPECT_EQ(row.at("days"), "9");
}

TEST_F(Sweeps, RefuseBadGridsBeforeTouchingTheFolder) {
  const std::vector<std::pair<Words, std::string>> cases{
      {{}, "needs --vary or --seeds"},
      {{"--vary", "seed"}, "expected KEY=V1,V2"},
      {{"--vary", "seed=1,,2"}, "a value is missing"},
      {{"--vary", "seed=1,1.0"}, "listed twice"},
      {{"--vary", "seed=1,-2"}, "The sweep's setting: seed=-2"},
      {{"--vary", "seed=1,2", "--seeds", "2"}, "seed is varied already"},
      {{"--vary", "policy.other.shar=1"}, "did you mean \"share\""},
      {{"--vary", "policy.other.share=1,[2"}, "--vary policy.other.share=[2: the value is not valid TOML"},
      {{"--vary", "policy.other.share=1", "--policy", "forecast"}, "leaves that policy out"},
      {{"--vary", "a,b=[1,2,3]"}, "one value for each of the 2 keys"},
      {{"--vary", "backtest.to=2021-03-25"}, "share their days"},
      {{"--seeds", "1000", "--vary", "plant.grid.export_mw=1,2"}, "over 1000 backtests"},
      {{"--seeds", "2", "--choose-until", "2021-03-31"}, "needs days before it and after it"}};
  for (const auto& [options, message] : cases) {
    const Finished run = sweep("out", options);
    EXPECT_EQ(run.status, 2) << message;
    EXPECT_THAT(run.err, HasSubstr(message));
    EXPECT_FALSE(std::filesystem::exists(folder_ / "out")) << message;
  }
}

TEST(ExampleSweep, RepeatsOnlyThePoliciesThatDraw) {
  const TempFolder folder;
  ASSERT_EQ(run_hppsolve({"init", folder / "case"}).status, 0);
  const auto run = [&](Words words) {
    words.insert(words.end(), {folder / "case/case.toml", "--from", "2024-03-20", "--to", "2024-03-20", "--set",
                               "policy.stochastic.paths=2"});
    return run_hppsolve(words).status;
  };
  ASSERT_EQ(run({"sweep", "--out", folder / "out", "--seeds", "2"}), 0);
  ASSERT_EQ(run({"backtest", "--out", folder / "second", "--set", "seed=2"}), 0);
  const auto profit = [&](const std::string& out, const std::string& policy) {
    return parse_json(folder.read(out + "/summary.json"), out).at("policies").at(policy).at("profit_eur").number();
  };
  for (const CsvRow& row : read_rows(folder.read("out/sweep.csv"))) {
    const double first = profit("out/runs/case", row.at("policy"));
    const double second = profit("second", row.at("policy"));
    const bool draws = row.at("policy") == "stochastic";
    EXPECT_EQ(first != second, draws);
    EXPECT_EQ(row.at("seeds"), draws ? "2" : "1");
    EXPECT_NEAR(std::stod(row.at("profit_eur")), (first + second) / 2, 1e-5);
    if (draws) {
      EXPECT_NEAR(std::stod(row.at("profit_sd_eur")), std::abs(first - second) / std::sqrt(2), 1e-5);
    }
  }
}

}  // namespace
}  // namespace hpp::test
