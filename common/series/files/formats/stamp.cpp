#include "series/files/formats/stamp.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

// Each `take` function moves the text on if it succeeds. If it fails, the caller goes back to a copy.
using Text = std::string_view;

Text take_while(Text& text, bool (*wanted)(char)) {
  const Text taken(text.begin(), std::ranges::find_if_not(text, wanted));
  text.remove_prefix(taken.size());
  return taken;
}

std::optional<int> take_number(Text& text, size_t least_digits, size_t most_digits) {
  const Text digits = take_while(text, is_digit);
  return digits.size() >= least_digits && digits.size() <= most_digits ? parse_count(digits) : std::nullopt;
}

bool in_word(char c) { return is_letter(c) || (c & 0x80) != 0; }
bool parts_date(char c) { return c == '-' || c == '.' || c == '/' || c == ' ' || c == ','; }

// Reads a month's name in English, German, Dutch or Danish.
std::optional<int> take_month_name(Text& text) {
  constexpr std::array kMonths{
      "jan jn", "feb",    "mar mrz mr mrt maa", "apr", "may mai mei maj", "jun", "jul", "aug", "sep", "oct okt",
      "nov",    "dec dez"};
  const std::string name = squash(take_while(text, in_word)).substr(0, 3);
  for (int month = 0; month < 12 && !name.empty(); ++month) {
    if (among(kMonths[month], name)) return month + 1;
  }
  return std::nullopt;
}

size_t count_digits(Text text) { return take_while(text, is_digit).size(); }

int take_digits(Text& text, size_t count) {
  const Text digits = text.substr(0, count);
  text.remove_prefix(digits.size());
  return parse_count(digits).value_or(0);
}

WrittenDate take_compact_date(Text& text) {
  return {take_digits(text, 4), take_digits(text, 2), take_digits(text, 2), DateOrder::month_first};
}

// "0130" or "013000".
std::optional<int> take_compact_clock(Text& text) {
  const size_t digits = count_digits(text);
  const int hour = take_digits(text, 2);
  const int minute = take_digits(text, std::min<size_t>(2, count_digits(text)));
  const int second = digits == 6 ? take_digits(text, 2) : 0;
  const int seconds = hour * kHour + minute * kMinute + second;
  return minute <= 59 && second <= 59 && seconds <= kClockDay ? std::optional(seconds) : std::nullopt;
}

std::optional<WrittenDate> take_date(Text& text) {
  if (count_digits(text) == 8) return take_compact_date(text);
  std::array<int, 3> fields{};
  std::array<size_t, 3> digits{};  // none for a month's name
  Text mark;
  for (int field = 0; field < 3; ++field) {
    if (field > 0 && (mark = take_while(text, parts_date)).empty()) return std::nullopt;
    const Text before = text;
    const bool number = text.empty() || is_digit(text.front()) || field == 2;
    const std::optional<int> value = number ? take_number(text, 1, 4) : take_month_name(text);
    if (!value) return std::nullopt;
    fields[field] = *value;
    digits[field] = number ? before.size() - text.size() : 0;
  }
  if (digits[0] == 4) return WrittenDate{fields[0], fields[1], fields[2], DateOrder::month_first};
  if (digits[2] != 2 && digits[2] != 4) return std::nullopt;
  WrittenDate date{fields[2] + (digits[2] == 2 ? 2000 : 0), fields[0], fields[1]};
  if (digits[1] == 0 || mark == ".") date.order = DateOrder::day_first;
  if (digits[0] == 0) date.order = DateOrder::month_first;
  return date;
}

std::optional<int> take_clock(Text& text) {
  std::optional<int> hour = take_number(text, 1, 2);
  std::optional<int> minute = 0;
  std::optional<int> second = 0;
  if (consume(text, ":") || consume(text, ".")) minute = take_number(text, 2, 2);
  if (consume(text, ":") || consume(text, ".")) second = take_number(text, 2, 2);
  if (!hour || !minute || !second || *minute > 59 || *second > 59) return std::nullopt;
  if (consume(text, ".")) take_while(text, is_digit);
  Text rest = trim(text);
  consume(rest, "\u202F");
  if (const bool morning = consume(rest, "am"); morning || consume(rest, "pm")) {
    if (*hour > 12) return std::nullopt;
    hour = *hour % 12 + (morning ? 0 : 12);
    text = rest;
  }
  const int seconds = *hour * kHour + *minute * kMinute + *second;
  return seconds <= kClockDay ? std::optional(seconds) : std::nullopt;
}

std::optional<int> take_offset(Text& text) {
  if (consume(text, "z")) return 0;
  const bool behind = consume(text, "-");
  if (!behind && !consume(text, "+")) return std::nullopt;
  const Text digits = take_while(text, is_digit);
  if (digits.size() != 2 && digits.size() != 4) return std::nullopt;
  const int hours = *parse_count(digits.substr(0, 2));
  const auto minutes = digits.size() == 4   ? parse_count(digits.substr(2))
                       : consume(text, ":") ? take_number(text, 2, 2)
                                            : 0;
  // "00:00-01.01.2024 01:00" is a range.
  const bool date_follows = text.size() >= 2 && text[0] != ' ' && parts_date(text[0]) && is_digit(text[1]) && behind &&
                            digits.size() == 2 && minutes == 0 && digits.end() == text.begin();
  if (!minutes || hours > 14 || *minutes > 59 || date_follows) return std::nullopt;
  return (behind ? -1 : 1) * (hours * kHour + *minutes * kMinute);
}

