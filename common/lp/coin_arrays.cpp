#include "lp/coin_arrays.h"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>

#include "support/error.h"

namespace hpp::lp {
namespace {

double checked(double coefficient) {
  constexpr double kLargest = 1e20;  // Clp asserts on more
  if (!(std::abs(coefficient) < kLargest)) throw SolverError("a model holds a coefficient that is too large or NaN");
  return coefficient;
}

}  // namespace

double coin_bound(double bound) {
  if (std::isnan(bound)) throw SolverError("a model holds a bound that is NaN");
  return std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

double plain_bound(double bound) {
  constexpr double kCoinInfinity = 1e30;
  return std::abs(bound) >= kCoinInfinity ? bound * kInfinity : bound;
}

void append_columns(ClpSimplex& clp, std::span<const Column> columns) {
  if (columns.empty()) return;
  std::vector<double> lower, upper, cost;
  for (const Column& column : columns) {
    lower.push_back(coin_bound(column.lower));
    upper.push_back(coin_bound(column.upper));
    cost.push_back(checked(column.cost));
  }
  const std::vector<CoinBigIndex> starts(columns.size() + 1, 0);
  clp.addColumns(static_cast<int>(columns.size()), lower.data(), upper.data(), cost.data(), starts.data(), nullptr,
                 nullptr);
}

void append_rows(ClpSimplex& clp, std::span<const Row> rows) {
  if (rows.empty()) return;
  std::vector<double> lower, upper, coefficients;
  std::vector<int> columns;
  std::vector<CoinBigIndex> starts{0};
  for (const Row& row : rows) {
    lower.push_back(coin_bound(row.lower));
    upper.push_back(coin_bound(row.upper));
    for (const Term& term : row.terms) {
      if (term.coefficient == 0) continue;
      columns.push_back(term.column);
      coefficients.push_back(checked(term.coefficient));
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  clp.addRows(static_cast<int>(rows.size()), lower.data(), upper.data(), starts.data(), columns.data(),
              coefficients.data());
}

void solve_in_two_phases(ClpSimplex& clp) {
  const std::vector<double> costs(clp.objective(), clp.objective() + clp.numberColumns());
  for (int j = 0; j < clp.numberColumns(); ++j) clp.setObjectiveCoefficient(j, 0);
  clp.primal();
  for (int j = 0; j < clp.numberColumns(); ++j) clp.setObjectiveCoefficient(j, costs[j]);
  if (clp.status() != 0) return;
  clp.primal();
  if (clp.status() == 1) throw SolverError("Clp lost the solution of a linear program");
}

}  // namespace hpp::lp
