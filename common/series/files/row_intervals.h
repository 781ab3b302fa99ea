#pragma once

#include <optional>
#include <vector>

#include "series/files/row_clocks.h"

namespace hpp::files {

// The intervals of the rows that make one series, given by their places in Layout::rows and in the file's order. None
// for a row in the hour that spring skips. Throws InputError.
std::vector<std::optional<Span>> intervals_of(const Table& table, const Layout& layout, const TableClocks& clocks,
                                              const std::vector<int>& places, const FileOptions& options);

}  // namespace hpp::files
