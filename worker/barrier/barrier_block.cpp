#include "barrier/barrier_block.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

bool has_fixed_integer_recourse(const lp::Model& model, int first_count, const lp::Row& row,
                                const std::vector<bool>& fixed) {
  const auto is_choice = [&](const lp::Term& term) {
    return term.column >= first_count && model.columns[term.column].integer;
  };
  const auto is_open = [&](const lp::Term& term) { return is_choice(term) && !fixed[term.column]; };
  return std::ranges::any_of(row.terms, is_choice) && std::ranges::none_of(row.terms, is_open);
}

struct Range {
  int begin = 0;
  int end = 0;
};

void note_ratio_tests(const Lanes& slack_ratio, const Lanes& dual_ratio, BarrierReply& reply) {
  reply.slack_ratio = std::max(reply.slack_ratio, slack_ratio.largest());
  reply.dual_ratio = std::max(reply.dual_ratio, dual_ratio.largest());
}

// The hardware prefetcher does not load the next rows' inequalities early enough.
template <class Item>
void prefetch(const std::vector<Item>& items, size_t now) {
  constexpr size_t kItemsAhead = 12, kCacheLine = 64;
  if (now + kItemsAhead + 2 > items.size()) return;
  const char* later = reinterpret_cast<const char*>(&items[now + kItemsAhead]);
#pragma GCC unroll 8
  for (size_t offset = 0; offset < 2 * sizeof(Item); offset += kCacheLine) __builtin_prefetch(later + offset);
}

}  // namespace

BlockShape::BlockShape(const lp::Model& model, const std::vector<bool>& fixed, int first_count, int first_implied)
    : elimination(lay_out(model, fixed, first_count, first_implied)) {
  int begin = 0;
  for (const Line& line : lines) {
    for (int i = begin; i < line.entries_end; ++i) {
      for (int j = begin; j <= i; ++j) pair_slots.push_back(elimination.slot(entries[i], entries[j]));
    }
    begin = line.entries_end;
  }
}

Elimination BlockShape::lay_out(const lp::Model& model, const std::vector<bool>& fixed, int first_count,
                                int first_implied) {
  for (int j = 0; j < model.column_count(); ++j) {
    variable_of.push_back(fixed[j] ? -1 : static_cast<int>(column_of.size()));
    if (fixed[j]) continue;
    column_of.push_back(j);
    if (j < first_count) ++kept;
  }
  std::vector<std::vector<int>> cliques;
  const auto add_line = [&](int row, std::vector<int> variables, double lower, double upper) {
    if (variables.empty() || (std::isinf(lower) && std::isinf(upper))) return;
    entries.insert(entries.end(), variables.begin(), variables.end());
    if (std::isfinite(lower)) signs.push_back(-1);
    if (std::isfinite(upper)) signs.push_back(1);
    lines.push_back({row, static_cast<int>(entries.size()), static_cast<int>(signs.size())});
    cliques.push_back(std::move(variables));
  };
  for (int i = 0; i < model.row_count(); ++i) {
    std::vector<int> variables;
    for (const lp::Term& term : model.rows[i].terms) {
      if (!fixed[term.column]) variables.push_back(variable_of[term.column]);
    }
    if (i >= first_implied && has_fixed_integer_recourse(model, first_count, model.rows[i], fixed)) continue;
    add_line(i, std::move(variables), model.rows[i].lower, model.rows[i].upper);
  }
  // A recourse model only mirrors the first stage, whose bounds belong to the block that is nothing else.
  const int first_bounded = model.column_count() == first_count ? 0 : kept;
  for (int v = first_bounded; v < column_of.size(); ++v) {
    add_line(-1, {v}, model.columns[column_of[v]].lower, model.columns[column_of[v]].upper);
  }
  return {static_cast<int>(column_of.size()), kept, cliques};
}

template <class Visit>
void BarrierBlock::for_each_line(Visit visit) {
  Range entries, sides;
  for (const BlockShape::Line& line : shape_->lines) {
    entries = {entries.end, line.entries_end};
    sides = {sides.end, line.sides_end};
    prefetch(sides_, sides.begin);
    const auto times = [&](const std::vector<Lanes>& values) {
      Lanes sum;
      for (int k = entries.begin; k < entries.end; ++k) sum += coefficients_[k] * values[shape_->entries[k]];
      return sum;
    };
    visit(line, entries, sides, times);
  }
}

void BarrierBlock::reset(const BlockShape& shape) {
  shape_ = &shape;
  coefficients_.resize(shape.entries.size());
  sides_.resize(shape.signs.size());
  matrix_.resize(shape.elimination.slot_count());
  for (std::vector<Lanes>* by_variable : {&costs_, &values_, &affine_, &centring_, &second_order_, &step_}) {
    by_variable->resize(shape.column_of.size());
  }
}

