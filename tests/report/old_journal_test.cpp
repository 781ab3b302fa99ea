#include <gmock/gmock.h>

#include "settings/formats.h"
#include "support/browser.h"
#include "support/process.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

// Version 0.1.0 wrote this journal, from the case of format 1 with soc_end = 0. It booked 15,429.20 EUR for two days
// that ended 1 and 2 MWh short, and whose prices add up to 1,207 and 1,233 EUR/MWh.
class OldJournal : public testing::Test {
 protected:
  OldJournal() { folder_.write("journal", read_text(source_path("tests/report/drained/journal"))); }

  TempFolder folder_;
};

TEST_F(OldJournal, PaysForItsRefillsWhenResumed) {
  const Finished run = run_hppsolve({"backtest", source_path("tests/backtest/format_1/case.toml"), "--out",
                                     folder_.path(), "--set", "plant.battery.soc_end=0"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("2 of 2 are in the journal"));
  EXPECT_THAT(run.out, HasSubstr("was refilled at its mean day-ahead price"));
  const Value policy = parse_json(folder_.read("summary.json"), "summary").at("policies").at("perfect");
  EXPECT_NEAR(policy.at("profit_eur").number(), 15'429.2 - (1207 + 2 * 1233) / 24.0, 1e-5);
  EXPECT_NEAR(policy.at("generated_mwh").number() + policy.at("curtailed_mwh").number(), 101.9 + 138.4, 1e-5);
  EXPECT_THAT(folder_.read("days.csv"), HasSubstr(",102.75,"));
}

TEST_F(OldJournal, ShowsThemInANewReport) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(run_hppsolve({"report", folder_.path()}).status, 0);
  const std::string seen = to_json_line(
      ask_page(folder_ / "report.html", R"(return [...rows("#money"), ...texts("#money th, #trust li")];)"));
  EXPECT_THAT(seen, HasSubstr("|−153|15,276"));
  EXPECT_THAT(seen, HasSubstr("level cost"));
  EXPECT_THAT(seen, HasSubstr("An earlier version wrote this list"));
}

}  // namespace
}  // namespace hpp::test
