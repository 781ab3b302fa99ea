#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lp/model.h"

namespace hpp::lp {

struct MpsReading {
  Model model;
  std::optional<size_t> refused_line;  // the index of the first line that CoinUtils objects to
};

// Free-format MPS, read by CoinUtils. That library aborts on long names, unknown sections and much else, so the lines
// must have been checked for form.
MpsReading read_checked_mps(const std::vector<std::string>& lines);

}  // namespace hpp::lp
