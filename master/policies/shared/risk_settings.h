#pragma once

#include <optional>

#include "problem/two_stage.h"
#include "settings/setting.h"

// Keys that policies and day files share.
namespace hpp {

// The table's key `cvar`, if it is given.
std::optional<Cvar> read_cvar(const Setting& table);
// The table's key `guarantee`.
bool read_is_causal(const Setting& table);

}  // namespace hpp
