#include "forecast/regulating_prices.h"

#include <fmt/format.h>

#include "forecast/clock_hours.h"
#include "forecast/clustering.h"

namespace hpp {
namespace {

constexpr size_t kLeastRegulatedDays = 3;
constexpr size_t kLeastSimilarDays = 10;

// The past days that have all three prices, by the hour on the clock.
struct RegulatedDays {
  std::vector<std::vector<double>> day_ahead;
  std::vector<std::vector<double>> spreads;
};

RegulatedDays regulated_days(const KnownData& known, Day day, int history_days) {
  const Day first = day - history_days;
  const DayTable day_ahead(known, Series::day_ahead_price, first, day - 1);
  const DayTable up(known, Series::regulating_up_price, first, day - 1);
  const DayTable down(known, Series::regulating_down_price, first, day - 1);
  RegulatedDays days;
  for (Day past = first; past < day; ++past) {
    std::vector<double> spreads(kClockHours);
    // The direction that was not regulated has the day-ahead price.
    for (int h = 0; h < kClockHours; ++h) spreads[h] = up[past][h] + down[past][h] - 2 * day_ahead[past][h];
    if (any_missing(spreads)) continue;
    days.day_ahead.emplace_back(day_ahead[past].begin(), day_ahead[past].end());
    days.spreads.push_back(std::move(spreads));
  }
  return days;
}

// As in a DayTable, the hour that spring skips repeats the one before.
std::vector<double> hourly_means(const std::vector<double>& by_step, const std::vector<int>& hours) {
  std::vector<double> means(kClockHours);
  for (int h = 0; h < kClockHours; ++h) {
    const auto count = static_cast<double>(std::ranges::count(hours, h));
    for (size_t t = 0; t < hours.size(); ++t) means[h] += hours[t] == h ? by_step[t] / count : 0;
    if (count == 0 && h > 0) means[h] = means[h - 1];
  }
  return means;
}

// The others in the last point's cluster.
std::vector<int> like_the_last(const std::vector<std::vector<double>>& points, int most_clusters, Draws& draws) {
  for (int count = most_clusters;; --count) {
    for (MeanCluster& cluster : k_means(points, count, draws)) {
      if (cluster.members.back() + 1 != points.size()) continue;
      cluster.members.pop_back();
      if (count == 1 || cluster.members.size() >= kLeastSimilarDays) return std::move(cluster.members);
    }
  }
}

}  // namespace

void check_regulating_prices(const KnownData& known, Day day, int history_days, MissingData& missing) {
  // The first is enough on most days, and much quicker.
  if (regulated_days(known, day, std::min(history_days, 7)).spreads.size() >= kLeastRegulatedDays) return;
  if (const size_t count = regulated_days(known, day, history_days).spreads.size(); count < kLeastRegulatedDays) {
    missing.push_back(
        fmt::format("too little history: {} whole days of regulating prices in the {} days before, and {} are needed",
                    count, history_days, kLeastRegulatedDays));
  }
}

std::vector<RegulatingScenario> regulating_scenarios(const KnownData& known, Day day, int history_days,
                                                     const std::vector<double>& day_ahead_prices,
                                                     const RegulatingClusters& clusters, std::uint64_t seed) {
  const std::vector<int> hours = clock_hours_of(known.calendar(), day);
  RegulatedDays days = regulated_days(known, day, history_days);
  days.day_ahead.push_back(hourly_means(day_ahead_prices, hours));
  Draws draws(seed, day, "regulating prices");
  std::vector<std::vector<double>> spreads;
  for (const int similar : like_the_last(days.day_ahead, clusters.day_clusters, draws)) {
    spreads.push_back(days.spreads[similar]);
  }
  std::vector<RegulatingScenario> scenarios;
  for (const MeanCluster& cluster : k_means(spreads, clusters.scenarios, draws)) {
    scenarios.push_back({static_cast<double>(cluster.members.size()) / static_cast<double>(spreads.size())});
    for (const int hour : hours) scenarios.back().spreads.push_back(cluster.centre[hour]);
  }
  return scenarios;
}

}  // namespace hpp
