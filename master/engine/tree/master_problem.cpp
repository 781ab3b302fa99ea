#include "engine/tree/master_problem.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

// Large coefficients would make the simplex's absolute tolerance too strict.
void normalise(lp::Row& row, double scaled_from) {
  double largest = 1;
  for (const lp::Term& term : row.terms) largest = std::max(largest, std::abs(term.coefficient));
  if (largest <= scaled_from) return;
  for (lp::Term& term : row.terms) term.coefficient /= largest;
  row.lower /= largest;
  row.upper /= largest;
}

// Without indicator rows or lazy binaries, no cut rests on a node's bounds.
std::vector<int> scope_columns(const Stages& stages) {
  return stages.indicators.empty() && stages.lazy_binaries.empty() ? std::vector<int>() : stages.fixed_at_leaves;
}

// The big-M row, with a zero term for each column whose bounds went into its M.
lp::Row with_columns_of(const lp::Row& original, const lp::Row& big_m) {
  lp::Expression sum;
  sum.terms = big_m.terms;
  for (const lp::Term& term : original.terms) sum.terms.push_back({term.column, 0});
  return lp::between(big_m.lower, std::move(sum), big_m.upper);
}

}  // namespace

MasterProblem::MasterProblem(const Stages& stages, const Parameters& parameters)
    : stages_(stages),
      parameters_(parameters),
      model_(stages.first),
      bounds_(stages.first.columns),
      pool_(scope_columns(stages), parameters) {
  loose_.add(model_, stages.lazy_binaries);
  pool_.enter(bounds_);
}

lp::Expression MasterProblem::add_copy(const Changes& changes, Integrality integrality) {
  const int first_column = model_.column_count();
  const int first_row = model_.row_count();
  RecourseCopy copy = append_recourse(stages_, changes, integrality, model_);
  std::vector<lp::Term> tied = copy.cost.terms;
  for (const IndicatorRow& condition : copy.indicators) tied.push_back({condition.column});
  loose_.find(model_, first_column, first_row, tied);
  indicators_.insert(indicators_.end(), copy.indicators.begin(), copy.indicators.end());
  return std::move(copy.cost);
}

bool MasterProblem::add_cut(lp::Row row, Scope scope) {
  normalise(row, parameters_.master.scaled_from);
  const bool has_new_column = !row.terms.empty() && row.terms.back().column >= point_.size();
  const bool violated = point_.empty() || has_new_column || row.violation(point_) > tolerance::kCut / 2;
  const int holds_in = scope == Scope::everywhere ? CutPool::kEverywhere : pool_.local_scope(row);
  const int cut = pool_.add(std::move(row), holds_in);
  if (violated) {
    new_cuts_.push_back(cut);
    ++cut_count_;
  } else {
    pool_.give_back(cut);
  }
  return violated;
}

void MasterProblem::add_lasting_cut(lp::Row row) {
  model_.add(std::move(row));
  ++cut_count_;
}

void MasterProblem::enter(std::span<const ColumnRange> decisions) {
  push_model_growth();
  std::vector<lp::Column> bounds = model_.columns;
  for (const ColumnRange& decision : decisions) {
    bounds[decision.column].lower = decision.lower;
    bounds[decision.column].upper = decision.upper;
  }
  for (int j = 0; j < bounds.size(); ++j) {
    if (bounds[j].lower != bounds_[j].lower || bounds[j].upper != bounds_[j].upper) {
      simplex_->set_column_bounds(j, bounds[j].lower, bounds[j].upper);
    }
  }
  bounds_ = std::move(bounds);
  decisions_.assign(decisions.begin(), decisions.end());
  pool_.enter(bounds_);
}

// An unbounded column needs its rows, or the LP would be unbounded too.
bool MasterProblem::can_wait_in_pool(const lp::Row& row) const {
  const auto is_bounded = [&](const lp::Term& term) {
    const lp::Column& column = model_.columns[term.column];
    return std::isfinite(column.upper - column.lower);
  };
  return parameters_.master.pools_rows && row.lower < row.upper && std::ranges::all_of(row.terms, is_bounded);
}

