#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "plant/plant.h"
#include "series/priced_bid.h"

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
  bool has_bids = false;  // the results include bids.csv
};

// What the plant holds at the end of a step. A part that the plant lacks may be absent.
struct PlantLevels {
  std::optional<double> battery_mwh;
  std::optional<double> hydrogen_stored_kg;
  std::optional<ElectrolyzerState> electrolyzer;
};

// One day of one policy, by column name. kMissing, or a name left out, is an empty cell. Names that are no column are
// kept in the journal, for the report.
struct DayResult {
  std::map<std::string, double> totals;
  std::map<std::string, std::vector<double>> steps;  // one entry for each of the day's steps
  Memory memory;                                     // for later days, if the policy remembers(); finite numbers
  PlantLevels end;                                   // after the last step, for the next day
  std::vector<PricedBid> bids;
};

// A total that marks the days of a policy with neither battery, electrolyzer nor tank. Journals hold this name.
inline constexpr const char* kGenerationOnly = "without_battery";

// Assets that a policy does without do not age, and cost it nothing. These two keep them among a day's totals.
void mark_left_out(const LeftOut& left_out, std::map<std::string, double>& totals);
LeftOut left_out_of(const std::map<std::string, double>& totals);

// A plan whose proved gap is above this, or that has none, may be far from the best. Its day's total `wide_gap` is 1.
inline constexpr double kWideGap = 0.05;

}  // namespace hpp
