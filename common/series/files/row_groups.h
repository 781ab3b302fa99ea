#pragma once

#include "series/files/row_clocks.h"
#include "series/files/track.h"

namespace hpp::files {

// The rows that agree in area, auction, currency, unit, issue time and labels.
struct RowGroup {
  std::vector<int> places;  // in Layout::rows
  std::vector<Label> labels;
  std::string squashed_labels;  // for meaning_of()
  std::string shown_labels;
  std::string part;
  std::string area;
  std::optional<int> auction;
  std::string currency;
  std::optional<WrittenUnit> unit;
};

// Applies the settings `where` and `sum_over`. Throws InputError if the table lacks what they name.
void select_rows(const Table& table, const FileOptions& options, Layout& layout);

// Throws InputError if there are too many.
std::vector<RowGroup> groups_of(const Table& table, const Layout& layout);

// For Track::why_repeated. `intervals` are those of the group's rows, and `read` marks the columns that hold series.
std::string why_repeated(const Table& table, const Layout& layout, const TableClocks& clocks, const RowGroup& group,
                         const std::vector<std::optional<Span>>& intervals, const std::vector<bool>& read);

// The cause and the advice for rows that differ by this label.
std::string differ_by(const Label& label);

}  // namespace hpp::files
