#include <gmock/gmock.h>

#include "case/case.h"
#include "lp/model.h"
#include "services.h"
#include "settings/formats.h"
#include "support/folders.h"

namespace hpp::test {
namespace {

// The example that `init` writes for each scheme.
class WithNoTimeLeft : public testing::TestWithParam<std::string> {};

TEST_P(WithNoTimeLeft, EveryPolicyStillBidsAndItsBoundHolds) {
  const TempFolder folder;
  for (const ExampleFile& file : std::ranges::find(schemes(), GetParam(), &SchemeEntry::name)->example())
    folder.write(file.name, file.text);
  Value settings = load_toml(folder / "case.toml");
  settings["backtest"] = Value::Table{{"history_days", 30}};
  const Case source = read_case(settings, folder / "case.toml");
  const MarketData data = load_market_data(source.data, source.setup.calendar).data;
  LocalTeam team(make_service);
  for (const NamedPolicy& named : source.policies) {
    SCOPED_TRACE(named.name);
    const auto bid = [&](const SolveOptions& options) {
      return named.runner->bid({data, *parse_day("2024-04-02"), options, team});
    };
    const Bid hurried = bid(named.options.until(Deadline(0)));
    ASSERT_FALSE(hurried.plan.is_null());
    EXPECT_THAT(hurried.plan.at("day_ahead_mw").list(), testing::Contains(testing::Ne(Value(0.0))));
    const Bid unhurried = bid(named.options);
    // A bound holds for the reserves that the earlier gates have left.
    const auto differs = [&](const char* key) { return hurried.plan.at(key) != unhurried.plan.at(key); };
    if (hurried.plan.find("fcr_mw") && (differs("fcr_mw") || differs("reserve_up_mw") || differs("reserve_down_mw")))
      continue;
    const SolveSummary& full = unhurried.summary;
    EXPECT_LE(*hurried.summary.objective, full.bound.value_or(lp::kInfinity) + 0.01);
    EXPECT_GE(hurried.summary.bound.value_or(lp::kInfinity), *full.objective - 0.01);
  }
}

INSTANTIATE_TEST_SUITE_P(, WithNoTimeLeft, testing::ValuesIn(scheme_names()));

}  // namespace
}  // namespace hpp::test
