#include "forecast/spread.h"

#include <boost/math/distributions/normal.hpp>
#include <numeric>

namespace hpp {
namespace {

double normal_score(double share) { return boost::math::quantile(boost::math::normal(), share); }

// Of the values in order, the one at `rank` stands for the middle of its equal share.
double rank_score(size_t rank, size_t count) {
  return normal_score((static_cast<double>(rank) + 0.5) / static_cast<double>(count));
}

double along(const std::vector<DataPoint>& knots, double DataPoint::*from, double DataPoint::*to, double at) {
  const auto above = std::ranges::lower_bound(knots.begin() + 1, knots.end() - 1, at, {}, from);
  const DataPoint &low = above[-1], &high = *above;
  return high.*from > low.*from ? std::lerp(low.*to, high.*to, (at - low.*from) / (high.*from - low.*from)) : kMissing;
}

}  // namespace

Spread::Spread(const KnownData& known, Series forecast, const Steps& steps) {
  Paths levels;
  std::vector<double> scores;
  for (const SeriesKey& key : known.parts_of(forecast)) {
    std::vector<double> values = known.means(key, steps);
    if (any_missing(values)) continue;
    if (key.kind == SeriesKey::Kind::member) {
      members_.push_back(std::move(values));
    } else {
      levels.push_back(std::move(values));
      scores.push_back(normal_score(key.number / 100));
    }
  }
  if (members_.size() < 2) members_.clear();
  if (scores.size() == 1 && scores.front() != 0) {  // the point forecast stands in for the median
    levels.push_back(known.means(forecast, steps));
    scores.push_back(0);
    std::ranges::sort(scores);
  }
  if (scores.size() < 2) {
    levels = members_;
    scores.clear();
    for (size_t rank = 0; rank < levels.size(); ++rank) scores.push_back(rank_score(rank, levels.size()));
  }
  for (int t = 0; !levels.empty() && t < steps.count; ++t) {
    std::vector<double> values;
    for (const std::vector<double>& level : levels) values.push_back(level[t]);
    std::ranges::sort(values);  // quantiles that were fitted one by one may cross
    std::vector<DataPoint>& knots = knots_.emplace_back();
    for (size_t k = 0; k < values.size(); ++k) knots.push_back({scores[k], values[k]});
  }
}

double Spread::value(int step, double score) const { return along(knots_[step], &DataPoint::x, &DataPoint::y, score); }

double Spread::score(int step, double value) const { return along(knots_[step], &DataPoint::y, &DataPoint::x, value); }

void Spread::impose_on(Paths& paths) const {
  for (size_t s = 0; !members_.empty() && s < paths.size(); ++s) paths[s] = members_[s % members_.size()];
  if (!members_.empty()) return;
  std::vector<size_t> order(paths.size());
  for (int t = 0; t < knots_.size(); ++t) {
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t s) { return paths[s][t]; });
    for (size_t rank = 0; rank < order.size(); ++rank) paths[order[rank]][t] = value(t, rank_score(rank, order.size()));
  }
}

}  // namespace hpp
