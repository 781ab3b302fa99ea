#pragma once

#include "series/files/row_groups.h"

namespace hpp::files {

// What a table's columns mean in the rows of one kind.
struct ColumnMeanings {
  std::vector<std::optional<Meaning>> by_heading;  // as publishers use them, whatever the settings say
  std::vector<std::vector<Meaning>> wanted;        // what is to be read

  int column_of(Series series) const;  // by its heading; -1 if there is none
};

// Throws InputError.
ColumnMeanings meanings_in(const Table& table, const Layout& layout, const RowGroup& group, const FileOptions& options);

// For a column that is read as a wind speed: the one with the other component, or -1 if it holds a speed itself. Throws
// InputError if it is a component that stands alone.
int second_component(const Table& table, const Layout& layout, int column, const Meaning& meaning,
                     const FileOptions& options);

}  // namespace hpp::files
