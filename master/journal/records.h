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
  Value data;  // what was read

  Calendar calendar() const;
  std::vector<Day> days() const;  // without the skipped ones
};

enum class DayState {
  started,  // and never heard of again: it was killed, or it crashed the run
  failed,
  finished
};

struct DayHeading {
  DayState state = DayState::started;
  int run = 0;
  std::string policy;
  Day day;
  std::string reason;  // why it failed or, if it finished, why it took the plain path
  // Of a finished day in a chain: a hash of all that the days before it left, and the same with this day.
  std::string follows;
  std::string mark;
};

inline constexpr std::string_view kFirstMark = "start";

// What a chain's days have left, up to some day.
struct Link {
  std::string mark{kFirstMark};
  Value handover;
};

struct DayRecord {
  DayHeading heading;
  Fingerprint fingerprint;  // these two only if it finished
  DayResult result;
  Value handover;  // in a chain
};

std::string to_record(const RunRecord& record);
std::string to_record(const DayRecord& record);
bool is_run_record(const Value& record);
bool is_day_record(const Value& record);
RunRecord read_run_record(const Value& record);
DayHeading read_day_heading(const Value& record);
DayRecord read_day_record(const Value& record);
// Gives a day from before the closing totals those totals, from its steps and its run's settings. So no sum mixes days
// that paid for their refill with days that did not.
void complete_old_day(const Value& settings, DayRecord& record);

Value to_value(const std::vector<SkippedDay>& skipped);
Value to_value(const std::vector<DayHeading>& days);

}  // namespace hpp
