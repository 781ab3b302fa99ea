#pragma once

#include <string>
#include <vector>

#include "series/files/data_file.h"

namespace hpp::files {

// CSV with a `time` column in UTC, which reads back as the same series. It has an `end` column only if the spacing of
// the times would not tell how long each row holds.
std::string clean_text(const std::vector<FileSeries>& series);

}  // namespace hpp::files
