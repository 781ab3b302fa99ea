#include "barrier/elimination.h"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>

namespace hpp {

Elimination::Elimination(int variables, int kept, std::span<const std::vector<int>> cliques)
    : kept_(kept), slot_count_(kept * (kept + 1) / 2), turn_(variables, variables) {
  using Set = boost::dynamic_bitset<>;
  std::vector<Set> coupled(variables, Set(variables));
  for (const std::vector<int>& clique : cliques) {
    for (const int a : clique) {
      for (const int b : clique) coupled[a][b] = a != b;
    }
  }
  std::vector<size_t> degrees(variables);
  for (int v = 0; v < variables; ++v) degrees[v] = coupled[v].count();
  // The order is by minimum degree.
  for (int turn = 0; turn < variables - kept; ++turn) {
    Pivot pivot{static_cast<int>(std::min_element(degrees.begin() + kept, degrees.end()) - degrees.begin()),
                slot_count_};
    const Set& near = coupled[pivot.variable];
    for (size_t v = near.find_first(); v != Set::npos; v = near.find_next(v)) {
      pivot.neighbours.push_back(static_cast<int>(v));
      degrees[v] = (coupled[v] |= near).reset(v).reset(pivot.variable).count();
    }
    degrees[pivot.variable] = Set::npos;
    turn_[pivot.variable] = turn;
    slot_count_ += 1 + static_cast<int>(pivot.neighbours.size());
    pivots_.push_back(std::move(pivot));
  }
  for (const Pivot& pivot : pivots_) {
    for (size_t i = 0; i < pivot.neighbours.size(); ++i) {
      for (size_t j = 0; j <= i; ++j) updates_.push_back(slot(pivot.neighbours[i], pivot.neighbours[j]));
    }
  }
}

int Elimination::slot(int a, int b) const {
  if (a < kept_ && b < kept_) return std::max(a, b) * (std::max(a, b) + 1) / 2 + std::min(a, b);
  if (turn_[b] < turn_[a]) std::swap(a, b);
  const Pivot& pivot = pivots_[turn_[a]];
  if (a == b) return pivot.slot;
  return pivot.slot + 1 + static_cast<int>(std::ranges::lower_bound(pivot.neighbours, b) - pivot.neighbours.begin());
}

// Leaves each pivot's inverse on its diagonal, and its multipliers beside it.
HPPSOLVE_WIDE_CLONE void Elimination::factor(std::span<Lanes> matrix) const {
  const int* update = updates_.data();
  for (const Pivot& pivot : pivots_) {
    Lanes& diagonal = matrix[pivot.slot];
    // Cancellation can leave a pivot that is not positive. Its variable then stays put.
    constexpr double kTiny = 1e-30;
    diagonal = larger(diagonal, 0) / (diagonal * diagonal + kTiny);
    Lanes* column = &diagonal + 1;
    for (size_t i = 0; i < pivot.neighbours.size(); ++i) {
      const Lanes entry = column[i];
      column[i] = entry * diagonal;
      for (size_t j = 0; j <= i; ++j) matrix[*update++] -= entry * column[j];
    }
  }
}

HPPSOLVE_WIDE_CLONE void Elimination::reduce(std::span<const Lanes> factored, std::span<Lanes> right_side) const {
  for (const Pivot& pivot : pivots_) {
    const Lanes value = right_side[pivot.variable];
    const Lanes* multiplier = &factored[pivot.slot];
    for (const int neighbour : pivot.neighbours) right_side[neighbour] -= *++multiplier * value;
  }
}

HPPSOLVE_WIDE_CLONE void Elimination::complete(std::span<const Lanes> factored, std::span<Lanes> values) const {
  for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
    const Lanes* multiplier = &factored[pivot->slot];
    Lanes value = values[pivot->variable] * *multiplier;
    for (const int neighbour : pivot->neighbours) value -= *++multiplier * values[neighbour];
    values[pivot->variable] = value;
  }
}

}  // namespace hpp
