#include "barrier/block_shape.h"

#include <cmath>

namespace hpp {

BlockShape::BlockShape(const lp::Model& model, const std::vector<bool>& fixed, int first_count)
    : elimination(lay_out(model, fixed, first_count)) {
  int begin = 0;
  for (const Line& line : lines) {
    for (int i = begin; i < line.entries_end; ++i) {
      for (int j = begin; j <= i; ++j) pair_slots.push_back(elimination.slot(entries[i], entries[j]));
    }
    begin = line.entries_end;
  }
}

Elimination BlockShape::lay_out(const lp::Model& model, const std::vector<bool>& fixed, int first_count) {
  for (int j = 0; j < model.column_count(); ++j) {
    variable_of.push_back(fixed[j] ? -1 : static_cast<int>(column_of.size()));
    if (fixed[j]) continue;
    column_of.push_back(j);
    if (j < first_count) ++kept;
  }
  std::vector<std::vector<int>> cliques;
  const auto add_line = [&](int row, std::vector<int> variables, double lower, double upper) {
    if (variables.empty()) return;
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
    add_line(i, std::move(variables), model.rows[i].lower, model.rows[i].upper);
  }
  // A recourse model only mirrors the first stage, whose bounds belong to the block that is nothing else.
  const int first_bounded = model.column_count() == first_count ? 0 : kept;
  for (int v = first_bounded; v < column_of.size(); ++v) {
    add_line(-1, {v}, model.columns[column_of[v]].lower, model.columns[column_of[v]].upper);
  }
  return {static_cast<int>(column_of.size()), kept, cliques};
}

}  // namespace hpp
