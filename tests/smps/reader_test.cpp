#include <gmock/gmock.h>

#include <random>

#include "problem/smps/smps.h"
#include "smps/small_files.h"
#include "support/refusal.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

smps::Program read(const SmallFiles& files) {
  const TempFolder folder;
  return smps::read_program({files.write(folder)});
}

// Each scenario's recourse model. Its columns are BUY and SELL, and its rows STOCK and DEMAND.
std::vector<lp::Model> models(const SmallFiles& files) {
  const smps::Program program = read(files);
  std::vector<lp::Model> all;
  for (const WeightedChanges& scenario : program.distribution.all_scenarios()) {
    apply_changes(scenario.changes, all.emplace_back(program.stages.recourse));
  }
  return all;
}

std::vector<double> demands(const SmallFiles& files) {
  std::vector<double> all;
  for (const lp::Model& model : models(files)) all.push_back(model.rows[1].upper);
  return all;
}

SmallFiles with_stoch(const std::string& body) { return {.stoch = "STOCH\n" + body + "ENDATA\n"}; }

SmallFiles with_core(const std::string& old_part, const std::string& new_part) {
  return {replaced(SmallFiles().core, old_part, new_part)};
}

TEST(SmpsReader, ReadsEverySpellingOfOneDistribution) {
  for (const char* body : {
           "INDEP DISCRETE\n B DEMAND 10 .5\n B DEMAND 2D1 .5\n",
           "INDEP\tDISCRETE\r\n\tRIGHT\tDEMAND\t+10\tTWO\t.5\r\n* note\r\n\r\n\tRIGHT DEMAND 20 TWO .5\r\n",
           "INDEP DISCRETE ADD\n rhs DEMAND -5 .5\n rhs DEMAND 5 .5\n",
           "BLOCKS DISCRETE\n BL A TWO .5\n B DEMAND 10\n BL A .5\n B STOCK 0 DEMAND 20\n",
           "SCENARIOS\n SC A 'ROOT' .5 ONE\n B DEMAND 10\n B BUDGET 100\n SC C ROOT .5\n B DEMAND 20\n",
       }) {
    EXPECT_THAT(demands(with_stoch(body)), ElementsAre(10, 20)) << body;
  }
  EXPECT_THAT(demands(with_stoch("INDEP DISCRETE MULTIPLY\n B DEMAND 2 1\n")), ElementsAre(30));
}

TEST(SmpsReader, OutcomesInheritFromTheirParentOrTheBlocksFirst) {
  EXPECT_THAT(demands(with_stoch("SCENARIOS\n SC A ROOT .2\n B DEMAND 7\n SC C A .4\n SC D ROOT .4\n")),
              ElementsAre(7, 7, 15));
  EXPECT_THAT(demands(with_stoch("BLOCKS\n BL A .2\n B DEMAND 7\n BL A .4\n B DEMAND 8\n BL A .4\n")),
              ElementsAre(7, 8, 7));
}

TEST(SmpsReader, ChangesCostsBoundsAndCoefficientsThatTheCoreLacks) {
  const lp::Model model =
      models(with_stoch("BLOCKS\n BL A 1\n SELL COST -4\n BUY COST 3\n BUY DEMAND 2\n UP BND SELL 9\n B COST 5\n"))[0];
  EXPECT_EQ(model.columns[1].cost, -4);
  EXPECT_EQ(model.columns[0].cost, 2);  // on top of the first stage's 1
  EXPECT_EQ(model.rows[1].terms[0].coefficient, 2);
  EXPECT_EQ(model.columns[1].upper, 9);
  EXPECT_EQ(model.offset, -5);
}

TEST(SmpsReader, ARangeMovesWithItsRightSideOrOnItsOwn) {
  SmallFiles files = with_core("ENDATA", "RANGES\n R DEMAND 4\nENDATA");
  EXPECT_EQ(models(files)[0].rows[1].lower, 6);
  files.stoch = with_stoch("INDEP\n R DEMAND 1 1\n").stoch;
  EXPECT_EQ(models(files)[0].rows[1].lower, 14);
}

TEST(SmpsReader, ReadsEverySpellingOfThePeriods) {
  for (const char* time : {"TIME\nPERIODS LP\n BUY COST A\n SELL STOCK C\nENDATA",
                           "TIME\nPERIODS EXPLICIT\n A\n C\nROWS\n COST A\n BUDGET A\n STOCK C\n DEMAND C\n"
                           "COLUMNS\n BUY A\n SELL C\nENDATA"}) {
    const Stages stages = read({.time = time}).stages;
    EXPECT_EQ(stages.first.row_count(), 1);
    EXPECT_EQ(stages.recourse.row_count(), 2);
  }
  EXPECT_EQ(read({.time = "TIME\nPERIODS\n BUY BUDGET A\n SELL BUDGET C\nENDATA"}).stages.first.row_count(), 0);
}

