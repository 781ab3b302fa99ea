#include <gtest/gtest.h>

#include "portfolio/portfolio_day.h"

namespace hpp::test {
namespace {

// When a value is published, by rules that are written out apart from KnownData.
Time published_at(const Calendar& calendar, const SeriesInfo& about, Span interval) {
  const auto day_before_at = [&](int hour) {
    return calendar.zone().moments((calendar.day_of(interval.start) - 1).midnight() + hour * kHour).first;
  };
  if (about.name.ends_with("intraday_forecast")) return interval.start - kHour;
  if (about.name.ends_with("forecast")) return day_before_at(8);
  if (about.name.ends_with("actual")) return interval.end;
  if (about.name == "fcr_price") return day_before_at(8) + 1;
  if (about.name.starts_with("reserve")) return day_before_at(9) + 1;
  return about.name == "day_ahead_price" ? day_before_at(13) : interval.end + 30 * kMinute;
}

// The plant feels its own calls and its own weather before they are published, so those stay until `felt_until`.
void disturb_after(Time now, Time felt_until, PortfolioDay& market) {
  const Time day_start = market.calendar().start(market.day);
  for (const SeriesInfo& about : all_series()) {
    const bool is_call = about.name.find("share") != std::string_view::npos || about.name.starts_with("activation");
    TimeSeries values;
    market.data[about.series].for_each(market.data[about.series].span(), [&](Span interval, double value) {
      const bool is_felt =
          interval.start >= day_start && interval.start < (is_call                          ? now
                                                           : about.name.ends_with("actual") ? felt_until
                                                                                            : 0);
      const bool is_known = is_felt || published_at(market.calendar(), about, interval) <= now;
      const double other = about.unit == Unit::eur_per_mw_hour ? value / 3 : disturbed(about.series, value);
      values.append(interval, is_known ? value : other);
    });
    market.data[about.series] = values;
  }
}

std::vector<std::tuple<Time, double, double>> offers_of(const DayResult& result, BidMarket from, BidMarket to) {
  std::vector<std::tuple<Time, double, double>> offers;
  for (const PricedBid& bid : result.bids) {
    if (bid.market >= from && bid.market <= to) offers.emplace_back(bid.span.start, bid.price, bid.mw);
  }
  return offers;
}

class PortfolioLookAhead : public testing::TestWithParam<std::string> {
 protected:
  DayResult run(std::optional<Time> now = {}, Time felt_until = 0) const {
    PortfolioDay market({"market.imbalance.deliberate=true", R"(policy.fixed={fcr_mw=1, up_mw=2})"});
    if (now) disturb_after(*now, felt_until, market);
    return market.run(GetParam());
  }

  const Steps steps_ = Calendar("Europe/Amsterdam", 60).steps(*parse_day("2024-03-20"));
  const DayResult plain_ = run();
};

TEST_P(PortfolioLookAhead, NoBidDependsOnWhatCameAfterItsGate) {
  using enum BidMarket;
  for (const auto& [hour, last] : {std::pair(8, fcr), std::pair(9, afrr_down), std::pair(12, day_ahead)}) {
    const DayResult other = run(steps_.start - (24 - hour) * kHour);
    EXPECT_EQ(offers_of(other, fcr, last), offers_of(plain_, fcr, last)) << hour;
    EXPECT_NE(other.totals.at("profit_eur"), plain_.totals.at("profit_eur"));
  }
  EXPECT_FALSE(offers_of(plain_, afrr_up, afrr_down).empty());
}

TEST_P(PortfolioLookAhead, NoTradeOrScheduleDependsOnWhatCameAfterIt) {
  constexpr int kStep = 13;
  const Time now = steps_[kStep].start;
  // The trade for the next step is made before this step's weather is seen, and the schedule before its calls.
  const DayResult before_weather = run(now, now), before_calls = run(now, steps_[kStep].end);
  for (int t = 0; t <= kStep + 1; ++t)
    EXPECT_EQ(before_weather.steps.at("intraday_mw")[t], plain_.steps.at("intraday_mw")[t]) << t;
  for (int t = 0; t <= kStep; ++t) {
    for (const char* column : {"generation_mw", "electrolyzer_state", "up_by_electrolyzer_mw", "imbalance_mw"})
      EXPECT_NEAR(before_calls.steps.at(column)[t], plain_.steps.at(column)[t], 1e-6) << column << ' ' << t;
  }
  EXPECT_NE(before_calls.steps.at("intraday_mw"), plain_.steps.at("intraday_mw"));
}

INSTANTIATE_TEST_SUITE_P(Methods, PortfolioLookAhead, testing::Values("fixed", "forecast", "robust"));

}  // namespace
}  // namespace hpp::test