void MasterProblem::push_model_growth() {
  if (!simplex_) {
    simplex_.emplace(lp::Model{model_.columns, {}, model_.offset});
    if (parameters_.master.keeps_factorization) simplex_->keep_factorization();
  } else {
    simplex_->add_columns(std::span(model_.columns).subspan(bounds_.size()));
  }
  bounds_.insert(bounds_.end(), model_.columns.begin() + bounds_.size(), model_.columns.end());
  std::vector<lp::Row> rows;
  for (; pushed_rows_ < model_.row_count(); ++pushed_rows_) {
    const lp::Row& row = model_.rows[pushed_rows_];
    if (can_wait_in_pool(row)) {
      pool_.give_back(pool_.add(row, CutPool::kEverywhere, true));
    } else {
      rows.push_back(row);
    }
  }
  simplex_->add_rows(rows);
  lp_rows_.resize(lp_rows_.size() + rows.size());
}

void MasterProblem::push_cuts(const std::vector<int>& cuts) {
  std::vector<lp::Row> rows;
  for (const int cut : cuts) {
    if (!pool_.holds(cut)) {
      pool_.give_back(cut);
      continue;
    }
    rows.push_back(pool_.row(cut));
    lp_rows_.push_back({cut});
  }
  simplex_->add_rows(rows);
}

void MasterProblem::drop_cuts() {
  std::vector<int> dropped;
  std::vector<LpRow> kept;
  for (int i = 0; i < lp_rows_.size(); ++i) {
    LpRow row = lp_rows_[i];
    if (row.cut >= 0) row.idle = simplex_->row_is_slack(i) ? row.idle + 1 : 0;
    if (row.cut >= 0 && (row.idle > parameters_.master.idle_solves || !pool_.holds(row.cut))) {
      dropped.push_back(i);
      pool_.give_back(row.cut);
    } else {
      kept.push_back(row);
    }
  }
  simplex_->remove_rows(dropped);
  lp_rows_ = std::move(kept);
}

bool MasterProblem::add_big_m_cuts() {
  bool added = false;
  for (const IndicatorRow& condition : indicators_) {
    if (point_[condition.column] > 1 - tolerance::kIntegrality) continue;
    lp::Row row = big_m_row(model_, condition, first_stage_bounds());
    if (row.violation(point_) > parameters_.master.big_m_violation)
      added = add_cut(with_columns_of(model_.rows[condition.row], row), Scope::local) || added;
  }
  return added;
}

lp::Status MasterProblem::solve(const Deadline& deadline) {
  push_model_growth();
  drop_cuts();
  while (true) {
    push_cuts(new_cuts_);
    new_cuts_.clear();
    const lp::Status status = simplex_->solve(deadline);
    pivot_rows_ += (simplex_->pivots() + parameters_.master.pivots_per_solve) * static_cast<double>(lp_rows_.size());
    if (status != lp::Status::optimal) return status;
    objective_ = simplex_->objective();
    point_.assign(simplex_->primal().begin(), simplex_->primal().end());
    new_cuts_ = pool_.take_violated(point_);
    if (!new_cuts_.empty() || add_big_m_cuts()) continue;
    loose_.round(model_, bounds_, point_);
    return status;
  }
}

std::vector<double> MasterProblem::first_stage() const {
  std::vector<double> point(point_.begin(), point_.begin() + stages_.first_count());
  for (size_t j = 0; j < point.size(); ++j) {
    const double whole = std::round(point[j]);
    if (bounds_[j].integer && std::abs(point[j] - whole) <= tolerance::kIntegrality) point[j] = whole;
    point[j] = std::clamp(point[j], bounds_[j].lower, bounds_[j].upper);
  }
  return point;
}

}  // namespace hpp
