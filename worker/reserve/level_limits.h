#pragma once

#include <array>
#include <span>

#include "problem/reserve_model.h"
#include "reserve/adversary.h"

namespace hpp {

// A linear function of one step's first-stage columns, with its value at the point in question. The larger or smaller
// of two is the one that is so at that point.
struct Tangent {
  enum Input { position, up, down, on, awake, inputs };

  double value = 0;
  double constant = 0;
  std::array<double, inputs> slopes{};
  bool needs_box = false;  // true only while the reserves stay within their present bounds

  Tangent(double number = 0) : value(number), constant(number) {}
  lp::Expression expression(const StepColumns& columns) const;
};

Tangent operator+(Tangent a, const Tangent& b);
Tangent operator*(double factor, Tangent a);
Tangent operator-(const Tangent& a, const Tangent& b);

// One side of what a step asks of the battery level. For the lower side levels are negated, so that both read alike.
struct LevelLimits {
  Tangent cap_before;
  Tangent need_before;
  Tangent gain;  // the most that the level can rise
  Tangent cap_after;
  Tangent need_after;
};

// A step's rows with generation and load projected out. It can be dispatched exactly when the levels before and after
// keep to both sides, and `margin` is not negative.
struct StepLimits {
  LevelLimits upper;
  LevelLimits lower;
  Tangent margin;
};

StepLimits step_limits(const DayProblem& day, int step, const Option& option, const StepColumns& columns,
                       std::span<const double> point, std::span<const lp::Column> box);

}  // namespace hpp
