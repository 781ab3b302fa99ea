#include "problem/smps/entries.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "problem/distribution.h"

namespace hpp::smps {

using Kind = Change::Kind;

bool Entries::starts_with(std::string_view code) const {
  if (cards_.keyword(0) != code || cards_.size() < 2) return false;
  const bool then_row = core_.rows.has(cards_.word(1)) || core_.free_rows.contains(cards_.word(1));
  return !(then_row && core_.columns.has(cards_.word(0)));
}

double Entries::combined(double core, double given) const {
  const double value = mode_ == Mode::replace ? given : mode_ == Mode::add ? core + given : core * given;
  if (std::isnan(value)) cards_.fail("this value and the core's infinite one give no number");
  return value;
}

Changes Entries::unchanged(double core, double given) const {
  const double value = combined(core, given);
  if (value != core && !(std::abs(value - core) <= 1e-12 * std::abs(value))) {
    cards_.fail("this number belongs to the first period, which cannot be random");
  }
  return {};
}

Changes Entries::bound() const {
  const int index = core_.columns.find(cards_, 2, "column");
  const lp::Column& core = core_.model.columns[index];
  const int column = periods_.columns[index];
  Changes changes;
  const auto set = [&](Kind kind, double before) {
    if (column < periods_.stages.first_count()) {
      unchanged(before, cards_.limit(3));
    } else {
      changes.push_back({kind, 0, column, combined(before, cards_.limit(3))});
    }
  };
  if (cards_.keyword(0) != "UP") set(Kind::column_lower, core.lower);
  if (cards_.keyword(0) != "LO") set(Kind::column_upper, core.upper);
  return changes;
}

Changes Entries::value(size_t field) {
  const std::string name = cards_.word(0);
  const bool in_objective = cards_.word(field) == core_.objective;
  if (!in_objective && core_.free_rows.contains(cards_.word(field))) return {};
  if (core_.columns.has(name)) {
    const int column = core_.columns.find(cards_, 0, "column");
    return in_objective ? cost(column, field) : coefficient(column, field);
  }
  if (name == core_.range_name && name != core_.right_side_name) return range(field);
  check_right_side_name();
  if (!in_objective) return right_side(field);
  const double sign = core_.maximise ? 1 : -1;  // MPS holds the constant's negative
  const double offset = sign * combined(sign * core_.model.offset, cards_.number(field + 1));
  return {{Kind::offset, 0, 0, offset - core_.model.offset}};
}

// Files call the right-hand side what they like, so a misspelt column can only be told by being a second such name.
void Entries::check_right_side_name() {
  const std::string name = capitals(cards_.word(0));
  if (name == right_side_name_) return;
  const auto is_usual = [&](const std::string& word) {
    return word == capitals(core_.right_side_name) || word.starts_with("RHS") || word == "RIGHT";
  };
  if (!right_side_name_.empty() && !(is_usual(name) && is_usual(right_side_name_))) {
    cards_.fail(fmt::format("the core file has no column {} or {}, and only one can be the right-hand side",
                            quote(cards_.word(0)), quote(right_side_name_)));
  }
  if (!is_usual(name)) {
    warnings_.push_back(fmt::format("{}: {} is no column of the core file, so it is read as the right-hand side",
                                    cards_.place(cards_.line()), quote(cards_.word(0))));
  }
  right_side_name_ = name;
}

Changes Entries::cost(int column, size_t field) const {
  const double sign = core_.maximise ? -1 : 1;
  const double core = core_.model.columns[column].cost;
  const double cost = sign * combined(sign * core, cards_.number(field + 1));
  const int place = periods_.columns[column];
  // The first stage pays the core's cost, and the recourse the difference.
  return {{Kind::cost, 0, place, place < periods_.stages.first_count() ? cost - core : cost}};
}

Changes Entries::coefficient(int column, size_t field) {
  const int index = core_.rows.find(cards_, field, "row");
  const std::vector<lp::Term>& core_terms = core_.model.rows[index].terms;
  const auto core_term = std::ranges::lower_bound(core_terms, column, {}, &lp::Term::column);
  const double core = core_term != core_terms.end() && core_term->column == column ? core_term->coefficient : 0;
  const int row = periods_.rows[index];
  if (row < 0) return unchanged(core, cards_.number(field + 1));
  const int place = periods_.columns[column];
  reserve_term(periods_.stages.recourse.rows[row], place);
  return {{Kind::coefficient, row, place, combined(core, cards_.number(field + 1))}};
}

Changes Entries::right_side(size_t field) const {
  const int index = core_.rows.find(cards_, field, "row");
  const CoreRow& form = core_.row_forms[index];
  const int row = periods_.rows[index];
  if (row < 0) return unchanged(form.right_side, cards_.limit(field + 1));
  const double value = combined(form.right_side, cards_.limit(field + 1));
  const lp::Row& core = core_.model.rows[index];
  // A range moves with its right-hand side.
  const auto moved = [&](double bound) { return bound == form.right_side ? value : value + (bound - form.right_side); };
  Changes changes;
  if (form.type != 'L' || std::isfinite(core.lower)) changes.push_back({Kind::row_lower, row, 0, moved(core.lower)});
  if (form.type != 'G' || std::isfinite(core.upper)) changes.push_back({Kind::row_upper, row, 0, moved(core.upper)});
  return changes;
}

Changes Entries::range(size_t field) const {
  const int index = core_.rows.find(cards_, field, "row");
  const CoreRow& form = core_.row_forms[index];
  const lp::Row& core = core_.model.rows[index];
  const double before = (form.type == 'E' && core.lower < form.right_side ? -1 : 1) * (core.upper - core.lower);
  const int row = periods_.rows[index];
  if (row < 0) return unchanged(before, cards_.number(field + 1));
  const double width = combined(before, cards_.number(field + 1));
  const bool downward = form.type == 'L' || (form.type == 'E' && width < 0);
  return {{Kind::row_lower, row, 0, form.right_side - (downward ? std::abs(width) : 0)},
          {Kind::row_upper, row, 0, form.right_side + (downward ? 0 : std::abs(width))}};
}

}  // namespace hpp::smps
