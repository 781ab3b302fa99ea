#include "economics/rainflow.h"

#include <cmath>

namespace hpp {

std::vector<Cycle> Rainflow::add(double value, double noise) {
  if (!turns.empty() && std::abs(value - turns.back()) <= noise) return {};
  if (turns.size() >= 2 && (value > turns.back()) == (turns.back() > turns.end()[-2])) turns.pop_back();
  turns.push_back(value);

  std::vector<Cycle> closed;
  while (turns.size() >= 3) {
    const double range = std::abs(turns.end()[-2] - turns.end()[-3]);
    if (std::abs(value - turns.end()[-2]) < range) break;
    const bool from_the_start = turns.size() == 3;
    closed.push_back({range, from_the_start ? 0.5 : 1});
    turns.erase(turns.end() - 3, turns.end() - (from_the_start ? 2 : 1));
  }
  return closed;
}

std::vector<Cycle> Rainflow::open_cycles() const {
  std::vector<Cycle> halves;
  for (size_t i = 1; i < turns.size(); ++i) halves.push_back({std::abs(turns[i] - turns[i - 1]), 0.5});
  return halves;
}

}  // namespace hpp
