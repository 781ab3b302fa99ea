#pragma once

#include <cmath>
#include <vector>

#include "lp/model.h"

namespace hpp::lp {

// The dual of a linear model, as a model that minimises the negative of the dual's value.
//
// It has one column for each finite bound of a row or a column, so its shape depends only on which bounds are finite,
// and the primal's bounds appear only in its costs. Holding those columns to `limit` makes it the dual of the primal in
// which any bound may be broken at that price.
inline Model dual_of(const Model& primal, double limit = kInfinity) {
  Model dual{.offset = -primal.offset};
  const auto multiplier = [&](double lower, double upper) {
    Expression value;
    if (std::isfinite(lower)) value += dual.add(Column{0, limit, -lower});
    if (std::isfinite(upper)) value -= dual.add(Column{0, limit, upper});
    return value;
  };
  std::vector<Expression> prices;
  prices.reserve(primal.columns.size());
  for (const Column& column : primal.columns) prices.push_back(multiplier(column.lower, column.upper));
  for (const Row& row : primal.rows) {
    const Expression row_price = multiplier(row.lower, row.upper);
    for (const Term& term : row.terms) prices[term.column].add(row_price, term.coefficient);
  }
  for (int j = 0; j < primal.column_count(); ++j) dual.add(equal(prices[j], primal.columns[j].cost));
  return dual;
}


}  // namespace hpp::lp
