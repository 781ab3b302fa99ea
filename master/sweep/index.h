#pragma once

#include <filesystem>

#include "journal/records.h"

namespace hpp {

inline constexpr std::string_view kSweepIndexName = "sweep.json";

// One policy of one of a sweep's backtests.
struct SweepRun {
  std::string folder;  // relative to the sweep's folder
  std::string policy;

  auto operator<=>(const SweepRun&) const = default;
};

// One policy at one setting.
struct SweepCell {
  std::vector<int> place;  // its index on each axis
  std::string policy;
  std::string method;
  std::vector<SweepRun> runs;  // one for each seed that counts

  bool has_hindsight() const { return method == "perfect"; }
};

struct SweepAxis {
  std::vector<std::string> keys;
  std::vector<Value::List> values;  // at each place, one for each key
};

// Says which journal holds each cell's days. With the journals it is all that the table and the page need. Later
// releases must read it, so keys are only ever added.
struct SweepIndex {
  std::vector<SweepAxis> axes;
  std::vector<SweepCell> cells;  // by setting, then by policy
  std::string benchmark;
  Day from;
  Day to;
  std::vector<SkippedDay> skipped;
  std::optional<Day> choose_until;
  Value settings;  // of the first setting

  std::vector<Day> days() const { return RunRecord{.from = from, .to = to, .skipped = skipped}.days(); }
};

void save_index(const SweepIndex& index, const std::filesystem::path& folder);
SweepIndex load_index(const std::filesystem::path& folder);  // throws InputError
Value to_value(const std::vector<SweepAxis>& axes);

}  // namespace hpp
