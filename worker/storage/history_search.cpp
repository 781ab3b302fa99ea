#include "storage/history_search.h"

#include <algorithm>
#include <numeric>

#include "lp/model.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

struct ParentLink {
  int parent = 0;
  int option = 0;
};

std::vector<int> trace_back(const std::vector<std::vector<ParentLink>>& links, int length) {
  std::vector<int> options(length);
  int index = 0;
  for (int k = static_cast<int>(links.size()) - 1; k >= 0; --k) {
    options[k] = links[k][index].option;
    index = links[k][index].parent;
  }
  return options;
}

struct History {
  ValueFunction profit;
  Budget left;
  ParentLink link;
  double bound_eur = 0;  // no outcome that begins so ends lower
  double peak_eur = 0;
  double low_mwh = 0;
  double high_mwh = 0;

  // A value function that is nowhere higher than another comes before it, or ties.
  auto rank() const { return std::tuple(bound_eur, peak_eur, high_mwh - low_mwh, -(left.up + left.down + left.wind)); }
  bool dominates(const History& other) const {
    constexpr double kNoiseMwh = 1e-12;
    return covers(left, other.left) && peak_eur <= other.peak_eur + tolerance::kValueFunctionEur &&
           low_mwh >= other.low_mwh - kNoiseMwh && high_mwh <= other.high_mwh + kNoiseMwh &&
           nowhere_higher(profit, other.profit);
  }
};

std::vector<History> extend(const OutcomeTree& tree, const std::vector<History>& histories, int step, double known_eur,
                            const Deadline& deadline) {
  std::vector<History> longer;
  for (int parent = 0; parent < histories.size(); ++parent) {
    deadline.check();
    for (int k = 0; k < tree.option_count(step); ++k) {
      const std::optional<Budget> left = tree.left_after(step, k, histories[parent].left);
      if (!left) continue;
      History next{tree.forward(step, k, histories[parent].profit), *left, {parent, k}};
      next.bound_eur = peak_of_sum(next.profit, tree.certain_from(step + 1, next.left));
      if (next.bound_eur >= known_eur - tolerance::kWorstCaseEur) continue;
      next.peak_eur = -lp::kInfinity;
      if (next.profit.empty()) return {std::move(next)};
      for (const Segment& segment : next.profit.segments()) {
        next.peak_eur = std::max({next.peak_eur, segment.from.profit_eur, segment.to.profit_eur});
      }
      next.low_mwh = next.profit.segments().front().from.level_mwh;
      next.high_mwh = next.profit.segments().back().to.level_mwh;
      longer.push_back(std::move(next));
    }
  }
  return longer;
}

}  // namespace

WorstCase search_histories(const OutcomeTree& tree, double level_mwh, size_t width, WorstCase known,
                           const Deadline& deadline) {
  const auto [first_step, end_step, budget] = tree.root();
  known.is_partial = false;
  const int length = end_step - first_step;
  std::vector<History> histories{{ValueFunction::single(level_mwh), budget}};
  histories.front().bound_eur = tree.certain_from(first_step, budget).at(level_mwh);
  if (histories.front().bound_eur >= known.profit_eur - tolerance::kWorstCaseEur) return known;
  std::vector<std::vector<ParentLink>> links;
  for (int t = first_step; t < end_step && !histories.front().profit.empty(); ++t) {
    std::vector<History> longer = extend(tree, histories, t, known.profit_eur, deadline);
    if (longer.empty()) return known;
    std::vector<int> order(longer.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int index) { return longer[index].rank(); });
    histories.clear();
    links.emplace_back();
    for (const int index : order) {
      known.is_partial = known.is_partial || histories.size() == width;
      if (histories.size() == width) break;
      deadline.check();
      const auto dominates = [&](const History& kept) { return kept.dominates(longer[index]); };
      if (std::any_of(histories.rbegin(), histories.rend(), dominates)) continue;
      links.back().push_back(longer[index].link);
      histories.push_back(std::move(longer[index]));
    }
  }
  return {histories.front().bound_eur, trace_back(links, length), known.is_partial};
}

}  // namespace hpp
