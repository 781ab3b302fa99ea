
#include <gmock/gmock.h>

#include "series/files/formats/zip_archive.h"
#include "series/reading.h"
#include "series/samples.h"
#include "support/gzipped.h"

namespace hpp::test {
namespace {

using testing::HasSubstr;

std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
  return text.replace(text.find(old), old.size(), fresh);
}

constexpr const char* kRepeated =
    "time,day_ahead_price\n2024-01-01T00:00Z,10\n2024-01-01T01:00Z,10\n2024-01-01T02:00Z,30\n2024-01-01T03:00Z,30\n";

TEST(Formats, CurveA03RepeatsAPointAndA01LeavesAGap) {
  EXPECT_EQ(converted(kPriceDocument), kRepeated);
  EXPECT_EQ(
      converted(replaced(kPriceDocument, "A03", "A01")),
      "time,end,day_ahead_price\n2024-01-01T00:00Z,2024-01-01T01:00Z,10\n2024-01-01T02:00Z,2024-01-01T03:00Z,30\n");
}

TEST(Formats, DamagedXmlIsRefusedWithItsLine) {
  EXPECT_THAT(refused(std::string(kPriceDocument).substr(0, 300)), HasSubstr("damaged or cut off"));
  EXPECT_THAT(refused(replaced(kPriceDocument, "<position>3", "<position>5")), HasSubstr("f:6: a Point lies outside"));
  EXPECT_THAT(refused(replaced(kPriceDocument, "<position>3", "<position>1")), HasSubstr("out of order"));
  EXPECT_THAT(refused(replaced(replaced(kPriceDocument, "PT60M", "PT1M"), "<end>2024", "<end>2124")),
              HasSubstr("more than 5000000 steps"));
  EXPECT_THAT(refused(replaced(kPriceDocument, "PT60M", "PT0M")), HasSubstr("resolution"));
  EXPECT_THAT(refused("<Acknowledgement_MarketDocument><Reason><text>No matching "
                      "data</text></Reason></Acknowledgement_MarketDocument>"),
              HasSubstr("No matching data"));
}

TEST(Formats, DeepXmlIsRefusedWithoutRecursion) {
  std::string text;
  for (const char* tag : {"<a>", "</a>"}) {
    for (int depth = 0; depth < 200'000; ++depth) text += tag;
  }
  EXPECT_THAT(refused(text), HasSubstr("not one of ENTSO-E's"));
}

TEST(Formats, AnArchivesMembersAreJoined) {
  const std::string later = "time,day_ahead_price\n2024-01-01T03:00Z,30\n2024-01-01T04:00Z,50\n";
  const std::string archive = zipped({{"a.xml", kPriceDocument}, {"b.CSV", later}, {"README.txt", "hello"}});
  EXPECT_EQ(converted(archive), std::string(kRepeated) + "2024-01-01T04:00Z,50\n");
  EXPECT_THAT(refused(archive.substr(0, archive.size() - 30)), HasSubstr("damaged or cut off"));
  EXPECT_THAT(refused(replaced(archive, "Z,50", "Z,51")), HasSubstr("CRC"));
}

TEST(Formats, ArchivesNestOnlySoDeep) {
  std::string archive = zipped({{"a.xml", kPriceDocument}});
  for (int depth = 1; depth < 3; ++depth) archive = zipped({{"a.zip", archive}});
  EXPECT_EQ(converted(archive), kRepeated);
  EXPECT_THAT(refused(zipped({{"a.zip", archive}})), HasSubstr("nested more than 3 deep"));
}

TEST(Formats, UnpackingStopsAtTheAllowance) {
  files::Allowance allowance{.unpacked_bytes = 100};
  const std::string bytes = zipped({{"a.csv", std::string(60, 'x')}});
  const files::ZipArchive archive(bytes, "f", allowance);
  EXPECT_EQ(archive.read("a.csv").size(), 60);
  EXPECT_THAT(refusal([&] { archive.read("a.csv"); }), HasSubstr("when unpacked"));
}

TEST(Formats, AWorkbooksDatesAreNumbersWithAStyle) {
  EXPECT_EQ(converted(workbook_around(kPriceSheet), {.timezone = "UTC"}),
            "time,day_ahead_price\n2024-01-01T00:00Z,1.234\n2024-01-01T01:00Z,2\n");
  EXPECT_THAT(refused(workbook_around(replaced(kPriceSheet, "<v>2</v>", "<f>A1</f>")), {.timezone = "UTC"}),
              HasSubstr("f, sheet \"Prices\":4: \"=formula"));
  EXPECT_THAT(refused(workbook_around(kPriceSheet), {.sheet = "Other"}), HasSubstr("no sheet \"Other\""));
}

TEST(Formats, AWorkbooksNumbersHaveAPointBesideTextWithAComma) {
  EXPECT_EQ(
      converted(workbook_around(replaced(kPriceSheet, R"(<c r="D4"><v>2</v>)", R"(<c r="D4" t="str"><v>2,5</v>)")),
                {.timezone = "UTC"}),
      "time,day_ahead_price\n2024-01-01T00:00Z,1.234\n2024-01-01T01:00Z,2.5\n");
}

TEST(Formats, GzipHoldsAnyOtherAndCountsAsAnArchive) {
  EXPECT_EQ(converted(gzipped(kPriceDocument)), kRepeated);
  EXPECT_EQ(converted(zipped({{"a.csv.gz", gzipped(kRepeated)}, {"about.json", R"({"by": "me"})"}})), kRepeated);
  EXPECT_THAT(refused(gzipped(kRepeated).substr(0, 30)), HasSubstr("f: the gzip file is cut off"));
  EXPECT_THAT(refused(gzipped(gzipped(gzipped(gzipped(kRepeated))))), HasSubstr("nested more than 3 deep"));
}

TEST(Formats, JsonHoldsRecordsOrColumns) {
  const std::string clean = "time,day_ahead_price\n2024-01-01T00:00Z,1.125\n2024-01-01T01:00Z,2\n";
  for (
      const char* text : {
          R"({"total": 3, "records": [{"TimeUTC": "2024-01-01T02:00:00", "DayAheadPriceEUR": null},
               {"DayAheadPriceEUR": 2, "TimeUTC": "2024-01-01T01:00:00"}, {"TimeUTC": "2024-01-01T00:00:00", "DayAheadPriceEUR": 1.125}]})",
          R"([ {"time": 1704067200, "day_ahead_price": 1.125}, {"time": 1704070800000, "day_ahead_price": "2"}])",
          R"({"time": ["2024-01-01T00:00Z", "2024-01-01T01:00Z"], "day_ahead_price": [1.125, 2]})",
          R"({"data": {"2024-01-01T00:00Z": {"day_ahead_price": 1.125}, "2024-01-01T01:00Z": {"day_ahead_price": 2}}})",
      }) {
    EXPECT_EQ(converted(text), clean) << text;
  }
  EXPECT_THAT(refused("{\"records\": [\n{\"time\": "), HasSubstr("f:2: not valid JSON"));
  EXPECT_THAT(refused(R"({"total": 0, "records": []})"), HasSubstr("needs a list of records"));
  EXPECT_THAT(refused(R"({"time": [1, 2], "day_ahead_price": [1]})"), HasSubstr("differ in length"));
  EXPECT_THAT(refused("{\"a\":" + std::string(100'000, '[')), HasSubstr("nested over"));
}

}  // namespace
}  // namespace hpp::test
