#include <csignal>
#include <random>
#include <thread>

#include "backtest/changes.h"
#include "backtest/fake_case.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;
using Resume = FakeCase;

TEST_F(Resume, ReusesDaysForALongerSpanAndAnAddedPolicy) {
  const Words added{"--set", "policy.third={method='other', share=0.1}"};
  ASSERT_EQ(backtest("out", {"--to", "2021-03-25"}).status, 0);
  ASSERT_EQ(backtest("out", added, 2).status, 0);
  ASSERT_EQ(backtest("unbroken", added).status, 0);
  EXPECT_EQ(results("out"), results("unbroken"));
  EXPECT_EQ(count_records("out", "started"), 30);

  ASSERT_EQ(backtest("out", {"--from", "2021-03-31", "--policy", "other"}, 2).status, 0);
  EXPECT_EQ(std::ranges::count(folder_.read("out/days.csv"), '\n'), 2);
  EXPECT_EQ(count_records("out", "started"), 30);
}

TEST_F(Resume, RefusesChangedSettingsAndTouchesNothing) {
  ASSERT_EQ(backtest("out").status, 0);
  const std::string before = results("out") + folder_.read("out/journal");
  const Finished run = backtest("out", {"--set", "plant.grid.export_mw=3", "--set", "policy.forecast.share=0.2"}, 2);
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("plant.grid.export_mw was 2 and is now 3"));
  EXPECT_THAT(run.err, HasSubstr("policy.forecast.share was 1 and is now 0.2"));
  EXPECT_EQ(results("out") + folder_.read("out/journal"), before);

  EXPECT_EQ(backtest("out", {"--set", "plant.grid.export_mw=2.0", "--gap", "0.01"}).status, 0);
  EXPECT_EQ(backtest("out", {"--set", "plant.grid.export_mw=3", "--fresh"}).status, 0);
  EXPECT_EQ(count_records("out", "finished"), 20);
}

TEST_F(Resume, RefusesChangedDataOfFinishedDaysOnly) {
  ASSERT_EQ(backtest("out", {"--to", "2021-03-25"}).status, 0);
  write_prices("2021-03-24T12:00Z,4", "2021-03-24T12:00Z,5");
  const Finished run = backtest("out");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("the data have changed for 1 finished day, from 2021-03-24 on: day_ahead_price"));

  write_prices("2021-03-29T12:00Z,9", "2021-03-29T12:00Z,5");
  std::filesystem::rename(folder_ / "prices.csv", folder_ / "moved.csv");
  EXPECT_EQ(backtest("out", {"--set", "data.files=['moved.csv']"}).status, 0);
}

TEST(ChangedSettings, ANewKeyAtItsDefaultIsNoChange) {
  const Value before = Value::Table{{"plant", Value::Table{{"size", 1}}}};
  Value now = before;
  now["plant"]["losses"] = 0;
  EXPECT_THAT(changed_settings(before, now), testing::ElementsAre("plant.losses was not set and is now 0"));
  now["plant"]["losses"].line = Value::kDefaulted;
  EXPECT_THAT(changed_settings(before, now), testing::IsEmpty());
  EXPECT_THAT(changed_settings(now, before), testing::ElementsAre("plant.losses was 0 and is now not set"));
}

TEST_F(Resume, SurvivesAJournalCutOrDamagedAtAnyByte) {
  ASSERT_EQ(backtest("unbroken", {"--to", "2021-03-24"}).status, 0);
  const std::string whole = folder_.read("unbroken/journal");
  const size_t first_record = whole.find('\n') + 1;
  std::vector<std::string> journals;
  for (const size_t size : {size_t{0}, size_t{5}, first_record - 1, first_record, whole.size() - 1})
    journals.push_back(whole.substr(0, size));
  std::mt19937 random(1);
  for (int trial = 0; trial < 15; ++trial) {
    journals.push_back(whole.substr(0, random() % whole.size()));
    journals.emplace_back(whole)[first_record + random() % (whole.size() - first_record)] ^= 1;
  }
  journals.push_back(whole.substr(0, whole.size() / 2) + std::string(4096, '\0'));
  for (const std::string& journal : journals) {
    std::filesystem::remove_all(folder_ / "out");
    folder_.write("out/journal", journal);
    const Finished run = backtest("out", {"--to", "2021-03-24"});
    ASSERT_EQ(run.status, 0) << run.err;
    ASSERT_EQ(results("out"), results("unbroken"));
  }
}

