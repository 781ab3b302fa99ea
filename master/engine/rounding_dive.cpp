#include "engine/rounding_dive.h"

#include <algorithm>
#include <cmath>

#include "engine/barrier.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

using Box = std::vector<lp::Column>;

constexpr double kHardlyEver = 0.999;  // as the fraction from which to round up

// Narrows the integer columns to what `sign * terms <= limit` leaves them.
bool narrow_by(const lp::Row& row, double sign, double limit, Box& box) {
  const auto least = [&](const lp::Term& term) {
    return std::min(sign * term.coefficient * box[term.column].lower, sign * term.coefficient * box[term.column].upper);
  };
  double slack = limit;
  for (const lp::Term& term : row.terms) slack -= least(term);
  bool narrowed = false;
  for (const lp::Term& term : row.terms) {
    lp::Column& range = box[term.column];
    const double reach = std::max(0.0, std::floor(slack / std::abs(term.coefficient) + tolerance::kCut));
    if (!range.integer || !(reach < range.upper - range.lower)) continue;
    if (sign * term.coefficient > 0) {
      range.upper = range.lower + reach;
    } else {
      range.lower = range.upper - reach;
    }
    narrowed = true;
  }
  return narrowed;
}

void narrow(const std::vector<lp::Row>& rows, Box& box) {
  for (bool narrowed = true; narrowed;) {
    narrowed = false;
    for (const lp::Row& row : rows) {
      if (std::isfinite(row.upper) && narrow_by(row, 1, row.upper, box)) narrowed = true;
      if (std::isfinite(row.lower) && narrow_by(row, -1, -row.lower, box)) narrowed = true;
    }
  }
}

std::vector<int> open_columns(const Box& box) {
  std::vector<int> columns;
  for (int j = 0; j < box.size(); ++j) {
    if (box[j].integer && box[j].lower < box[j].upper) columns.push_back(j);
  }
  return columns;
}

Box with_fixed(const Stages& stages, Box box, const std::vector<int>& columns, std::span<const double> point,
               double up_from) {
  for (const int j : columns) {
    box[j].lower = box[j].upper = std::clamp(std::floor(point[j] + 1 - up_from), box[j].lower, box[j].upper);
    narrow(stages.first.rows, box);
  }
  return box;
}

Box with_more_fixed(const Stages& stages, Box box, const std::vector<double>& point, double up_from) {
  constexpr double kSure = 0.05;
  const auto doubt = [&](int j) { return std::abs(point[j] - std::round(point[j])); };
  std::vector<int> columns = open_columns(box);
  std::ranges::stable_sort(columns, {}, doubt);
  const size_t sure = std::ranges::count_if(columns, [&](int j) { return doubt(j) < kSure; });
  columns.resize(sure + (columns.size() - sure + 2) / 3);
  return with_fixed(stages, std::move(box), columns, point, up_from);
}

}  // namespace

std::vector<double> dive_by_rounding(ScenarioPool& scenarios, std::span<const lp::Column> box,
                                     std::vector<double> point, double up_from, double cost_error) {
  Box present(box.begin(), box.end());
  while (!open_columns(present).empty()) {
    Box next = with_more_fixed(scenarios.stages(), present, point, up_from);
    BarrierResult result = run_barrier(scenarios, Recourse::relaxed, next, {cost_error});
    if (!result.converged) {
      next = with_more_fixed(scenarios.stages(), present, point, kHardlyEver);
      result = run_barrier(scenarios, Recourse::relaxed, next, {cost_error});
    }
    if (!result.converged) return {};
    present = std::move(next);
    point = std::move(result.point);
  }
  return point;
}

Box rounded_down(const Stages& stages, std::span<const lp::Column> box, std::span<const double> point) {
  const Box open(box.begin(), box.end());
  std::vector<int> columns = open_columns(open);
  std::ranges::stable_sort(columns, std::greater{}, [&](int j) { return box[j].upper - box[j].lower; });
  return with_fixed(stages, open, columns, point, kHardlyEver);
}

}  // namespace hpp
