#pragma once

#include "simulation/scheme.h"

// What the journal holds. Later releases must read these, so keys are only ever added.
namespace hpp {

struct SkippedDay {
  Day day;
  std::string reason;
};

// One start of the command. The last one says what the results cover.
struct RunRecord {
  int run = 0;
  std::string version;
  Value settings;
  std::vector<std::string> policies;  // sorted
  Day from;
  Day to;
  std::vector<SkippedDay> skipped;
  Columns columns;
  std::vector<std::string> assumptions;
  Value data;  // describes the data files

  Calendar calendar() const;
  std::vector<Day> days() const;  // without the skipped ones
  const std::string& method_of(const std::string& policy) const {
    return settings.at("policy").at(policy).at("method").text();
  }
  bool has_hindsight(const std::string& policy) const { return method_of(policy) == "perfect"; }
};

enum class DayState {
  started,  // with no later record: it was killed, or it crashed the run
  failed,
  finished
};

struct DayHeading {
  DayState state = DayState::started;
  int run = 0;
  std::string policy;
  Day day;
  std::string reason;  // why it failed or, if it finished, why it took the plain path
  // For a finished day in a chain: hashes of the chain's history before this day, and including it.
  std::string follows;
  std::string mark;
};

inline constexpr std::string_view kFirstMark = "start";

// The state that a chain's days have handed over up to some day, and the hash of that history.
struct Link {
  std::string mark{kFirstMark};
  Value handover;
};

struct DayRecord {
  DayHeading heading;
  Fingerprint fingerprint;  // these two only if it finished
  DayResult result;
  Value handover;  // the state for the next day, in a chain
};

std::string to_record(const RunRecord& record);
std::string to_record(const DayRecord& record);
bool is_run_record(const Value& record);
bool is_day_record(const Value& record);
RunRecord read_run_record(const Value& record);
DayHeading read_day_heading(const Value& record);
DayRecord read_day_record(const Value& record);
// Adds the closing totals to a day that an earlier release recorded without them, so that no sum mixes days that paid
// for their refill with days that did not. `parsed` caches the run's settings between calls.
void complete_old_day(const Value& settings, std::optional<Setup>& parsed, DayRecord& record);

Value to_value(const std::vector<SkippedDay>& skipped);
Value to_value(const std::vector<DayHeading>& days);

}  // namespace hpp
