#include "support/tables.h"

#include <gtest/gtest.h>

#include "report/metrics.h"

namespace hpp {
namespace {

TEST(Metrics, MatchACaseWorkedOutByHand) {
  const Metrics metrics = measure({{{1}, -2}, {{2}, 4}, {{3}, 10}}, {{{2}, 3}, {{3}, 7}, {{4}, 100}});
  EXPECT_DOUBLE_EQ(metrics.mean_daily_eur, 4);
  EXPECT_DOUBLE_EQ(metrics.volatility_eur, 6);
  EXPECT_DOUBLE_EQ(metrics.sharpe, 4.0 / 6);
  EXPECT_DOUBLE_EQ(metrics.information_ratio, 2 / std::sqrt(2));  // leads of 1 and 3
  EXPECT_DOUBLE_EQ(metrics.worst_day_eur, -2);
  EXPECT_DOUBLE_EQ(metrics.profitable_share, 2.0 / 3);
}

TEST(Metrics, LeaveOutWhatCannotBeTold) {
  const DailyProfits days{{{1}, 1}, {{2}, 2}};
  EXPECT_TRUE(is_missing(measure(days, days).information_ratio));
  EXPECT_TRUE(is_missing(measure({{{1}, 5}}, {}).volatility_eur));
  EXPECT_TRUE(is_missing(measure({}, days).worst_day_eur));
}

TEST(Tables, WriteNumbersWithoutNoise) {
  EXPECT_EQ(decimal_text(1200, 3), "1200");
  EXPECT_EQ(decimal_text(1200, 0), "1200");
  EXPECT_EQ(decimal_text(-1.2504, 3), "-1.25");
  EXPECT_EQ(decimal_text(-1e-9, 3), "0");
  EXPECT_EQ(decimal_text(kMissing, 3), "");
  EXPECT_EQ(grouped_text(-123456.789, 1), "-123,456.8");
  EXPECT_EQ(grouped_text(1234567), "1,234,567");
  EXPECT_EQ(duration_text(185), "3 min 05 s");
}

TEST(Tables, KeepTextFromBecomingAFormula) {
  EXPECT_EQ(csv_text("robust-8"), "robust-8");
  EXPECT_EQ(csv_text("=A1"), "'=A1");
  EXPECT_EQ(csv_text(" @A1"), " '@A1");
  EXPECT_EQ(csv_text("a;-1"), "\"a;'-1\"");
  EXPECT_EQ(csv_text("say \"a,b\""), "\"say \"\"a,b\"\"\"");
}

TEST(Tables, AlignByLettersNotBytes) { EXPECT_EQ(aligned_table({{"é", "1"}, {"ab", "22"}}), "é    1\nab  22\n"); }

}  // namespace
}  // namespace hpp
