#pragma once

#include <random>

#include "problem/two_stage.h"

namespace hpp::test {

struct Shape {
  bool binary_first = false;
  bool integer_recourse = false;
  double open_share = 0;  // of the bounds that are infinite
};

// Small whole numbers, with everything random that can be. Many are infeasible, and with open bounds many unbounded.
class RandomProblem {
 public:
  RandomProblem(int seed, const Shape& shape) : random_(seed) {
    Stages& stages = problem.stages;
    const auto bound = [&](double value, double infinite) {
      return between(0, 99) < 100 * shape.open_share ? infinite : value;
    };
    for (int j = between(1, 4); j > 0; --j) {
      lp::Column column{bound(0, -lp::kInfinity), bound(between(2, 9), lp::kInfinity), 1.0 * between(-3, 5)};
      column.integer = shape.open_share == 0 && between(0, 2) == 0;
      if (shape.binary_first) column = {0, 1, column.cost, true};
      stages.first.add(column);
      stages.recourse.add(lp::Column{column.lower, column.upper});
    }
    if (between(0, 1) == 0) stages.first.add(sum(stages.first_count()) <= between(0, 9));
    for (int j = between(2, 5); j > 0; --j) {
      stages.recourse.add(lp::Column{bound(between(-2, 0), -lp::kInfinity), bound(between(3, 9), lp::kInfinity),
                                     1.0 * between(-3, 6), shape.integer_recourse && j % 2 == 1});
    }
    for (lp::Column& column : std::span(stages.recourse.columns).subspan(stages.first_count())) {
      if (column.integer) column = {std::max(column.lower, -9.0), std::min(column.upper, 9.0), column.cost, true};
    }
    for (int i = between(1, 4); i > 0; --i) {
      const double upper = between(0, 9);
      stages.recourse.add(lp::between(between(0, 2) == 0 ? upper - between(0, 6) : -lp::kInfinity,
                                      sum(stages.recourse.column_count()), upper));
    }
    const int count = between(1, 6);
    const bool moves_columns = between(0, 1) == 0;
    for (int s = 1; s <= count; ++s)
      problem.scenarios.push_back({2.0 * s / count / (count + 1), changes(moves_columns)});
    if (between(0, 3) == 0) problem.cvar = Cvar{0.6, 0.5};
  }

  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  StochasticProblem problem;

 private:
  lp::Expression sum(int columns) {
    lp::Expression terms;
    for (int j = 0; j < columns; ++j) terms.add(lp::Variable{j}, between(0, 3) == 0 ? 0 : between(-4, 4));
    return terms;
  }

  Changes changes(bool moves_columns) {
    const lp::Model& recourse = problem.stages.recourse;
    const int row = between(0, recourse.row_count() - 1);
    const int last = recourse.column_count() - 1;
    const int column = between(0, moves_columns ? last : problem.stages.first_count() - 1);
    return {{Change::Kind::row_upper, row, 0, recourse.rows[row].upper + between(0, 5)},
            {Change::Kind::coefficient, row, column, 1.0 * between(-4, 4)},
            {Change::Kind::cost, 0, column, 1.0 * between(-2, 6)},
            {Change::Kind::column_upper, 0, last, 1.0 * between(1, 9)}};
  }

  std::mt19937 random_;
};

}  // namespace hpp::test
