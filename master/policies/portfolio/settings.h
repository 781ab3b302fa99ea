#pragma once

#include "policies/portfolio/rules.h"
#include "simulation/scheme.h"

namespace hpp::portfolio {

// The [market] table. Refuses gates out of order, and a reserve that the plant cannot back.
Rules read_rules(const Setting& market, const Setup& setup);

Timetable timetable_of(const Rules& rules);

std::vector<std::string> method_names();

// A [policy.NAME] table, in a case with these rules.
Strategy read_strategy(const std::string& method, const Setting& table, const Rules& rules, const Setup& setup);

}  // namespace hpp::portfolio
