#include "robust/set_optimum.h"

#include <algorithm>
#include <cmath>

#include "lp/milp.h"
#include "support/error.h"

namespace hpp {
namespace {

// Adds cost * binary * value, for a value between 0 and `limit`.
void add_product_cost(double cost, lp::Variable binary, lp::Variable value, double limit, lp::Model& model) {
  const lp::Variable product = model.add(lp::Column{0, limit, cost});
  if (cost < 0) {
    model.add(product <= value);
    model.add(product <= limit * binary);
  } else {
    model.add(product >= value - limit * (1 - binary));
  }
}

}  // namespace

SetOptimum::SetOptimum(const lp::Model& set) : set_(set) {
  const auto add_sides = [&](const lp::Expression& sum, double lower, double upper) {
    if (std::isfinite(lower)) add_side(sum - lower);
    if (std::isfinite(upper)) add_side(upper - sum);
  };
  for (int k = 0; k < set.column_count(); ++k) {
    const lp::Column& parameter = set.columns[k];
    if (parameter.integer && (parameter.lower < 0 || parameter.upper > 1)) {
      throw InputError("an integer parameter of the uncertainty set must be binary");
    }
    add_sides(lp::Variable{k}, parameter.lower, parameter.upper);
  }
  for (const lp::Row& row : set.rows) {
    lp::Expression sum;
    sum.terms = row.terms;
    add_sides(sum, row.lower, row.upper);
  }
}

void SetOptimum::add_side(const lp::Expression& slack) {
  const auto is_continuous = [&](const lp::Term& term) { return !set_.columns[term.column].integer; };
  if (std::ranges::none_of(slack.terms, is_continuous)) return;
  lp::Model widest{set_.columns, set_.rows};
  for (lp::Column& column : widest.columns) column = {column.lower, column.upper};
  widest.add_cost(-slack);
  const lp::MilpResult found = lp::solve_milp(widest);
  if (found.status != lp::Status::optimal) throw InputError("the uncertainty set is empty or unbounded");
  sides_.push_back({slack, -found.objective});
}

double SetOptimum::multiplier_limit(std::span<const lp::Expression> prices, double limit) const {
  double highest_price = 0;
  for (const lp::Expression& price : prices) {
    double most = std::abs(price.constant);
    for (const lp::Term& term : price.terms) most += std::abs(term.coefficient) * limit;
    highest_price = std::max(highest_price, most);
  }
  double least_coefficient = 1;
  for (const Side& side : sides_) {
    for (const lp::Term& term : side.slack.terms) {
      if (term.coefficient != 0) least_coefficient = std::min(least_coefficient, std::abs(term.coefficient));
    }
  }
  return highest_price / least_coefficient;
}

void SetOptimum::add_cost(std::span<const lp::Expression> prices, double limit, lp::Model& milp) const {
  const double most = multiplier_limit(prices, limit);
  std::vector<lp::Expression> paid(prices.size());
  for (const Side& side : sides_) {
    const lp::Variable multiplier = milp.add(lp::Column{0, most, -side.slack.constant});
    for (const lp::Term& term : side.slack.terms) {
      if (set_.columns[term.column].integer) {
        add_product_cost(-term.coefficient, {term.column}, multiplier, most, milp);
      } else {
        paid[term.column].add(multiplier, term.coefficient);
      }
    }
    const lp::Variable binds = milp.binary();
    milp.add(multiplier <= most * binds);
    milp.add(side.slack <= side.most_slack * (1 - binds));
  }
  for (int k = 0; k < set_.column_count(); ++k) {
    milp.columns[k].cost = set_.columns[k].integer ? prices[k].constant : 0;
    if (!set_.columns[k].integer) {
      milp.add(equal(paid[k], prices[k]));
      continue;
    }
    for (const lp::Term& term : prices[k].terms) add_product_cost(term.coefficient, {k}, {term.column}, limit, milp);
  }
}

}  // namespace hpp
