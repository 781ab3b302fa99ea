#include "backtest/dealer.h"

#include <gtest/gtest.h>

#include "backtest/progress.h"

namespace hpp {
namespace {

TEST(Dealer, DealsEachTaskOnceWithTheSlowestFirst) {
  Dealer dealer({1, 50, 1, 50, 7});
  std::vector<size_t> order;
  while (const std::optional<size_t> task = dealer.next()) order.push_back(*task);
  EXPECT_EQ(order, (std::vector<size_t>{1, 3, 4, 0, 2}));
}

TEST(TeamLayout, GrowsTeamsOnlyWhenRanksOutnumberTasks) {
  EXPECT_EQ(lay_out_teams(512, 1460).team_size, 1);
  EXPECT_EQ(lay_out_teams(512, 100).team_size, 5);
  EXPECT_EQ(lay_out_teams(4, 0).team_size, 4);
  EXPECT_EQ(lay_out_teams(2, 100, 8).team_size, 2);
}

TEST(TeamLayout, PutsEveryRankInOneTeam) {
  for (int ranks = 1; ranks <= 12; ++ranks) {
    for (int size = 1; size <= ranks; ++size) {
      const TeamLayout layout{ranks, size};
      int next = 0;
      for (int team = 0; team < layout.teams(); ++team) {
        ASSERT_EQ(layout.leader(team), next);
        next += layout.size(team);
        ASSERT_EQ(layout.team_of(next - 1), team);
      }
      ASSERT_EQ(next, ranks);
    }
  }
}

TEST(Progress, EstimatesFromMeasuredTimesAndElseFromCosts) {
  Progress progress({10, 10, 10, 1, 1}, 2);
  EXPECT_FALSE(progress.seconds_left());
  progress.finished(10, 20);
  EXPECT_DOUBLE_EQ(*progress.seconds_left(), (2 * 20 + 2 * 2) / 2.0);
  progress.finished(1, 6);
  EXPECT_DOUBLE_EQ(*progress.seconds_left(), (2 * 20 + 6) / 2.0);
}

}  // namespace
}  // namespace hpp
