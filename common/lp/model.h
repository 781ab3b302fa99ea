#pragma once

#include <limits>
#include <span>
#include <tuple>
#include <vector>

// Linear and mixed-integer models. They always minimise.
namespace hpp::lp {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Term {
  int column = 0;
  double coefficient = 0;
  auto fields() { return std::tie(column, coefficient); }
};

struct Variable {
  int column = -1;
};

// Terms with a zero coefficient are kept, so that models built from different data have the same shape.
struct Expression {
  std::vector<Term> terms;
  double constant = 0;

  Expression() = default;
  Expression(double value) : constant(value) {}
  Expression(Variable variable) : terms{{variable.column, 1}} {}

  Expression& add(const Expression& other, double factor);
  Expression& operator+=(const Expression& other) { return add(other, 1); }
  Expression& operator-=(const Expression& other) { return add(other, -1); }
  double at(std::span<const double> point) const;
  auto fields() { return std::tie(terms, constant); }
};

Expression operator+(Expression left, const Expression& right);
Expression operator-(Expression left, const Expression& right);
Expression operator*(double factor, Expression expression);
Expression operator/(Expression expression, double divisor);
Expression operator-(Expression expression);

struct Row {
  std::vector<Term> terms;  // by rising column, each column once
  double lower = -kInfinity;
  double upper = kInfinity;

  double activity(std::span<const double> point) const;
  double violation(std::span<const double> point) const;  // at most 0 where the row holds
  auto fields() { return std::tie(terms, lower, upper); }
};

Row between(double lower, Expression expression, double upper);
Row operator<=(Expression left, const Expression& right);
Row operator>=(Expression left, const Expression& right);
Row equal(Expression left, const Expression& right);

struct Column {
  double lower = 0;
  double upper = kInfinity;
  double cost = 0;
  bool integer = false;
  auto fields() { return std::tie(lower, upper, cost, integer); }
};

struct Model {
  std::vector<Column> columns;
  std::vector<Row> rows;
  double offset = 0;  // the objective's constant

  int column_count() const { return static_cast<int>(columns.size()); }
  int row_count() const { return static_cast<int>(rows.size()); }

  Variable add(const Column& column);
  Variable continuous(double lower, double upper) { return add(Column{lower, upper, 0, false}); }
  Variable integer(double lower, double upper) { return add(Column{lower, upper, 0, true}); }
  Variable binary() { return integer(0, 1); }
  int add(Row row);
  void add_cost(const Expression& cost);

  double cost_at(std::span<const double> point) const;
  // The worst violation of a bound, a row or integrality; a row's is relative to its largest term, where that
  // exceeds 1.
  double violation(std::span<const double> point) const;
  auto fields() { return std::tie(columns, rows, offset); }
};

}  // namespace hpp::lp
