#pragma once

#include "report/owner_figures.h"

namespace hpp {

// Adds the keys `ageing`, `hydrogen` and `economics` to a policy's table in summary.json.
void put_owner_figures(const OwnerFigures& figures, Value& table);

// What a reader of the net present values must know, a sentence each. The closing tables and the pages show them.
std::vector<std::string> economics_warnings(const std::vector<OwnerFigures>& owners);

// What the matched shares of hydrogen and the P50 and P90 do not say, under the keys `hydrogen` and `resampling`. A key
// is there if any of the owners has such a figure.
Value owner_notes(const std::vector<OwnerFigures>& owners);

// Such as "battery and electrolyzer".
std::string asset_words(const std::vector<std::string>& names);

// The closing tables, from each policy's name and figures. Empty if there is nothing to show.
std::string owner_text(const std::vector<std::pair<std::string, OwnerFigures>>& policies);

}  // namespace hpp
