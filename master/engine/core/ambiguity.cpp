#include "engine/core/ambiguity.h"

#include <algorithm>

namespace hpp {
namespace {

// The next move of one scenario's probability. It goes on to ever costlier and more distant scenarios.
struct Transfer {
  int from = 0;
  int to = 0;
  double gain = 0;  // in cost for each unit of distance; 0 where nothing is dearer
};

Transfer best_transfer(int from, std::span<const double> costs, const std::vector<double>& distances) {
  Transfer best{from, from};
  for (int to = 0; to < std::ssize(costs); ++to) {
    if (costs[to] <= costs[from]) continue;
    const double farther = distances[to] - distances[from];
    const double gain = farther > 0 ? (costs[to] - costs[from]) / farther : lp::kInfinity;
    if (gain > best.gain) best = {from, to, gain};
  }
  return best;
}

}  // namespace

// With a single budget the transport problem is a knapsack of divisible goods, so the greedy method is exact.
std::vector<double> worst_probabilities(std::span<const double> costs, std::span<const double> probabilities,
                                        const WassersteinBall& ambiguity) {
  std::vector<double> worst(probabilities.begin(), probabilities.end());
  std::vector<Transfer> transfers(ambiguity.distances.size());
  for (int n = 0; n < std::ssize(transfers); ++n) transfers[n] = best_transfer(n, costs, ambiguity.distances[n]);
  for (double left = ambiguity.radius; !transfers.empty();) {
    const auto n = std::ranges::max_element(transfers, {}, &Transfer::gain) - transfers.begin();
    const Transfer transfer = transfers[n];
    if (transfer.gain == 0) break;
    const std::vector<double>& distances = ambiguity.distances[n];
    const double price = probabilities[n] * std::max(0.0, distances[transfer.to] - distances[transfer.from]);
    const double share = price > left ? left / price : 1;
    worst[transfer.from] -= share * probabilities[n];
    worst[transfer.to] += share * probabilities[n];
    if (share < 1) break;
    left -= price;
    transfers[n] = best_transfer(transfer.to, costs, distances);
  }
  return worst;
}

void add_worst_mean(std::span<const lp::Expression> costs, std::span<const double> probabilities,
                    const WassersteinBall& ambiguity, lp::Model& model) {
  const lp::Variable distance_price = model.add(lp::Column{0, lp::kInfinity, ambiguity.radius});
  for (size_t n = 0; n < ambiguity.distances.size(); ++n) {
    const lp::Variable rise = model.continuous(0, lp::kInfinity);
    model.add_cost(probabilities[n] * (costs[n] + rise));
    for (size_t s = 0; s < costs.size(); ++s) {
      if (s != n) model.add(costs[n] + rise >= costs[s] - ambiguity.distances[n][s] * distance_price);
    }
  }
}

}  // namespace hpp