TEST_F(Resume, SurvivesKilledRanks) {
  const Words options{"--set", "policy.other.pause_ms=20", "--set", "policy.forecast.pause_ms=20"};
  ASSERT_EQ(backtest("unbroken", options).status, 0);
  std::mt19937 random(2);
  for (int trial = 0; trial < 9; ++trial) {
    std::filesystem::remove_all(folder_ / "out");
    const int ranks = std::array{0, 2, 3}[trial % 3];
    Words teams = options;
    teams.insert(teams.end(), {"--team-size", trial % 2 == 0 ? "1" : "2"});
    Process run(backtest_command("out", teams, ranks));
    await_records(run, "out", "started", 1 + static_cast<int>(random() % 10));
    const std::vector<pid_t> victims = ranks > 0 ? run.children() : std::vector{run.id()};
    if (!victims.empty()) kill(victims[trial / 3 % victims.size()], SIGKILL);
    run.wait();
    const int kept = count_records("out", "finished");
    const int started = count_records("out", "started");
    EXPECT_LE(started - kept, std::max(ranks, 1));

    const Finished resumed = backtest("out", options, trial == 4 ? 3 : 0);
    ASSERT_EQ(resumed.status, 0) << resumed.err;
    ASSERT_EQ(results("out"), results("unbroken"));
    EXPECT_LE(count_records("out", "started") - started, 20 - kept + 1);  // the last record may have been torn
  }
}

TEST_F(Resume, StartsAtOnceAfterMpirunWasKilled) {
  const std::string gate = folder_.write("gate", "");
  const Words options{"--set", "policy.forecast.gate=" + gate, "--team-size", "2"};
  Process run(backtest_command("out", options, 2));
  await_records(run, "out", "started", 1);
  const std::vector<pid_t> orphans = run.children();
  kill(run.id(), SIGKILL);
  Process resumed(backtest_command("out", options));
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  for (const pid_t rank : orphans) kill(rank, SIGKILL);  // they would end by themselves a second later
  std::filesystem::remove(gate);
  EXPECT_EQ(resumed.wait().status, 0);
  EXPECT_TRUE(summary("out").at("complete").flag());
}

// A limit on file size fails a write part-way, as a full disk does, and needs no privilege.
TEST_F(Resume, SurvivesAFullDisk) {
  ASSERT_EQ(backtest("unbroken").status, 0);
  ASSERT_EQ(backtest("out", {"--to", "2021-03-22"}).status, 0);
  const std::string before = results("out");
  const size_t journal_size = folder_.read("unbroken/journal").size();
  // The last lets the journal through and stops steps.csv.
  for (const size_t limit :
       {size_t{1000}, journal_size / 3, journal_size / 2 + 7, folder_.read("unbroken/steps.csv").size() - 1}) {
    Words words = backtest_command("out");
    words.insert(words.begin(), {"prlimit", "--fsize=" + std::to_string(limit)});
    const Finished run = Process(words).wait();
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("cannot write: File too large"));
    EXPECT_EQ(results("out"), before);
  }
  EXPECT_EQ(count_records("out", "finished"), 20);
  ASSERT_EQ(backtest("out", {}, 2).status, 0);
  EXPECT_EQ(results("out"), results("unbroken"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_ / "out"), {}),
            std::distance(std::filesystem::directory_iterator(folder_ / "unbroken"), {}));
}

TEST_F(Resume, CallsAJournalWithCrlfDamagedAndLeavesItAlone) {
  ASSERT_EQ(backtest("out").status, 0);
  const std::string whole = folder_.read("out/journal");
  for (const size_t from : {size_t{0}, whole.size() / 2}) {
    std::string journal = whole;
    for (size_t at = journal.find('\n', from); at != std::string::npos; at = journal.find('\n', at + 2))
      journal.insert(at, "\r");
    folder_.write("out/journal", journal);
    for (const Finished& run : {backtest("out"), run_hppsolve({"report", folder_ / "out"})}) {
      EXPECT_EQ(run.status, 2);
      EXPECT_THAT(run.err, HasSubstr("is damaged: its lines end in CRLF"));
    }
    EXPECT_EQ(folder_.read("out/journal"), journal);
  }
}

TEST_F(Resume, TellsOfDamageToTheLastRecord) {
  ASSERT_EQ(backtest("out").status, 0);
  std::string journal = folder_.read("out/journal");
  journal[journal.size() - 5] ^= 1;
  folder_.write("out/journal", journal);
  EXPECT_THAT(backtest("out").err, HasSubstr("ignoring 1 damaged record"));
}

TEST_F(Resume, LeavesAnotherKindOfJournalAlone) {
  for (const auto& [text, cause] : {std::pair{"hppsolve journal, format 2\n", "newer hppsolve"},
                                    {"hppsolve journal, format 12\n", "newer hppsolve"},
                                    {"hppsolve journal, format 1x\n", "is damaged"},
                                    {"\xEF\xBB\xBFhppsolve journal, format 1\n", "is damaged"},
                                    {"Dear diary\n", "is not a journal"}}) {
    folder_.write("out/journal", text);
    const Finished run = backtest("out");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(cause));
    EXPECT_EQ(folder_.read("out/journal"), text);
  }
}

}  // namespace
}  // namespace hpp::test
