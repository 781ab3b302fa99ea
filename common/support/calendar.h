#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace hpp {

// Seconds since 1970-01-01T00:00Z.
using Time = std::int64_t;
// A reading of a wall clock, as seconds since that clock showed 1970-01-01 00:00.
using ClockTime = std::int64_t;

inline constexpr int kMinute = 60;
inline constexpr int kHour = 3600;
inline constexpr int kClockDay = 24 * kHour;
inline constexpr int kNoon = 12 * kHour;

// A date on the local calendar.
struct Day {
  int number = 0;  // days since 1970-01-01

  auto operator<=>(const Day&) const = default;
  Day operator+(int days) const { return {number + days}; }
  Day operator-(int days) const { return {number - days}; }
  int operator-(Day other) const { return number - other.number; }
  Day& operator++() { return *this = *this + 1; }
  ClockTime midnight() const { return ClockTime{number} * kClockDay; }
  int weekday() const { return (number % 7 + 10) % 7; }  // 0 is Monday
};

// Nothing for a date that does not exist, or that lies outside the years 1970 to 2200.
std::optional<Day> make_day(int year, int month, int day);
std::optional<Day> parse_day(std::string_view text);  // 2021-03-28
std::string to_string(Day day);
Day day_on_clock(ClockTime clock);
std::string clock_text(int seconds);  // 08:00
std::string utc_text(Time time);      // 2021-03-28T01:00Z

// From `start` up to, and without, `end`.
struct Span {
  Time start = 0;
  Time end = 0;

  bool operator==(const Span&) const = default;
  Time seconds() const { return end - start; }
};

// Equal steps, end to end.
struct Steps {
  Time start = 0;
  int seconds = kHour;
  int count = 0;

  Span operator[](int step) const { return {start + Time{seconds} * step, start + Time{seconds} * (step + 1)}; }
  Span span() const { return {start, start + Time{seconds} * count}; }
  double hours() const { return static_cast<double>(seconds) / kHour; }  // of one step
};

// Cheap to copy.
class TimeZone {
 public:
  // The moments at which the clock shows one reading: two in the hour that autumn repeats, none in the one that spring
  // skips. Then both members hold the moment of the jump.
  struct Moments {
    int count = 1;
    Time first = 0;
    Time last = 0;
  };

  // A name from the tz database, such as "Europe/Amsterdam" or "UTC", or a fixed offset such as "UTC+1". Throws
  // InputError for any other.
  explicit TimeZone(const std::string& name);

  const std::string& name() const { return name_; }
  ClockTime clock(Time time) const;
  Moments moments(ClockTime clock) const;

 private:
  struct Rules;
  std::string name_;
  std::shared_ptr<const Rules> rules_;
};

// The market's days, which have 23, 24 or 25 hours, and their steps.
class Calendar {
 public:
  // Throws InputError for an unknown zone, or a step other than 60, 30 or 15 minutes.
  Calendar(const std::string& zone_name, int step_minutes);

  const TimeZone& zone() const { return zone_; }
  int step_seconds() const { return step_seconds_; }
  Time start(Day day) const { return zone_.moments(day.midnight()).first; }
  Span span(Day day) const { return {start(day), start(day + 1)}; }
  Steps steps(Day day) const { return steps(day, day); }
  Steps steps(Day first, Day last) const;
  Day day_of(Time time) const { return day_on_clock(zone_.clock(time)); }
  // When the bids for `day` are due: at this time on the clock of the day before.
  Time gate_closure(Day day, int clock_seconds = kNoon) const {
    return zone_.moments((day - 1).midnight() + clock_seconds).first;
  }
  std::string iso_text(Time time) const;  // 2021-03-28T03:00:00+02:00

 private:
  TimeZone zone_;
  int step_seconds_;
};

}  // namespace hpp
