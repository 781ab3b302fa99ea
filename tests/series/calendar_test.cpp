#include "support/calendar.h"

#include <gtest/gtest.h>

#include "support/error.h"

namespace hpp {
namespace {

TEST(Calendar, ClockChangesMakeDaysOf23And25Hours) {
  const Calendar calendar("Europe/Amsterdam", 15);
  EXPECT_EQ(calendar.steps(*parse_day("2021-03-28")).count, 92);
  EXPECT_EQ(calendar.steps(*parse_day("2021-03-29")).count, 96);
  EXPECT_EQ(calendar.steps(*parse_day("2021-10-31")).count, 100);
  EXPECT_EQ(calendar.steps(*parse_day("2045-10-29")).count, 100);
}

TEST(Calendar, GateClosesAtLocalNoonOnTheDayBefore) {
  const Calendar calendar("Europe/Amsterdam", 60);
  EXPECT_EQ(utc_text(calendar.gate_closure(*parse_day("2021-03-28"))), "2021-03-27T11:00Z");
  EXPECT_EQ(utc_text(calendar.gate_closure(*parse_day("2021-03-29"))), "2021-03-28T10:00Z");
}

TEST(Calendar, TheRepeatedHourIsToldApartByItsOffset) {
  const Calendar calendar("Europe/Amsterdam", 60);
  const Steps steps = calendar.steps(*parse_day("2021-10-31"));
  EXPECT_EQ(calendar.iso_text(steps[2].start), "2021-10-31T02:00:00+02:00");
  EXPECT_EQ(calendar.iso_text(steps[3].start), "2021-10-31T02:00:00+01:00");
  EXPECT_EQ(Calendar("UTC-03:30", 60).iso_text(kClockDay), "1970-01-01T20:30:00-03:30");
}

TEST(Calendar, ReadsOnlyDatesThatExist) {
  EXPECT_EQ(to_string(*parse_day("2024-02-29")), "2024-02-29");
  EXPECT_EQ(parse_day("2024-02-29")->weekday(), 3);
  for (const char* text : {"2023-02-29", "2023-13-01", "2023-1-1", "1969-12-31", "2023-01--1", ""}) {
    EXPECT_FALSE(parse_day(text)) << text;
  }
}

TEST(Calendar, RefusesUnknownZonesAndSteps) {
  for (const char* zone : {"Europe/Amsterdm", "localtime", "", "UTC+25"}) EXPECT_THROW(Calendar(zone, 60), InputError);
  EXPECT_THROW(Calendar("UTC", 20), InputError);
}

}  // namespace
}  // namespace hpp
