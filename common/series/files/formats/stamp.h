#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "support/calendar.h"

namespace hpp::files {

enum class DateOrder : std::uint8_t { day_first, month_first };

// A date as it is written. Which of 01/02/2024's numbers is the month takes the whole file to tell.
struct WrittenDate {
  int year = 0;
  int first = 0;
  int second = 0;
  std::optional<DateOrder> order;  // if the spelling tells

  std::optional<Day> day(DateOrder fallback) const;
};

// A date, a time of day, or both.
struct Stamp {
  std::optional<WrittenDate> date;
  std::optional<int> seconds;  // past midnight; 24:00 is allowed
  std::optional<int> offset;   // seconds ahead of UTC
  std::string_view zone;       // the database's name for a label such as CET
  std::optional<bool> summer;  // CEST or CET, which tells the two readings of autumn's repeated hour apart
};

struct StampRange {
  Stamp start;
  std::optional<Stamp> end;
};

// Reads "2024-03-31T01:00+01:00", "31.03.2024 01:00 - 31.03.2024 03:00 (CET/CEST)", "Mar 31, 2024 1:00 AM", "01 - 02",
// "20240331:0100" and their like.
std::optional<StampRange> parse_stamps(std::string_view text);

// A spreadsheet's count of days, such as 45383.25, from 1982 to 2118. Only a heading can tell it from any other number.
std::optional<StampRange> parse_serial_date(std::string_view text);

// A full time with its offset.
std::optional<Time> parse_instant(std::string_view text);

// The database's name for a squashed label such as "cetcest" or "utc"; empty for any other.
std::string_view zone_of_label(std::string_view label);

}  // namespace hpp::files
