#pragma once

#include <algorithm>
#include <map>
#include <span>
#include <vector>

#include "lp/model.h"
#include "support/tolerances.h"

namespace hpp {

// Binaries that only forbid, such as one that keeps two columns from both being positive. A simplex solution leaves
// them fractional even where nothing forbidden happens, and a search would then branch on them in vain.
class LooseBinaries {
 public:
  // Takes those, from `first_column` on, that are in two rows at most. `tied` columns also appear elsewhere.
  void find(const lp::Model& model, int first_column, int first_row, std::span<const lp::Term> tied) {
    std::map<int, std::vector<int>> rows_of;
    for (int i = first_row; i < model.row_count(); ++i) {
      for (const lp::Term& term : model.rows[i].terms) {
        const lp::Column& column = model.columns[term.column];
        if (term.column >= first_column && column.integer && column.lower == 0 && column.upper == 1)
          rows_of[term.column].push_back(i);
      }
    }
    for (const lp::Term& term : tied) rows_of.erase(term.column);
    for (auto& [column, rows] : rows_of) {
      if (rows.size() <= 2) binaries_.push_back({column, std::move(rows)});
    }
  }

  // Takes these, which are known to be of that kind.
  void add(const lp::Model& model, std::span<const int> columns) {
    for (const int column : columns) {
      Binary& binary = binaries_.emplace_back(Binary{column});
      for (int i = 0; i < model.row_count(); ++i) {
        if (std::ranges::count(model.rows[i].terms, column, &lp::Term::column) > 0) binary.rows.push_back(i);
      }
    }
  }

  // Rounds each one that can be rounded without breaking a row.
  void round(const lp::Model& model, std::span<const lp::Column> bounds, std::vector<double>& point) const {
    const auto holds = [&](int row) { return model.rows[row].violation(point) <= tolerance::kSimplex; };
    for (const auto& [column, rows] : binaries_) {
      const double value = point[column];
      if (value <= bounds[column].lower || value >= bounds[column].upper) continue;
      for (const double trial : {0.0, 1.0, value}) {
        point[column] = trial;
        if (std::ranges::all_of(rows, holds)) break;
      }
    }
  }

 private:
  struct Binary {
    int column = 0;
    std::vector<int> rows;
  };

  std::vector<Binary> binaries_;
};

}  // namespace hpp
