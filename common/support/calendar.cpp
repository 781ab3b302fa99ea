#include "support/calendar.h"

#include <cctz/civil_time.h>
#include <cctz/time_zone.h>
#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "support/error.h"

namespace hpp {
namespace {

constexpr cctz::civil_second kEpoch(1970, 1, 1, 0, 0, 0);

std::optional<int> parse_digits(std::string_view text) {
  unsigned value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || text.size() > 4) return std::nullopt;
  return static_cast<int>(value);
}

// "UTC+1" or "UTC-03:30", as seconds ahead of UTC.
std::optional<int> parse_fixed_offset(std::string_view name) {
  if (!name.starts_with("UTC+") && !name.starts_with("UTC-")) return std::nullopt;
  const std::string_view digits = name.substr(4);
  const size_t colon = digits.find(':');
  const auto hours = parse_digits(digits.substr(0, colon));
  const auto minutes = colon == std::string_view::npos ? 0 : parse_digits(digits.substr(colon + 1));
  if (!hours || !minutes || *hours > 14 || *minutes > 59) return std::nullopt;
  return (name[3] == '-' ? -1 : 1) * (*hours * kHour + *minutes * kMinute);
}

// The library would also open a path, or the machine's own zone, which differs between the nodes of a cluster.
bool is_database_name(const std::string& name) {
  const auto allowed = [](unsigned char c) { return std::isalnum(c) || c == '/' || c == '_' || c == '-' || c == '+'; };
  return !name.empty() && std::isupper(static_cast<unsigned char>(name[0])) && std::ranges::all_of(name, allowed);
}

std::string clock_text(ClockTime clock) {
  const cctz::civil_second civil = kEpoch + clock;
  return fmt::format("{}T{:02}:{:02}", to_string(day_on_clock(clock)), civil.hour(), civil.minute());
}

}  // namespace

std::optional<Day> make_day(int year, int month, int day) {
  const cctz::civil_day civil(year, month, day);
  if (year < 1970 || year > 2200 || civil.month() != month || civil.day() != day || civil.year() != year) {
    return std::nullopt;
  }
  return Day{static_cast<int>(civil - cctz::civil_day(kEpoch))};
}

std::optional<Day> parse_day(std::string_view text) {
  if (text.size() != 10 || text[4] != '-' || text[7] != '-') return std::nullopt;
  const auto year = parse_digits(text.substr(0, 4));
  const auto month = parse_digits(text.substr(5, 2));
  const auto day = parse_digits(text.substr(8, 2));
  return year && month && day ? make_day(*year, *month, *day) : std::nullopt;
}

std::string to_string(Day day) {
  const cctz::civil_day civil = cctz::civil_day(kEpoch) + day.number;
  return fmt::format("{:04}-{:02}-{:02}", civil.year(), civil.month(), civil.day());
}

Day day_on_clock(ClockTime clock) { return {static_cast<int>(clock / kClockDay - (clock % kClockDay < 0 ? 1 : 0))}; }

std::string clock_text(int seconds) { return fmt::format("{:02}:{:02}", seconds / kHour, seconds % kHour / kMinute); }

std::string utc_text(Time time) {
  return clock_text(time) + (time % kMinute == 0 ? "Z" : fmt::format(":{:02}Z", (kEpoch + time).second()));
}

struct TimeZone::Rules {
  cctz::time_zone zone;
};

TimeZone::TimeZone(const std::string& name) : name_(name) {
  Rules rules;
  if (const auto offset = parse_fixed_offset(name)) {
    rules.zone = cctz::fixed_time_zone(cctz::seconds(*offset));
  } else if (!is_database_name(name) || !cctz::load_time_zone(name, &rules.zone)) {
    throw InputError(fmt::format(R"(unknown time zone "{}"; give a name such as "Europe/Amsterdam" or "UTC")", name));
  }
  rules_ = std::make_shared<const Rules>(rules);
}

ClockTime TimeZone::clock(Time time) const {
  return time + rules_->zone.lookup(cctz::time_point<cctz::seconds>(cctz::seconds(time))).offset;
}

TimeZone::Moments TimeZone::moments(ClockTime clock) const {
  using Lookup = cctz::time_zone::civil_lookup;
  const Lookup found = rules_->zone.lookup(kEpoch + clock);
  const auto seconds = [](auto point) -> Time { return point.time_since_epoch().count(); };
  if (found.kind == Lookup::SKIPPED) return {0, seconds(found.trans), seconds(found.trans)};
  return {found.kind == Lookup::REPEATED ? 2 : 1, seconds(found.pre), seconds(found.post)};
}

Calendar::Calendar(const std::string& zone_name, int step_minutes) : zone_(zone_name), step_seconds_(kHour) {
  if (step_minutes != 60 && step_minutes != 30 && step_minutes != 15) {
    throw InputError(fmt::format("a step of {} minutes is not possible; choose 60, 30 or 15", step_minutes));
  }
  step_seconds_ = step_minutes * kMinute;
}

Steps Calendar::steps(Day first, Day last) const {
  const Time begin = start(first);
  return {begin, step_seconds_, static_cast<int>((start(last + 1) - begin) / step_seconds_)};
}

std::string Calendar::iso_text(Time time) const {
  const ClockTime clock = zone_.clock(time);
  const Time offset = std::abs(clock - time);
  return fmt::format("{}:{:02}{}{:02}:{:02}", clock_text(clock), (kEpoch + clock).second(), clock < time ? '-' : '+',
                     offset / kHour, offset % kHour / kMinute);
}

}  // namespace hpp
