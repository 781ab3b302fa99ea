#include <csignal>
#include <sstream>

#include "backtest/fake_case.h"
#include "settings/formats.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

// The fake battery starts at 10 MWh, and each day adds 1 MWh to what it began with.
class Chains : public FakeCase {
 protected:
  Chains() {
    folder_.write("case.toml",
                  folder_.read("case.toml") +
                      "[plant.battery]\nenergy_mwh = 100\ncharge_mw = 1\ndischarge_mw = 1\nsoc_start = 0.1\n");
  }

  static Words with(Words options, const Words& settings) {
    for (const std::string& setting : settings) options.insert(options.end(), {"--set", setting});
    return options;
  }
  static Words carried(const Words& options = {}) { return with(options, {"backtest.carry_over=true"}); }

  // One column of days.csv for the policy `other`.
  std::vector<double> daily(const std::string& out, const std::string& name) const {
    std::vector<double> values;
    size_t column = 0;
    std::istringstream lines(folder_.read(out + "/days.csv"));
    for (std::string line; std::getline(lines, line);) {
      Words cells;
      std::istringstream row(line);
      for (std::string cell; std::getline(row, cell, ',');) cells.push_back(cell);
      if (cells[0] == "policy") column = std::ranges::find(cells, name) - cells.begin();
      if (cells[0] == "other") values.push_back(std::stod(cells.at(column)));
    }
    return values;
  }
  std::vector<double> starts(const std::string& out) const { return daily(out, "battery_start_mwh"); }
};

TEST_F(Chains, LevelsPassFromDayToDayOnAnyRanks) {
  ASSERT_EQ(backtest("one", carried()).status, 0);
  EXPECT_THAT(starts("one"), ElementsAre(10, 11, 12, 13, 14, 15, 16, 17, 18, 19));
  ASSERT_EQ(backtest("five", carried(), 5).status, 0);
  EXPECT_EQ(results("five"), results("one"));
  ASSERT_EQ(backtest("teams", carried({"--team-size", "2"}), 3).status, 0);
  EXPECT_EQ(results("teams"), results("one"));
  EXPECT_THAT(backtest("falling", with(carried(), {"plant.battery.soc_end=0"})).out, HasSubstr("other end levels"));
}

TEST_F(Chains, ADayIsPlannedWhileTheOneBeforeIsInProgress) {
  const std::string gate = folder_.write("gate", "");
  Process run(backtest_command("out", with(carried({"--policy", "other"}), {"policy.other.gate=" + gate}), 3));
  for (int started = 3; count_records("out", "started") - count_records("out", "finished") < 3 && started <= 10;)
    await_records(run, "out", "started", started++);
  EXPECT_EQ(count_records("out", "started") - count_records("out", "finished"), 3);
  std::filesystem::remove(gate);
  ASSERT_EQ(run.wait().status, 0);
  EXPECT_EQ(starts("out").back(), 19);
}

TEST_F(Chains, APlanKnowsTheDaysUpToTheOneBeforeYesterday) {
  write_prices("2021-03-26T05:00Z,6", "2021-03-26T05:00Z,");
  const Words learning = with({}, {"policy.other.learns=true"});
  ASSERT_EQ(backtest("out", learning, 3).status, 0);
  // The 26th is skipped, so the 27th and the 28th know the same four days.
  EXPECT_THAT(daily("out", "replies"), ElementsAre(0, 0, 1, 2, 4, 4, 5, 6, 7));

  const auto bid = [&](const Words& options) {
    Words words{"bid", folder_ / "case.toml", "--day", "2021-03-30", "--policy", "other", "--json"};
    words.insert(words.end(), options.begin(), options.end());
    return Process(command("hppsolve_fake", words)).wait();
  };
  const Words after{"--after", folder_ / "out"};
  const Value rested = parse_json(bid(with(after, {"policy.other.learns=true"})).out, "bid");
  EXPECT_EQ(rested.at("plan").at("known_days").list().at(0), Value(6));
  EXPECT_THAT(to_json_line(rested.at("assumptions")), HasSubstr("from 2021-03-22 to 2021-03-28"));
  EXPECT_THAT(bid(learning).out, HasSubstr("that of a first day"));
  EXPECT_THAT(bid(after).err, HasSubstr("do not depend on earlier days"));
  EXPECT_THAT(bid(with(after, {"policy.other={learns=true}"})).err, HasSubstr("share was 0.5 and is now 1"));
  EXPECT_EQ(bid(with({"--after", folder_ / "absent"}, {"policy.other.learns=true"})).status, 2);
}

TEST_F(Chains, CapacityShrinksByWhatWasKnownAtTheGate) {
  const Words options =
      with({}, {"plant.battery.ageing={cycle_life=[[1,10]], end_of_life_fade=0.5, first_year_fade=0, shrink=true}"});
  ASSERT_EQ(backtest("one", options).status, 0);
  // The first day goes 10, 11, 0, 11: 11.5 MWh of cycles, of the 1,000 that take half the capacity. The second adds 12.
  const std::vector<double> capacity = daily("one", "battery_capacity_mwh");
  EXPECT_THAT(std::vector(capacity.begin(), capacity.begin() + 4), ElementsAre(100, 100, 99.425, 98.825));
  ASSERT_EQ(backtest("four", options, 4).status, 0);
  EXPECT_EQ(results("four"), results("one"));
}

