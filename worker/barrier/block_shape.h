#pragma once

#include <vector>

#include "barrier/elimination.h"
#include "lp/model.h"

namespace hpp {

// A model as inequalities over its free columns, without its numbers. Column bounds are rows like any other.
struct BlockShape {
  // The model's first `first_count` columns are the first stage, whose free ones are kept. Its rows from
  // `first_implied` on only tighten a relaxation, so each is left out once its integers are fixed.
  BlockShape(const lp::Model& model, const std::vector<bool>& fixed, int first_count, int first_implied);

  struct Line {
    int row = -1;  // of the model; or, if negative, the bounds of the column of its one entry
    int entries_end = 0;
    int sides_end = 0;
  };

  std::vector<int> variable_of;  // by column; -1 if fixed
  std::vector<int> column_of;
  int kept = 0;
  std::vector<Line> lines;
  std::vector<int> entries;   // variables, line after line
  std::vector<double> signs;  // by side: 1 for an upper bound, -1 for a lower one
  Elimination elimination;
  std::vector<int> pair_slots;  // for each line's pairs of entries

 private:
  Elimination lay_out(const lp::Model& model, const std::vector<bool>& fixed, int first_count, int first_implied);
};

}  // namespace hpp
