#include <gmock/gmock.h>

#include <cmath>

#include "settings/formats.h"
#include "smps/small_files.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

Value solve(const std::string& file, const Words& options = {}, int ranks = 0) {
  Words words{"solve", file, "--gap", "1e-6", "--json"};
  words.insert(words.end(), options.begin(), options.end());
  const Finished run = run_hppsolve(words, ranks);
  EXPECT_EQ(run.status, 0) << run.err;
  Value report = parse_json(run.out, "output");
  for (const char* key : {"seconds", "ranks", "timing"}) report.erase(key);
  return report;
}

TEST(SolveSmps, ReportsThePlanAndTheValuesOfInformation) {
  const TempFolder folder;
  const Value report =
      solve(SmallFiles{.stoch = "INDEP\n B DEMAND 10 .5\n B DEMAND 30 .5\nENDATA"}.write(folder), {"--vss"});
  EXPECT_EQ(report.at("method").text(), "l-shaped");
  EXPECT_NEAR(report.at("plan").at("BUY").number(), 30, 1e-3);
  EXPECT_NEAR(report.at("objective").number(), -30, 1e-4);
  EXPECT_NEAR(report.at("vss").number(), 5, 1e-4);    // buying the mean, 20, gains 25
  EXPECT_NEAR(report.at("evpi").number(), 10, 1e-4);  // buying the demand gains 40
}

TEST(SolveSmps, KeepsTheFilesSense) {
  const TempFolder folder;
  SmallFiles files;
  files.core =
      replaced(replaced(replaced(files.core, "ROWS", "OBJSENSE MAX\nROWS"), "COST      1", "COST -1"), "-3", "3");
  EXPECT_NEAR(solve(files.write(folder)).at("objective").number(), 32.5, 1e-4);
  // The worst quarter is a demand of 10.
  EXPECT_NEAR(solve(files.write(folder), {"--cvar", "0.75"}).at("objective").number(), 20, 1e-4);
}

TEST(SolveSmps, EveryMethodAndGroupingAgrees) {
  const TempFolder folder;
  const std::string file = SmallFiles().write(folder);
  for (const Words& options : {Words{"--method", "extensive"}, Words{"--scenarios-per-cut", "3"}}) {
    EXPECT_NEAR(solve(file, options).at("objective").number(), -32.5, 1e-4);
  }
  EXPECT_EQ(run_hppsolve({"solve", file, "--write-mps", folder / "whole.mps"}).status, 0);
  EXPECT_THAT(folder.read("whole.mps"), HasSubstr("ENDATA"));
}

TEST(SolveSmps, OffersASampleWhereScenariosAreTooMany) {
  // Each of 30 more rows halves the demand's limit with a chance of 1 in 100.
  std::string rows, entries, stoch = "INDEP\n";
  for (int k = 0; k < 30; ++k) {
    const std::string name = "R" + std::to_string(k);
    rows.append(" L ").append(name).append("\n");
    entries.append(" SELL ").append(name).append(" 1\n");
    stoch.append(" B ").append(name).append(" 15 .99\n B ").append(name).append(" 7.5 .01\n");
  }
  SmallFiles files{.stoch = stoch + "ENDATA"};
  files.core = replaced(replaced(files.core, "COLUMNS", rows + "COLUMNS"), "RHS", entries + "RHS");
  const TempFolder folder;
  const std::string file = files.write(folder);
  const Finished refused = run_hppsolve({"solve", file});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--sample N --seed S"));

  const Value report = solve(file, {"--sample", "100", "--seed", "4"});
  const double truth = 15 - 3 * 7.5 * (1 + std::pow(0.99, 30));
  const Value::List& interval = report.at("sample").at("interval").list();
  EXPECT_LT(interval[0].number(), truth);
  EXPECT_GT(interval[1].number(), truth);
  EXPECT_NEAR(interval[1].number() - interval[0].number(), 2 * 1.96 * 22.5 * 0.439 / std::sqrt(2000), 0.05);
  EXPECT_EQ(solve(file, {"--sample", "100", "--seed", "4"}, 3), report);
}

class PublishedOptimum : public testing::TestWithParam<const char*> {};

TEST_P(PublishedOptimum, IsReachedAlikeOnOneRankAndThree) {
  SKIP_WITHOUT_SHARED();
  const std::string name = GetParam();
  const std::string table = read_text(shared_path("smps/expected.csv"));
  const size_t line_end = table.find('\n', table.find('\n' + name + ',') + 1);
  const double optimum = std::stod(table.substr(table.rfind(',', line_end) + 1));
  const std::string file = shared_path("smps") / name / (name + ".cor");
  const Value report = solve(file);
  EXPECT_EQ(report.at("status").text(), "optimal");
  EXPECT_NEAR(report.at("objective").number(), optimum, 2e-5 * std::abs(optimum));
  EXPECT_NEAR(report.at("bound").number(), optimum, 2e-5 * std::abs(optimum));
  EXPECT_EQ(solve(file, {}, 3), report);
}

INSTANTIATE_TEST_SUITE_P(Smps, PublishedOptimum,
                         testing::Values("lands", "lands_blocks", "farmer", "chem", "airlift_second", "4node_16",
                                         "pltexpA2_6", "pltexpA2_16", "env_1200", "stormG2_8", "sslp_5_25_5",
                                         "sslp_5_25_50"),
                         [](const auto& test) { return std::string(test.param); });

}  // namespace
}  // namespace hpp::test