void BarrierBlock::load(int lane, const lp::Model& model, std::span<const double> point, double weight) {
  const auto start_of = [&](int j) {
    return j < point.size() ? point[j] : (model.columns[j].lower + model.columns[j].upper) / 2;
  };
  weights_.set(lane, weight);
  for (size_t v = 0; v < shape_->column_of.size(); ++v) {
    costs_[v].set(lane, model.columns[shape_->column_of[v]].cost);
    values_[v].set(lane, start_of(shape_->column_of[v]));
  }
  for_each_line([&](const BlockShape::Line& line, Range entries, Range sides, auto) {
    const auto set_limits = [&](const auto& bounded, double shift, double range) {
      for (int k = sides.begin; k < sides.end; ++k) {
        sides_[k].residual.set(lane, shape_->signs[k] > 0 ? bounded.upper - shift : shift - bounded.lower);
        sides_[k].slack.set(lane, first_slack(range));
      }
    };
    if (line.row < 0) {
      coefficients_[entries.begin].set(lane, 1);
      const lp::Column& column = model.columns[shape_->column_of[shape_->entries[entries.begin]]];
      set_limits(column, 0, column.upper - column.lower);
      return;
    }
    double shift = 0, range = 0;
    for (const lp::Term& term : model.rows[line.row].terms) {
      if (shape_->variable_of[term.column] < 0) {
        shift += term.coefficient * start_of(term.column);
      } else {
        coefficients_[entries.begin++].set(lane, term.coefficient);
        const lp::Column& column = model.columns[term.column];
        range = std::max(range, std::abs(term.coefficient) * (column.upper - column.lower));
      }
    }
    set_limits(model.rows[line.row], shift, range);
  });
}

void BarrierBlock::run(const BarrierStep& request, BarrierReply& reply) {
  if (request.phase == BarrierPhase::predict) return predict(request, reply);
  if (request.phase == BarrierPhase::correct) return correct(request, reply);
  if (request.phase == BarrierPhase::start) start(request.mean_complementarity);
  advance(request, reply);
}

void BarrierBlock::start(double mean_complementarity) {
  for_each_line([&](const BlockShape::Line&, Range, Range sides, auto times) {
    const Lanes activity = times(values_);
    for (int k = sides.begin; k < sides.end; ++k) {
      Side& side = sides_[k];
      const Lanes natural_slack = side.residual - shape_->signs[k] * activity;
      side.slack = larger(larger(natural_slack, 0 - natural_slack), side.slack);
      side.dual = mean_complementarity / side.slack;
      side.residual = natural_slack - side.slack;
      side.slack_step = side.dual_step = 0;
    }
  });
  std::ranges::fill(step_, Lanes());
}

void BarrierBlock::add_kept(std::span<const Lanes> values, std::span<double> sums) const {
  for (size_t k = 0; k < sums.size(); ++k) sums[k] += (weights_ * values[k]).sum();
}

// Takes the step, and sets up the next. With D = z / s: the matrix A'DA, and the right-hand side A'D(h - Av - s) - c.
HPPSOLVE_WIDE_CLONE void BarrierBlock::advance(const BarrierStep& request, BarrierReply& reply) {
  const Lanes primal_step = request.primal_step, dual_step = request.dual_step;
  const Lanes slack_kept = request.slack_kept, dual_kept = request.dual_kept;
  const Lanes residual_left = 1 - request.primal_step * (1 - request.centring);
  std::ranges::fill(matrix_, Lanes());
  for (size_t v = 0; v < values_.size(); ++v) {
    values_[v] += primal_step * step_[v];
    affine_[v] = 0 - costs_[v];
  }
  Lanes complementarity, primal_infeasibility;
  const int* slot = shape_->pair_slots.data();
  for_each_line([&](const BlockShape::Line&, Range entries, Range sides, auto) {
    Lanes stiffness, pull;
    for (int k = sides.begin; k < sides.end; ++k) {
      Side& side = sides_[k];
      const Lanes free_slack = side.slack + primal_step * side.slack_step;
      const Lanes slack = side.slack = larger(free_slack, slack_kept * side.slack);
      const Lanes dual = side.dual = larger(side.dual + dual_step * side.dual_step, dual_kept * side.dual);
      const Lanes residual = side.residual = residual_left * side.residual + (free_slack - slack);
      const Lanes ratio = dual / slack;
      stiffness += ratio;
      pull += shape_->signs[k] * ratio * residual;
      complementarity += slack * dual;
      primal_infeasibility = larger(primal_infeasibility, 0 - residual - slack);
    }
    for (int i = entries.begin; i < entries.end; ++i) {
      affine_[shape_->entries[i]] += coefficients_[i] * pull;
      const Lanes scaled = stiffness * coefficients_[i];
      for (int j = entries.begin; j <= i; ++j) matrix_[*slot++] += scaled * coefficients_[j];
    }
  });
  shape_->elimination.factor(matrix_);
  shape_->elimination.reduce(matrix_, affine_);
  add_kept(matrix_, reply.matrix);
  add_kept(affine_, reply.right_side);
  reply.complementarity += (weights_ * complementarity).sum();
  reply.pair_count += weights_.sum() * static_cast<double>(sides_.size());
  reply.primal_infeasibility = std::max(reply.primal_infeasibility, primal_infeasibility.largest());
}

