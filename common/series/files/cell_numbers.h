#pragma once

#include <map>

#include "series/files/layout.h"

namespace hpp::files {

// The numbers in a table's cells, with the decimal mark that each column shows.
class CellNumbers {
 public:
  CellNumbers(const Table& table, const Layout& layout, const FileOptions& options)
      : table_(table), layout_(layout), options_(options) {}

  // kMissing for a cell that says so. A percentage, as in "41 %", gives its fraction. Throws InputError.
  double at(int row, int column);
  bool is_percentage(int row, int column) const;

 private:
  std::optional<char> evident_decimal(int column);
  std::optional<char> decimal_of(int column);

  const Table& table_;
  const Layout& layout_;
  const FileOptions& options_;
  std::map<int, std::optional<char>> evident_;
  std::map<int, std::optional<char>> settled_;
};

}  // namespace hpp::files
