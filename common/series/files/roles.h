#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// What the columns that hold no series say about their rows.
namespace hpp::files {

enum class Role : std::uint8_t {
  none,
  start,    // a date, a time of day or both; or a range
  end,      //
  period,   // the number of an interval within its day
  zone,     // of the row's times
  area,     // this and the rest qualify a row
  auction,  //
  currency,
  unit,
  issue,    // when a forecast was made
  product,  // a direction and a time of day, as in POS_00_04
  part,     // a label whose rows are added up
  label,    // such as a direction or a type of production
};

// What a column of times is about. Of several, the last kind is taken.
enum class TimeKind : std::uint8_t { made, unnamed, plain, delivery };

struct ColumnRole {
  Role role = Role::none;
  std::string stated_zone;      // by the heading itself
  std::string_view usual_zone;  // of the publisher who uses this heading
  bool usually_day_first = false;
  TimeKind kind = TimeKind::unnamed;
  bool may_number = false;  // whole numbers in it count the day's intervals from 1
};

ColumnRole role_of(std::string_view heading);

// Hours that are all whole numbers may be counted, and then run to 25.
bool is_whole_hour(std::string_view cell);

// One of regelleistung.net's products: "NEGPOS_00_04" by its hours, or "POS_017" by its quarter-hour.
struct ReserveProduct {
  std::string_view direction;
  int first = 0;
  std::optional<int> end_hour;
};

std::optional<ReserveProduct> parse_product(std::string_view text);

}  // namespace hpp::files
