#pragma once

#include "case/case.h"
#include "journal/ledger.h"

namespace hpp {

// "plant.battery.energy_mwh was 10 and is now 20", for each key that differs. A default that only `now` has is no
// change: that key came with a later release.
std::vector<std::string> changed_settings(const Value& before, const Value& now);

// Throws InputError, saying what changed, if `run` would reuse or join days that came from other settings or data.
void refuse_changes(const Ledger& ledger, const RunRecord& run, const Case& study, const MarketData& data);

}  // namespace hpp
