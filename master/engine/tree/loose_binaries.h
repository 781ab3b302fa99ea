#pragma once

#include <span>
#include <vector>

#include "lp/model.h"

namespace hpp {

// Binaries that only forbid, such as one that keeps two columns from both being positive. A simplex solution leaves
// them fractional even where nothing forbidden happens, and a search would then branch on them in vain.
class LooseBinaries {
 public:
  // Takes those, from `first_column` on, that are in two rows at most. `tied` columns also appear elsewhere.
  void find(const lp::Model& model, int first_column, int first_row, std::span<const lp::Term> tied);
  // Takes these, which are known to be of that kind.
  void add(const lp::Model& model, std::span<const int> columns);
  // Rounds each one that can be rounded without breaking a row.
  void round(const lp::Model& model, std::span<const lp::Column> bounds, std::vector<double>& point) const;

 private:
  struct Binary {
    int column = 0;
    std::vector<int> rows;
  };

  std::vector<Binary> binaries_;
};

}  // namespace hpp