void take_zone(Text& text, Stamp& stamp) {
  Text rest = trim(text);
  const bool spaced = rest.begin() != text.begin();
  // After a space, "-0500" is an offset and "-05:00" the end of a range.
  const bool may_be_offset = !spaced || !rest.starts_with('-') || !contains(rest.substr(0, 5), ":");
  if (stamp.date && stamp.seconds && may_be_offset && (stamp.offset = take_offset(rest))) text = rest;
  rest = trim(text);
  const bool bracket = consume(rest, "(");
  const std::string label = squash(take_while(rest, [](char c) { return is_letter(c) || c == '/'; }));
  const Text zone = zone_of_label(label);
  if (zone.empty() || (bracket && !consume(rest, ")"))) return;
  stamp.zone = zone;
  text = rest;
  if (label.size() <= 4) stamp.summer = label.size() == 4;
}

std::optional<Stamp> take_stamp(Text& text) {
  Stamp stamp;
  Text rest = text;
  if ((stamp.date = take_date(rest))) {
    text = rest;
    if (!rest.empty() && contains("Tt,:_", rest.substr(0, 1))) rest.remove_prefix(1);
  } else {
    rest = text;
  }
  rest = trim(rest);
  const bool compact = stamp.date && (count_digits(rest) == 4 || count_digits(rest) == 6);
  if ((stamp.seconds = compact ? take_compact_clock(rest) : take_clock(rest))) text = rest;
  if (!stamp.date && !stamp.seconds) return std::nullopt;
  take_zone(text, stamp);
  return stamp;
}

std::optional<Stamp> stamp_of(const std::string& iso) {
  Text rest = iso;
  return take_stamp(rest);
}

// Digits alone: 2024033101, 202403310100, or seconds or milliseconds since 1970.
std::optional<Stamp> parse_digits_alone(Text text) {
  if (count_digits(text) != text.size()) return std::nullopt;
  if ((text.size() == 10 || text.size() == 13) && consume(text, "1"))
    return stamp_of(utc_text(Time{1'000'000'000} + take_digits(text, 9)));
  if (text.size() != 10 && text.size() != 12 && text.size() != 14) return std::nullopt;
  const Stamp stamp{take_compact_date(text), take_compact_clock(text)};
  return stamp.seconds ? std::optional(stamp) : std::nullopt;
}

}  // namespace

std::optional<Day> WrittenDate::day(DateOrder fallback) const {
  return order.value_or(fallback) == DateOrder::day_first ? make_day(year, second, first)
                                                          : make_day(year, first, second);
}

std::optional<StampRange> parse_stamps(std::string_view text) {
  if (const std::optional<Stamp> stamp = parse_digits_alone(text)) return StampRange{*stamp};
  const std::optional<Stamp> start = take_stamp(text);
  if (!start) return std::nullopt;
  if ((text = trim(text)).empty()) return StampRange{*start};
  constexpr std::array<Text, 6> kRangeMarks{"->", "-", "–", "/", ">", "to "};
  if (std::ranges::none_of(kRangeMarks, [&](Text mark) { return consume(text, mark); })) return std::nullopt;
  text = trim(text);
  StampRange range{*start, take_stamp(text)};
  if (!range.end || !trim(text).empty()) return std::nullopt;
  if (range.start.zone.empty()) range.start.zone = range.end->zone;
  return range;
}

std::optional<StampRange> parse_serial_date(std::string_view text) {
  constexpr double kSerialOf1970 = 25569;
  const std::optional<double> days = parse_number(text, contains(text, ",") ? ',' : '.');
  if (count_digits(text) != 5 || !days || *days < 30'000 || *days >= 80'000) return std::nullopt;
  const Time minutes = std::llround((*days - kSerialOf1970) * 24 * 60);
  const bool too_few_decimals = text.size() < 10 && minutes % 15 != 0;  // three do not tell the minute
  if (too_few_decimals) return std::nullopt;
  const std::optional<Stamp> stamp = stamp_of(utc_text(minutes * kMinute).substr(0, text.size() == 5 ? 10 : 16));
  return StampRange{*stamp};
}

std::optional<Time> parse_instant(std::string_view text) {
  const std::optional<StampRange> range = parse_stamps(text);
  if (!range || range->end || !range->start.offset || !range->start.date->order) return std::nullopt;
  const std::optional<Day> day = range->start.date->day(DateOrder::day_first);
  return day ? std::optional(day->midnight() + *range->start.seconds - *range->start.offset) : std::nullopt;
}

std::string_view zone_of_label(std::string_view label) {
  if (label == "utc" || label == "gmt") return "UTC";
  if (label == "cet" || label == "cest" || label == "cetcest" || label == "mez" || label == "mesz")
    return "Europe/Brussels";
  if (label == "eet" || label == "eest" || label == "eeteest") return "Europe/Helsinki";
  if (label == "wet" || label == "west" || label == "wetwest") return "Europe/Lisbon";
  return {};
}

}  // namespace hpp::files
