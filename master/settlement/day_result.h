#pragma once

#include <map>
#include <string>
#include <vector>

namespace hpp {

// What a policy has learnt so far, by name.
using Memory = std::map<std::string, double>;

// A column of steps.csv or days.csv, after `policy` and `time` or `day`.
struct Column {
  std::string name;
  int decimals = 6;                 // at most
  std::vector<std::string> labels;  // if there are any, the value is an index into them
};

struct Columns {
  std::vector<Column> steps;
  std::vector<Column> days;
};

// One day of one policy, by column name. kMissing, or a name left out, is an empty cell. Names that are no column are
// kept in the journal, for the report. The summary reads profit_eur, the two stages, violations, gap and the
// energies from `totals`. Ageing and the next day's start come from the steps battery_mwh, hydrogen_stored_kg and
// electrolyzer_state.
struct DayResult {
  std::map<std::string, double> totals;
  std::map<std::string, std::vector<double>> steps;  // one entry for each of the day's steps
  Memory memory;                                     // for later days, if the policy remembers(); finite numbers
};

// A total that marks the days of a policy with neither battery, electrolyzer nor tank: they do not age, and cost it
// nothing. Journals hold this name.
inline constexpr const char* kGenerationOnly = "without_battery";

// A plan whose proved gap is above this, or that has none, may be far from the best. Its day's total `wide_gap` is 1.
inline constexpr double kWideGap = 0.05;

}  // namespace hpp
