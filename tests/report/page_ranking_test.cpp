#include "report/backtest_page.h"
#include "report/page_case.h"
#include "support/tables.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class PageRanking : public PageCase {
 protected:
  DailyProfits profits_of(const std::string& name) const {
    Ledger ledger(folder_ / "out");
    ledger.load();
    const Summary all = summarise(ledger);
    return std::ranges::find(all.policies, name, &PolicySummary::name)->profits;
  }
  std::string interval(const std::string& policy, const std::string& other) const {
    const Lead lead = lead_over(profits_of(policy), profits_of(other));
    const auto signed_text = [](double eur) { return (eur < 0 ? "−" : "+") + grouped_text(std::abs(eur)); };
    return fmt::format("the lead's 95 % interval is {} to {} EUR.", signed_text(lead.low_eur),
                       signed_text(lead.high_eur));
  }
};

TEST_F(PageRanking, GivesTheLeadOverTheRunnerUpAndOfAnyTwoPolicies) {
  SKIP_WITHOUT_BROWSER();
  std::string prices = folder_.read("prices.csv");  // to lie between 50 and 51 EUR/MWh
  for (size_t at = prices.find("Z,"); at != std::string::npos; at = prices.find("Z,", at + 1))
    prices.insert(at + 2, "50.");
  folder_.write("prices.csv", prices);
  add_policy("second", "share = 0.75");
  for (size_t i = 0; i < kMostPairedPolicies; ++i)
    add_policy(fmt::format("small{:02}", i), fmt::format("share = {}", i / 128.0));
  ASSERT_EQ(backtest("out", {"--set", "backtest.benchmark=other"}).status, 0);
  const Words seen = words(ask(R"(
    const [own, other] = document.querySelectorAll("#ranking select");
    const compare = (a, b) => (choose(own, a), choose(other, b), byId("comparison").textContent);
    return [texts(".verdict")[0], compare("second", "forecast"), compare("other", "small00"),
            compare("forecast", "small00"), layoutFaults().join()];)"));
  const double best_eur = summary("out").at("policies").at("forecast").at("profit_eur").number();
  const std::string best = grouped_text(best_eur), lead = grouped_text(best_eur / 4);
  const std::string no_luck = "That is unlikely to be luck: ";
  EXPECT_THAT(
      seen,
      ElementsAre(fmt::format("forecast earned most: {} EUR. It made {} EUR more than the runner-up, second. {}{}",
                              best, lead, no_luck, interval("forecast", "second")),
                  fmt::format("second earned {} EUR less than forecast on the 10 days that both have. {}{}", lead,
                              no_luck, interval("second", "forecast")),
                  HasSubstr(interval("other", "small00")),
                  HasSubstr(best + " EUR more than small00 on the 10 days that both have. This pair has no interval"),
                  ""));
}

TEST_F(PageRanking, SaysWhenALeadCouldBeLuckAndNeverLetsHindsightWin) {
  SKIP_WITHOUT_BROWSER();
  write_prices("2021-03-23T05:00Z,3", "2021-03-23T05:00Z,-1400");
  add_policy("third", "share = 0.25");
  ASSERT_EQ(backtest("out").status, 0);
  // The fake scheme has no method with hindsight.
  const Words seen = words(ask(R"(
    const results = stored("results");
    const giveHindsight = (policy) => ((policy.method = "perfect"), verdict(results, standingsOf(results)));
    return [texts(".verdict")[0], ...results.policies.map(giveHindsight)];)"));
  EXPECT_THAT(seen,
              ElementsAre(HasSubstr("the runner-up, other. That could be luck: " + interval("forecast", "other")),
                          StartsWith("other earned most of the policies without hindsight: 136 EUR. It made 68 EUR"),
                          "third earned 68 EUR.", HasSubstr("only a yardstick, so no winner is named")));
}

TEST_F(PageRanking, NamesNoWinnerWhileDaysAreMissingAndRanksOnTheSharedOnes) {
  SKIP_WITHOUT_BROWSER();
  write_prices("2021-03-25T05:00Z,5", "2021-03-25T05:00Z,");
  ASSERT_EQ(backtest("out", {"--set", "policy.forecast={fault='fail',faulty_days='2021-03-29 2021-03-30 2021-03-31'}"})
                .status,
            1);
  const Value seen =
      ask(R"(return { text: texts(".alert, .verdict, #trust details tbody tr"), rows: rows("#ranking") };)");
  EXPECT_THAT(words(seen.at("text")),
              testing::IsSupersetOf({HasSubstr("3 days failed"), HasSubstr("no winner is named"),
                                     HasSubstr("2021-03-25allno day_ahead_price"), HasSubstr("2021-03-29forecast")}));
  EXPECT_THAT(words(seen.at("rows")),
              ElementsAre(StartsWith("forecast|6|1,412|1,412|"), StartsWith("other|9|1,420|706|")));
}

TEST_F(PageRanking, KeepsAPolicyWithoutAFinishedDay) {
  SKIP_WITHOUT_BROWSER();
  const std::string script = R"(return [...texts(".alert, .verdict"), ...rows("#ranking")];)";
  ASSERT_EQ(backtest("out", {"--to", "2021-03-22", "--set", "policy.forecast={fault='fail',faulty_days='2021-03-22'}"})
                .status,
            1);
  EXPECT_THAT(words(ask(script)),
              ElementsAre(HasSubstr("1 day failed"), "forecast has no finished day, so no winner is named.",
                          StartsWith("other|1|47|"), StartsWith("forecast|0|–|")));
  ASSERT_EQ(backtest("out", {"--fresh", "--stop-after", "0"}).status, 1);
  EXPECT_THAT(words(ask(script)), ElementsAre(HasSubstr("20 days to go"), HasSubstr("no winner is named"),
                                              StartsWith("forecast|0"), StartsWith("other|0")));
}

}  // namespace
}  // namespace hpp::test
