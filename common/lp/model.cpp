#include "lp/model.h"

#include <algorithm>
#include <cmath>

namespace hpp::lp {
namespace {

double dot(const std::vector<Term>& terms, std::span<const double> point) {
  double sum = 0;
  for (const Term& term : terms) sum += term.coefficient * point[term.column];
  return sum;
}

}  // namespace

Expression& Expression::add(const Expression& other, double factor) {
  for (const Term& term : other.terms) terms.push_back({term.column, factor * term.coefficient});
  constant += factor * other.constant;
  return *this;
}

double Expression::at(std::span<const double> point) const { return constant + dot(terms, point); }

Expression operator+(Expression left, const Expression& right) { return std::move(left += right); }

Expression operator-(Expression left, const Expression& right) { return std::move(left -= right); }

Expression operator*(double factor, Expression expression) {
  for (Term& term : expression.terms) term.coefficient *= factor;
  expression.constant *= factor;
  return expression;
}

Expression operator/(Expression expression, double divisor) { return (1 / divisor) * std::move(expression); }

Expression operator-(Expression expression) { return -1 * std::move(expression); }

double Row::activity(std::span<const double> point) const { return dot(terms, point); }

double Row::violation(std::span<const double> point) const {
  const double value = activity(point);
  return std::max(lower - value, value - upper);
}

Row between(double lower, Expression expression, double upper) {
  std::vector<Term>& terms = expression.terms;
  std::sort(terms.begin(), terms.end(), [](const Term& a, const Term& b) { return a.column < b.column; });
  size_t kept = 0;
  for (const Term& term : terms) {
    if (kept > 0 && terms[kept - 1].column == term.column) {
      terms[kept - 1].coefficient += term.coefficient;
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  return {std::move(terms), lower - expression.constant, upper - expression.constant};
}

Row operator<=(Expression left, const Expression& right) { return between(-kInfinity, std::move(left) - right, 0); }

Row operator>=(Expression left, const Expression& right) { return between(0, std::move(left) - right, kInfinity); }

Row equal(Expression left, const Expression& right) { return between(0, std::move(left) - right, 0); }

Variable Model::add(const Column& column) {
  columns.push_back(column);
  return {column_count() - 1};
}

int Model::add(Row row) {
  rows.push_back(std::move(row));
  return row_count() - 1;
}

void Model::add_cost(const Expression& cost) {
  for (const Term& term : cost.terms) columns[term.column].cost += term.coefficient;
  offset += cost.constant;
}

double Model::cost_at(std::span<const double> point) const {
  double cost = offset;
  for (int j = 0; j < column_count(); ++j) cost += columns[j].cost * point[j];
  return cost;
}

double Model::violation(std::span<const double> point) const {
  double worst = 0;
  for (int j = 0; j < column_count(); ++j) {
    if (!std::isfinite(point[j])) return kInfinity;
    worst = std::max({worst, columns[j].lower - point[j], point[j] - columns[j].upper});
    if (columns[j].integer) worst = std::max(worst, std::abs(point[j] - std::round(point[j])));
  }
  for (const Row& row : rows) {
    double scale = 1;
    for (const Term& term : row.terms) scale = std::max(scale, std::abs(term.coefficient * point[term.column]));
    worst = std::max(worst, row.violation(point) / scale);
  }
  return worst;
}

}  // namespace hpp::lp
