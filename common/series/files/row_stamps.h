#pragma once

#include "series/files/layout.h"

// All throw InputError for a cell that is no time.
namespace hpp::files {

StampRange stamps_in(const Table& table, int row, int column, const Layout& layout);

// Gathers a row's times, as they are written, from however many columns.
class RowStamps {
 public:
  RowStamps(const Table& table, const Layout& layout, const FileOptions& options);

  StampRange range(int row) const;
  // The number of the row's hour or period, if it has one in the place of a time of day.
  std::optional<int> number(int row, const StampRange& range) const;

 private:
  const Table& table_;
  const Layout& layout_;
  int zone_;  // this and the others are columns, or -1
  int product_;
  int numbers_;
};

}  // namespace hpp::files
