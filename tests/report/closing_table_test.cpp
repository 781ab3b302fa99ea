#include <fmt/format.h>

#include "backtest/fake_case.h"
#include "journal/ledger.h"
#include "settings/formats.h"
#include "support/browser.h"

namespace hpp::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

// One day of 8 MW of wind behind a connection of 2 MW. Every price is 50 EUR/MWh.
class ClosingTable : public testing::Test {
 protected:
  ClosingTable() {
    std::string data = "time,day_ahead_price,imbalance_price,wind_actual\n";
    for (int hour = 0; hour < 24; ++hour) data += fmt::format("2024-01-01T{:02}:00Z,50,50,0.8\n", hour);
    folder_.write("market.csv", data);
    folder_.write("case.toml", R"(timezone = "UTC"
data.files = ["market.csv"]
market.scheme = "single_price"
plant.grid = { export_mw = 2, import_mw = 0 }
plant.wind.capacity_mw = 10
[policy.perfect]
)");
  }

  Finished run(Words words) const {
    words.insert(words.begin() + 1, {folder_ / "case.toml", "--out", folder_ / "out"});
    return run_hppsolve(words);
  }

  TempFolder folder_;
};

TEST_F(ClosingTable, ShowsWhatWasCurtailed) {
  const Finished done = run({"backtest"});
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_THAT(done.out, ContainsRegex("curtailed %.*\nperfect +48.0 +144.0 +75.0 "));
  EXPECT_THAT(done.out, Not(HasSubstr("ended with a wide gap")));
  const Value policy = parse_json(folder_.read("out/summary.json"), "summary").at("policies").at("perfect");
  EXPECT_EQ(policy.at("generated_mwh"), Value(48));
  EXPECT_EQ(policy.at("curtailed_mwh"), Value(144));
  EXPECT_TRUE(policy.at("battery_cycles").is_null());
  EXPECT_EQ(policy.at("wide_gap_days"), Value(0));
  SKIP_WITHOUT_BROWSER();
  EXPECT_THAT(to_json_line(ask_page(folder_ / "out/report.html", R"(return texts("#money td").join("|");)")),
              HasSubstr("perfect|48.0|144.0|75.0|"));
}

TEST_F(ClosingTable, OfASweepShowsItToo) {
  const Finished done = run({"sweep", "--vary", "plant.grid.export_mw=2,6"});
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_THAT(done.out, ContainsRegex("perfect +2 +48.0 +144.0 +75.0 .*\nperfect +6 +144.0 +48.0 +25.0 "));
  EXPECT_THAT(folder_.read("out/sweep.csv"), HasSubstr(",generated_mwh,curtailed_mwh,imbalance_mwh,"));
}

class WideGaps : public FakeCase {
 protected:
  // A day's latest record counts, so this stands for plans that ended badly on the policy's first days.
  static void widen(const std::filesystem::path& folder, const std::string& policy, int days) {
    Ledger ledger(folder);
    JournalWriter journal(ledger.path(), ledger.load().end);
    for (int i = 0; i < days; ++i) {
      DayRecord record = ledger.read(*ledger.find(policy, ledger.last_run().from + i));
      record.result.totals["wide_gap"] = 1;
      journal.append(to_record(record));
    }
    journal.sync();
  }

  void expect_warning(const Finished& done, const std::string& warning) const {
    EXPECT_THAT(done.out, HasSubstr(warning));
    SKIP_WITHOUT_BROWSER();
    EXPECT_THAT(to_json_line(ask_page(folder_ / "out/report.html", R"(return texts("header .alert");)")),
                HasSubstr(warning));
  }
};

TEST_F(WideGaps, AreCountedInTheClosingTableAndAtTheTopOfTheReport) {
  ASSERT_EQ(backtest("out").status, 0);
  widen(folder_ / "out", "forecast", 1);
  widen(folder_ / "out", "other", 2);
  const Finished done = backtest("out");
  EXPECT_THAT(done.out, ContainsRegex("wide gaps\nforecast .* 1\nother .* 2\n"));
  EXPECT_EQ(summary("out").at("policies").at("other").at("wide_gap_days"), Value(2));
  expect_warning(done, "On 3 days, counted once per policy, the plan ended with a wide gap");
}

TEST_F(WideGaps, AreCountedInASweep) {
  const Words sweep = command("hppsolve_fake", {"sweep", folder_ / "case.toml", "--out", folder_ / "out", "--vary",
                                                "plant.grid.export_mw=2,3"});
  ASSERT_EQ(Process(sweep).wait().status, 0);
  for (const auto& part : std::filesystem::directory_iterator(folder_ / "out/runs")) widen(part, "other", 2);
  expect_warning(Process(sweep).wait(), "On 4 days, counted once per policy, the plan ended with a wide gap");
}

}  // namespace
}  // namespace hpp::test
