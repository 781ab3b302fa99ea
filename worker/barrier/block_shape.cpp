#include "barrier/block_shape.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

bool has_settled_choices(const lp::Model& model, int first_count, const lp::Row& row, const std::vector<bool>& fixed) {
  const auto is_choice = [&](const lp::Term& term) {
    return term.column >= first_count && model.columns[term.column].integer;
  };
  const auto is_open = [&](const lp::Term& term) { return is_choice(term) && !fixed[term.column]; };
  return std::ranges::any_of(row.terms, is_choice) && std::ranges::none_of(row.terms, is_open);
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
    if (i >= first_implied && has_settled_choices(model, first_count, model.rows[i], fixed)) continue;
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