TEST_F(Chains, ALaterEndReusesDaysAndAnotherStartRunsThemAgain) {
  ASSERT_EQ(backtest("unbroken", carried()).status, 0);
  ASSERT_EQ(backtest("out", carried({"--from", "2021-03-24", "--to", "2021-03-26"})).status, 0);
  ASSERT_EQ(backtest("out", carried({"--from", "2021-03-24"})).status, 0);
  EXPECT_EQ(count_records("out", "started"), 16);

  const Finished stopped = backtest("out", carried({"--stop-after", "0"}));
  EXPECT_THAT(stopped.err, HasSubstr("16 finished day(s) depend on earlier days that now differ"));
  EXPECT_EQ(summary("out").at("remaining"), Value(20)) << "no day of the other start is shown";
  ASSERT_EQ(backtest("out", carried(), 3).status, 0);
  EXPECT_EQ(results("out"), results("unbroken"));

  ASSERT_EQ(backtest("out", carried({"--from", "2021-03-30"})).status, 0);
  EXPECT_THAT(starts("out"), ElementsAre(10, 11));
  EXPECT_EQ(backtest("out").status, 2) << "carry_over is a setting like any other";
}

TEST_F(Chains, AFailedDayIsPassedOverUntilItWorks) {
  const Words options = with(
      carried({"--policy", "other"}),
      {"policy.other.fault=fail", "policy.other.faulty_days='2021-03-24'", "policy.other.cure=" + folder_ / "cure"});
  ASSERT_EQ(backtest("out", options, 3).status, 1);
  EXPECT_THAT(starts("out"), ElementsAre(10, 11, 12, 13, 14, 15, 16, 17, 18));
  const std::string first = results("out");
  ASSERT_EQ(backtest("out", options, 2).status, 1);
  EXPECT_EQ(results("out"), first);
  EXPECT_EQ(count_records("out", "started"), 11);

  folder_.write("cure", "");
  Words teams = options;
  teams.insert(teams.end(), {"--team-size", "1"});
  ASSERT_EQ(backtest("out", teams, 3).status, 0);
  EXPECT_THAT(starts("out"), ElementsAre(10, 11, 12, 13, 14, 15, 16, 17, 18, 19));
}

TEST_F(Chains, ACrashedDayIsIsolatedWithItsPast) {
  const Words options = with(carried(), {"policy.other.fault=crash", "policy.other.faulty_days='2021-03-25'",
                                         "policy.other.plain_is_sound=true"});
  EXPECT_NE(backtest("out", options).status, 0);
  ASSERT_EQ(backtest("out", options, 2).status, 0);
  EXPECT_THAT(starts("out"), ElementsAre(10, 11, 12, 13, 14, 15, 16, 17, 18, 19));
}

TEST_F(Chains, SurviveKillsAndDamagedRecords) {
  const Words options = with(carried(), {"policy.other.pause_ms=10", "policy.other.learns=true"});
  ASSERT_EQ(backtest("unbroken", options).status, 0);
  for (const int ranks : {0, 3}) {
    std::filesystem::remove_all(folder_ / "out");
    Process run(backtest_command("out", options, ranks));
    await_records(run, "out", "finished", 5);
    const std::vector<pid_t> victims = ranks > 0 ? run.children() : std::vector{run.id()};
    if (!victims.empty()) kill(victims.back(), SIGKILL);
    run.wait();
    ASSERT_EQ(backtest("out", options, ranks > 0 ? 0 : 2).status, 0);
    EXPECT_EQ(results("out"), results("unbroken"));
  }
  std::string journal = folder_.read("unbroken/journal");
  journal[journal.find(R"("policy":"other","day":"2021-03-25","fingerprint")")] = '?';
  folder_.write("damaged/journal", journal);
  ASSERT_EQ(backtest("damaged", options).status, 0);
  EXPECT_EQ(results("damaged"), results("unbroken"));
  EXPECT_EQ(count_records("damaged", "started"), 21) << "the days after it are the same, so they are kept";
}

TEST_F(Chains, EachSettingOfASweepHasItsOwn) {
  const Finished run = Process(command("hppsolve_fake",
                                       carried({"sweep", folder_ / "case.toml", "--out", folder_ / "out", "--vary",
                                                "plant.battery.soc_start=0.1,0.5"}),
                                       3))
                           .wait();
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(starts("out/runs/plant.battery.soc_start=0.1").back(), 19);
  EXPECT_EQ(starts("out/runs/plant.battery.soc_start=0.5").back(), 59);
  EXPECT_THAT(folder_.read("out/sweep.csv"), Not(HasSubstr("battery_start_mwh")));
}

}  // namespace
}  // namespace hpp::test
