#include <gtest/gtest.h>

#include <cmath>

#include "report/metrics.h"
#include "support/draws.h"

namespace hpp {
namespace {

// Of mean zero, each day remembering `memory` of the one before.
std::vector<double> noisy_days(int count, double memory, int seed) {
  Draws draws(seed, Day{}, "test");
  std::vector<double> days{draws.normal() / std::sqrt(1 - memory * memory)};
  while (std::ssize(days) < count) days.push_back(memory * days.back() + draws.normal());
  return days;
}

TEST(Lead, TheIntervalIsTheTextbooksForIndependentDays) {
  const std::vector<double> days = noisy_days(3000, 0, 1);
  const MeanInterval interval = mean_interval(days);
  const double half_width = 1.96 * sample_deviation(days) / std::sqrt(days.size());
  EXPECT_NEAR(interval.low, mean_of(days) - half_width, 0.15 * half_width);
  EXPECT_NEAR(interval.high, mean_of(days) + half_width, 0.15 * half_width);
}

TEST(Lead, TheIntervalCoversTheTruthWhenDaysAreAlike) {
  constexpr int kTrials = 400;
  for (const int count : {30, 365}) {
    int covered = 0;
    int covered_by_textbook = 0;
    for (int seed = 0; seed < kTrials; ++seed) {
      const std::vector<double> days = noisy_days(count, 0.5, seed);
      const MeanInterval interval = mean_interval(days);
      covered += interval.low <= 0 && 0 <= interval.high ? 1 : 0;
      covered_by_textbook += std::abs(mean_of(days)) <= 1.96 * sample_deviation(days) / std::sqrt(count) ? 1 : 0;
    }
    std::cout << count << " days: " << covered << " and " << covered_by_textbook << " of " << kTrials << '\n';
    EXPECT_GT(covered, 0.87 * kTrials);
    EXPECT_LT(covered, 0.98 * kTrials);
    EXPECT_LT(covered_by_textbook, 0.8 * kTrials);
  }
}

TEST(Lead, OneLuckyDayIsNoSkill) {
  std::vector<double> days(30, 0.0);
  days[7] = 1e5;
  EXPECT_FALSE(mean_interval(days).low > 0);
  days = noisy_days(30, 0, 1);
  days[7] = 1e5;
  EXPECT_FALSE(mean_interval(days).low > 0);
}

TEST(Lead, CountsOnlyTheDaysThatBothHave) {
  DailyProfits own{{Day{0}, 1e6}};
  DailyProfits benchmark{{Day{99}, 1e6}};
  for (int day = 1; day <= 9; ++day) own[Day{day}] = 5 + (benchmark[Day{day}] = day * day);
  EXPECT_EQ(lead_over(own, benchmark).eur, 45);
  EXPECT_TRUE(is_missing(lead_over(own, benchmark).low_eur));
  own[Day{99}] = 1e6 + 5;
  const Lead lead = lead_over(own, benchmark);
  EXPECT_EQ(lead.days, 10);
  EXPECT_EQ(lead.low_eur, 50);
  EXPECT_EQ(lead.high_eur, 50);
  EXPECT_TRUE(is_missing(lead_over(own, {}).eur));
}

}  // namespace
}  // namespace hpp
