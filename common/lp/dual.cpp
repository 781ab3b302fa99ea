#include "lp/dual.h"

#include <cmath>

namespace hpp::lp {

Model dual_of(const Model& primal, double limit) {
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
