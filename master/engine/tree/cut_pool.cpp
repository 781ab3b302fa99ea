#include "engine/tree/cut_pool.h"

#include <algorithm>

#include "support/tolerances.h"

namespace hpp {

CutPool::CutPool(std::vector<int> scope_columns, const Parameters& parameters)
    : parameters_(parameters),
      scope_columns_(std::move(scope_columns)),
      scopes_{std::vector<Range>(scope_columns_.size(), {-lp::kInfinity, lp::kInfinity})},
      scope_holds_{true} {}

void CutPool::enter(std::span<const lp::Column> bounds) {
  std::vector<Range> ranges;
  ranges.reserve(scope_columns_.size());
  for (const int column : scope_columns_) ranges.push_back({bounds[column].lower, bounds[column].upper});
  present_ = static_cast<int>(std::ranges::find(scopes_, ranges) - scopes_.begin());
  if (present_ == scopes_.size()) scopes_.push_back(ranges);
  scope_holds_.resize(scopes_.size());
  for (size_t s = 0; s < scopes_.size(); ++s) {
    scope_holds_[s] = std::ranges::equal(scopes_[s], ranges, [](const Range& outer, const Range& inner) {
      return outer.lower <= inner.lower && inner.upper <= outer.upper;
    });
  }
}

int CutPool::add(lp::Row row, int scope) {
  if (free_places_.empty()) {
    free_places_.push_back(static_cast<int>(cuts_.size()));
    cuts_.emplace_back();
  }
  const int cut = free_places_.back();
  free_places_.pop_back();
  cuts_[cut] = {std::move(row), scope};
  return cut;
}

std::vector<int> CutPool::take_violated(std::span<const double> point) {
  std::vector<std::pair<double, int>> violated;
  for (const int cut : waiting_) {
    if (!holds(cut)) continue;
    const double violation = cuts_[cut].row.violation(point);
    if (violation > tolerance::kCut / 2) violated.emplace_back(-violation, cut);
    ++cuts_[cut].misses;
  }
  std::ranges::sort(violated);
  std::vector<int> taken;
  for (size_t k = 0; k < std::min(violated.size(), parameters_.master.taken_at_once); ++k) {
    taken.push_back(violated[k].second);
    cuts_[taken.back()].misses = -1;
  }
  const bool crowded = waiting_.size() > parameters_.master.crowded_pool;
  std::erase_if(waiting_, [&](int cut) {
    const bool stale = crowded && cuts_[cut].misses > parameters_.master.stale_misses;
    if (stale) free_places_.push_back(cut);
    return stale || cuts_[cut].misses < 0;
  });
  return taken;
}

void CutPool::give_back(int cut) {
  cuts_[cut].misses = 0;
  waiting_.push_back(cut);
}

}  // namespace hpp
