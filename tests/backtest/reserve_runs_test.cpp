#include <gmock/gmock.h>

#include <sstream>

#include "simulation/scheme.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

Words with(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

// On a day like this, the cuts of an empty node can make Clp's primal simplex cycle.
TEST(ReserveRuns, GetPastAnIllConditionedMaster) {
  SKIP_WITHOUT_SHARED();
  const Finished run =
      run_hppsolve({"bid", shared_path("cases/nl-2021.toml"), "--day", "2021-01-15", "--policy", "stochastic"});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, testing::ContainsRegex("gap +[0-2]\\."));
}

TEST(ReserveRuns, GiveTheSameBytesAloneOnThreeRanksInTeamsOfTwoAndResumed) {
  const TempFolder folder;
  for (const ExampleFile& file : schemes().front().example()) folder.write(file.name, file.text);
  const auto backtest = [&](const std::string& out, const Words& options, int ranks) {
    const Finished run = run_hppsolve(
        with({"backtest", folder / "case.toml", "--out", folder / out, "--from", "2024-03-31", "--to", "2024-04-01",
              "--effort", "0.2", "--set", "policy.stochastic.paths=2", "--set", "market.price_forecast=naive"},
             options),
        ranks);
    EXPECT_EQ(run.status, 0) << run.err;
    return comparable_results(folder / out);
  };
  const std::string alone = backtest("alone", {}, 0);
  EXPECT_THAT(alone, HasSubstr("\nstochastic,2024-04-01,"));
  EXPECT_EQ(backtest("three", {}, 3), alone);
  EXPECT_EQ(backtest("teams", {"--team-size", "2"}, 4), alone);
  const std::string journal = folder.read("teams/journal");
  folder.write("cut/journal", journal.substr(0, journal.size() / 2));
  EXPECT_EQ(backtest("cut", {}, 0), alone);
}

// No finished day is solved again, so this holds whatever the solvers now return.
TEST(ReserveRuns, CarryOnFromAJournalInFormat1) {
  const std::filesystem::path fixture = source_path("tests/backtest/format_1");
  const TempFolder folder;
  const std::string journal = read_text(fixture / "journal");
  folder.write("journal", journal);
  const Finished run = run_hppsolve({"backtest", fixture / "case.toml", "--out", folder.path(), "--to", "2024-01-03"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("2 of 3 are in the journal"));
  EXPECT_THAT(folder.read("journal"), testing::StartsWith(journal));
  std::istringstream rows(read_text(fixture / "days.csv"));
  for (std::string row; std::getline(rows, row);)
    EXPECT_THAT(folder.read("days.csv"), HasSubstr(row));  // columns may be added
  EXPECT_THAT(folder.read("days.csv"), HasSubstr("\nperfect,2024-01-03,"));
}

TEST(ReserveRuns, RefuseAMissingSeriesUnderMpirun) {
  const TempFolder folder;
  const Finished run = run_hppsolve({"backtest", source_path("tests/backtest/format_1/case.toml"), "--out",
                                     folder / "out", "--set", "plant.solar.capacity_mw=1"},
                                    3);
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("solar_actual"));
}

}  // namespace
}  // namespace hpp::test
