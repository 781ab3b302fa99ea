#pragma once

#include "lp/simplex.h"
#include "problem/windows.h"

namespace hpp::portfolio {

// Carries a basis from one model of the rest of the day to the next, which is built alike and may start later. Columns
// and rows are matched by their step and their order in it. A wrong match only costs pivots.
class RollingBasis {
 public:
  // `periods` has the known steps of the model's columns, counted from `first_step`.
  lp::Basis for_model(const lp::Model& model, std::vector<int> periods, int first_step) {
    periods.resize(model.column_count(), -1);
    spread_periods(model, periods);
    // A step's columns and its rows each have a list of their own.
    lists_.clear();
    for (const int period : periods) lists_.push_back(2 * (first_step + period));
    for (const lp::Row& row : model.rows) {
      int latest = 0;
      for (const lp::Term& term : row.terms) latest = std::max(latest, periods[term.column]);
      lists_.push_back(2 * (first_step + latest) + 1);
    }
    if (statuses_.empty()) return {};
    // The first step lacks what links it to the one before, and that comes early in it. So they are matched backward.
    lp::Basis basis(lists_.size());
    for (size_t k = basis.size(); k-- > 0;) {
      lp::Basis& known = statuses_.at(lists_[k]);
      basis[k] = !known.empty() ? known.back() : k < periods.size() ? kAtLowerBound : kBasic;
      if (!known.empty()) known.pop_back();
    }
    return basis;
  }

  // Takes a basis of the last model.
  void remember(const lp::Basis& basis) {
    statuses_.assign(std::ranges::max(lists_) + 2, {});
    for (size_t k = 0; k < basis.size(); ++k) statuses_[lists_[k]].push_back(basis[k]);
  }

 private:
  static constexpr unsigned char kBasic = 1, kAtLowerBound = 3;  // Clp's codes

  std::vector<int> lists_;  // by column and then by row
  std::vector<lp::Basis> statuses_;
};

}  // namespace hpp::portfolio
