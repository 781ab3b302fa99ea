#pragma once

#include <span>

#include "lp/model.h"

class ClpSimplex;

// Models as COIN-OR takes them. For this folder only.
namespace hpp::lp {

// COIN-OR's spelling of an infinite bound. Throws on NaN, which would abort the process further in.
double coin_bound(double bound);

void append_columns(ClpSimplex& clp, std::span<const Column> columns);
void append_rows(ClpSimplex& clp, std::span<const Row> rows);

// Clp calls some unbounded problems infeasible. This looks for any solution first, and then for the best.
void solve_in_two_phases(ClpSimplex& clp);

// The reverse of coin_bound().
double plain_bound(double bound);

// What one of CoinUtils' file readers holds.
template <class Reader>
Model model_of(const Reader& reader) {
  Model model;
  for (int j = 0; j < reader.getNumCols(); ++j) {
    model.add(Column{plain_bound(reader.getColLower()[j]), plain_bound(reader.getColUpper()[j]),
                     reader.getObjCoefficients()[j], reader.isInteger(j)});
  }
  for (int i = 0; i < reader.getNumRows(); ++i) {
    const auto entries = reader.getMatrixByRow()->getVector(i);
    Expression sum;
    for (int k = 0; k < entries.getNumElements(); ++k) {
      sum.terms.push_back({entries.getIndices()[k], entries.getElements()[k]});
    }
    model.add(between(plain_bound(reader.getRowLower()[i]), sum, plain_bound(reader.getRowUpper()[i])));
  }
  return model;
}

}  // namespace hpp::lp
