#include <gmock/gmock.h>

#include "commands/command.h"
#include "settings/formats.h"
#include "support/process.h"
#include "support/refusal.h"
#include "support/version.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

// With no assets and no imbalance, the best bid is the least power of any scenario while the price is positive.
constexpr const char* kDay = R"({"step_hours": 1, "plant": {"grid": {"export_mw": 10, "import_mw": 0}},
  "prices": {"day_ahead": [50, -5], "activation_up": [0, 0], "activation_down": [0, 0],
             "reserve_up_eur_per_mw": 0, "reserve_down_eur_per_mw": 0},
  "scenarios": [{"probability": 0.5, "available_mw": [4, 4], "activation": [0, 0]},
                {"probability": 0.25, "available_mw": [3, 6], "activation": [0, 0]},
                {"probability": 0.25, "available_mw": [8, 6], "activation": [0, 0]}]})";

TEST(Program, PrintsItsVersionOnce) {
  for (const int ranks : {0, 2}) {
    const Finished run = run_hppsolve({"--version"}, ranks);
    EXPECT_EQ(run.status, 0);
    EXPECT_EQ(run.out, "hppsolve " + std::string(version()) + "\n");
  }
}

TEST(Program, HelpsWithEveryCommandAndOption) {
  for (const Command& command : commands()) {
    const Finished run = run_hppsolve({command.name, "--help"});
    EXPECT_EQ(run.status, 0);
    for (const Option& option : command.options) EXPECT_THAT(run.out, HasSubstr(option.name));
  }
}

TEST(Program, RefusesABadCommandLine) {
  for (const auto& [words, cause] : {std::pair{Words{}, "a command is needed"},
                                     {Words{"baktest"}, "did you mean \"backtest\"?"},
                                     {Words{"backtest", "case.toml"}, "--out is required"},
                                     {Words{"solve", "day.json", "--gap", "1%"}, "--gap: should be a number"},
                                     {Words{"solve", "day.json", "--gap", "2"}, "gap: should be a number from 0 to 1"},
                                     {Words{"solve", "day.json", "--method", "textbok"}, "did you mean \"textbook\"?"},
                                     {Words{"solve", "absent.json"}, "absent.json: cannot read"}}) {
    const Finished run = run_hppsolve(words);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

TEST(Program, ReadsDurations) {
  const auto seconds = [](const std::string& text) { return Arguments({{"--wait", {text}}}).seconds("--wait"); };
  for (const auto& [text, expected] :
       {std::pair{"90", 90.0}, {"0.5s", 0.5}, {"45min", 2700}, {"1h30m", 5400}, {"2d", 172800}, {"1:30:05", 5405}})
    EXPECT_EQ(seconds(text), expected);
  for (const char* text : {"", "-1", "1h30", "1:30", "1:2:3x", "h", "nan"})
    EXPECT_THAT(refusal([&] { seconds(text); }), HasSubstr("should be a duration")) << text;
}

TEST(Solve, NeedsNoMpiWhenStartedPlainly) {
  const TempFolder folder;
  Words words = command("hppsolve", {"solve", folder.write("day.json", kDay)});
  words.insert(words.begin(), {"env", "OMPI_MCA_pml=absent", "PATH=/absent"});  // MPI_Init would fail
  const Finished run = Process(words).wait();
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("expected profit  150.00 EUR"));
}

TEST(Solve, PrintsTheSameJsonOnAnyRanks) {
  const TempFolder folder;
  const Words words{"solve", folder.write("day.json", kDay), "--json", "--gap", "0"};
  const Value alone = parse_json(run_hppsolve(words).out, "output");
  EXPECT_EQ(alone.at("status").text(), "optimal");
  EXPECT_NEAR(alone.at("objective").number(), 150, 1e-4);
  EXPECT_NEAR(alone.at("plan").at("day_ahead_mw").list().at(0).number(), 3, 1e-6);
  for (const int ranks : {2, 4}) {
    const Value shared = parse_json(run_hppsolve(words, ranks).out, "output");
    EXPECT_EQ(shared.at("ranks").number(), ranks);
    for (const char* key : {"objective", "bound", "plan"}) EXPECT_EQ(shared.at(key), alone.at(key));
  }
}

TEST(Solve, RefusesABrokenFileUnderMpirun) {
  const TempFolder folder;
  const Finished run = run_hppsolve({"solve", folder.write("day.json", "{\n\"step_hours\": 1,")}, 3);
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("day.json:2: not valid JSON"));
}

}  // namespace
}  // namespace hpp::test