TEST(SmpsReader, TakesCoreFilesThatCoinUtilsAloneWouldNot) {
  const std::string name(500, 'X');
  EXPECT_EQ(read(with_core(" N  COST", " N  COST\n N " + name)).stages.first.row_count(), 1);
  EXPECT_EQ(read(with_core("ENDATA", " B BUDGET 100\nENDATA")).stages.first.rows[0].upper, 100);
  EXPECT_EQ(read(with_core("ENDATA", "BOUNDS\n\tUP\tBUY\t5\nENDATA")).stages.first.columns[0].upper, 5);
  const smps::Program profit = read(with_core("ROWS", "OBJSENSE\n MAX\nROWS"));
  EXPECT_TRUE(profit.maximise);
  EXPECT_EQ(profit.stages.first.columns[0].cost, -1);
}

TEST(SmpsReader, WarnsOfProbabilitiesAndKeepsThem) {
  const smps::Program program = read(with_stoch("INDEP\n B DEMAND 1 .5\n B DEMAND 2 .5002\n B DEMAND 3 0\n"));
  EXPECT_THAT(program.warnings, ElementsAre(HasSubstr("news.sto:3: the probabilities that start here sum to 1.0002"),
                                            HasSubstr("probability 0")));
  EXPECT_DOUBLE_EQ(total_probability(program.distribution.all_scenarios()), 1.0002);
}

TEST(SmpsReader, NamesTheFileLineAndCause) {
  const std::pair<SmallFiles, const char*> faults[] = {
      {with_core("STOCK    -1", "STOK -1"), "news.cor:9: the core file has no row \"STOK\""},
      {with_core("STOCK    -1", "STOCK 1,5"), "news.cor:9: \"1,5\" is not a number"},
      {with_core("STOCK    -1", "STOCK 1e30"), "news.cor:9: \"1e30\" is too large"},
      {with_core("STOCK    -1", "BUDGET 2"), "news.cor:9: this repeats"},
      {with_core("RHS\n", " BUY DEMAND 1\nRHS\n"), "news.cor:12: the lines of column \"BUY\""},
      {with_core("RHS\n", " S1 M 'MARKER' 'SOSORG'\nRHS\n"), "news.cor:12: the markers"},
      {with_core("ENDATA", "QUADOBJ\nENDATA"), "news.cor:14: \"QUADOBJ\" is not a section"},
      {with_core("ENDATA\n", ""), "news.cor:13: the file ends without ENDATA"},
      {with_core("SELL      DEMAND", "SELL BUDGET"), "news.tim:4: row \"BUDGET\" of the first period holds"},
      {{.time = replaced(SmallFiles().time, "ENDATA", " SELL DEMAND T\nENDATA")}, "news.tim:5: this is a third period"},
      {with_stoch("INDEP NORMAL\n"), "news.sto:2: the distribution \"NORMAL\""},
      {with_stoch("INDEP\n B DEMAND 1 .5\n"), "news.sto:3: the probabilities that start here sum to 0.5"},
      {with_stoch("INDEP\n B DEMAND 1 -1\n"), "news.sto:3: -1 is not a probability"},
      {with_stoch("INDEP\n B BUDGET 1 1\n"), "news.sto:3: this number belongs to the first period"},
      {with_stoch("INDEP\n B DEMAND 1 1\n SEL STOCK 1 1\n"), "news.sto:4: the core file has no column \"SEL\""},
      {with_stoch("INDEP\n B DEMAND 1 1\nBLOCKS\n BL A 1\n B DEMAND 2\n"), "news.sto:6: this number already has"},
      {with_stoch("SCENARIOS\n SC A NONE 1\n"), "news.sto:3: the parent \"NONE\""},
  };
  for (const auto& fault : faults) EXPECT_THAT(refusal([&] { read(fault.first); }), HasSubstr(fault.second));
}

TEST(SmpsReader, ReadsOrRefusesDamagedFilesInSilence) {
  std::mt19937 random(1);
  int refused = 0;
  testing::internal::CaptureStdout();
  for (int trial = 0; trial < 400; ++trial) {
    SmallFiles files = with_core("ENDATA", "RANGES\n R STOCK 9\nBOUNDS\n UI U BUY 50\n MI U SELL\nENDATA");
    std::string& text = trial % 4 == 0 ? files.time : trial % 4 == 1 ? files.stoch : files.core;
    text.replace(random() % text.size(), random() % 8, text.substr(random() % text.size(), random() % 20));
    const std::string message = refusal([&] { read(files); });
    if (message == "(accepted)") continue;
    ++refused;
    EXPECT_THAT(message, testing::ContainsRegex("news\\.[a-z]+:[0-9]+: "));
  }
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_GT(refused, 200);
}

TEST(SmpsReader, SamplesFollowTheProbabilitiesAndTheSeed) {
  const Distribution distribution = read({}).distribution;
  const auto middles = [&](int seed) {
    return std::ranges::count(distribution.sample(4000, seed, "plan"), distribution.blocks[0][1].changes,
                              &WeightedChanges::changes);
  };
  EXPECT_NEAR(middles(1), 2000, 120);
  EXPECT_EQ(middles(1), middles(1));
  EXPECT_NE(middles(1), middles(2));
}

}  // namespace
}  // namespace hpp::test
