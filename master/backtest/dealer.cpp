#include "backtest/dealer.h"

#include <algorithm>
#include <numeric>

namespace hpp {

TeamLayout lay_out_teams(int ranks, size_t tasks, std::optional<int> team_size) {
  const int ranks_per_task = static_cast<int>(ranks / std::max<size_t>(tasks, 1));
  return {ranks, std::clamp(team_size.value_or(ranks_per_task), 1, ranks)};
}

Dealer::Dealer(const std::vector<double>& expected_costs) : order_(expected_costs.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, std::greater(), [&](size_t task) { return expected_costs[task]; });
}

std::optional<size_t> Dealer::next() {
  if (dealt_ == order_.size()) return std::nullopt;
  return order_[dealt_++];
}

}  // namespace hpp