void BarrierBlock::complete_step(const BarrierStep& request) {
  std::ranges::copy(request.first_stage_step, step_.begin());
  shape_->elimination.complete(matrix_, step_);
}

HPPSOLVE_WIDE_CLONE void BarrierBlock::predict(const BarrierStep& request, BarrierReply& reply) {
  step_ = affine_;
  complete_step(request);
  std::ranges::fill(centring_, Lanes());
  std::ranges::fill(second_order_, Lanes());
  const Lanes mean_complementarity = request.mean_complementarity;
  Lanes by_slack, by_both, slack_ratio, dual_ratio;
  for_each_line([&](const BlockShape::Line&, Range entries, Range sides, auto times) {
    const Lanes change = times(step_);
    Lanes centring, second_order;
    for (int k = sides.begin; k < sides.end; ++k) {
      Side& side = sides_[k];
      const Lanes sign = shape_->signs[k], dual = side.dual, inverse_slack = 1 / side.slack;
      const Lanes slack_step = side.slack_step = side.residual - sign * change;
      const Lanes slack_rise = slack_step * inverse_slack;
      const Lanes both = slack_step * (side.dual_step = dual * (-1 - slack_rise));
      slack_ratio = larger(slack_ratio, 0 - slack_rise);
      dual_ratio = larger(dual_ratio, 1 + slack_rise);
      centring += sign * (dual - mean_complementarity * inverse_slack);
      second_order += sign * both * inverse_slack;
      by_slack += dual * slack_step;
      by_both += both;
    }
    for (int i = entries.begin; i < entries.end; ++i) {
      centring_[shape_->entries[i]] += coefficients_[i] * centring;
      second_order_[shape_->entries[i]] += coefficients_[i] * second_order;
    }
  });
  shape_->elimination.reduce(matrix_, centring_);
  shape_->elimination.reduce(matrix_, second_order_);
  add_kept(centring_, std::span(reply.right_side).first(shape_->kept));
  add_kept(second_order_, std::span(reply.right_side).last(shape_->kept));
  reply.dual_times_slack_step += (weights_ * by_slack).sum();
  reply.dual_step_times_slack_step += (weights_ * by_both).sum();
  note_ratio_tests(slack_ratio, dual_ratio, reply);
}

// Residuals shrink only as fast as the complementarity: equalities have no interior, and their duals would run away
// otherwise.
HPPSOLVE_WIDE_CLONE void BarrierBlock::correct(const BarrierStep& request, BarrierReply& reply) {
  for (size_t v = 0; v < step_.size(); ++v) {
    step_[v] =
        (1 - request.centring) * affine_[v] + request.centring * centring_[v] + request.second_order * second_order_[v];
  }
  complete_step(request);
  const Lanes residual_share = 1 - request.centring, second_order = request.second_order;
  const Lanes target = request.centring * request.mean_complementarity;
  Lanes slack_ratio, dual_ratio;
  for_each_line([&](const BlockShape::Line&, Range, Range sides, auto times) {
    const Lanes change = times(step_);
    for (int k = sides.begin; k < sides.end; ++k) {
      Side& side = sides_[k];
      const Lanes slack = side.slack, dual = side.dual, inverse_product = 1 / (slack * dual);
      const Lanes wanted = target - second_order * side.slack_step * side.dual_step;
      const Lanes slack_step = side.slack_step = residual_share * side.residual - shape_->signs[k] * change;
      const Lanes dual_rise = (wanted - dual * slack_step) * inverse_product - 1;
      side.dual_step = dual * dual_rise;
      slack_ratio = larger(slack_ratio, 0 - slack_step * dual * inverse_product);
      dual_ratio = larger(dual_ratio, 0 - dual_rise);
    }
  });
  note_ratio_tests(slack_ratio, dual_ratio, reply);
}

std::vector<double> BarrierBlock::multipliers(int lane, int row_count) const {
  std::vector<double> multipliers(row_count);
  int k = 0;
  for (const BlockShape::Line& line : shape_->lines) {
    for (; k < line.sides_end; ++k) {
      if (line.row >= 0) multipliers[line.row] -= shape_->signs[k] * sides_[k].dual.get(lane);
    }
  }
  return multipliers;
}

}  // namespace hpp
