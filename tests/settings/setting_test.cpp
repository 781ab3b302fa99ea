#include "settings/setting.h"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <random>

#include "settings/formats.h"
#include "support/files.h"
#include "support/folders.h"
#include "support/refusal.h"

namespace hpp {
namespace {

using test::refusal;
using testing::HasSubstr;
using testing::StartsWith;

Setting toml(const std::string& text) { return {parse_toml(text, "a.toml"), "a.toml"}; }
Setting json(const std::string& text) { return {parse_json(text, "a.json"), "a.json"}; }

TEST(Setting, ReadsTomlAndJsonAlike) {
  EXPECT_EQ(parse_toml("n = 2\nday = 2021-03-28\n[t]\nlist = [1.5, true, 'x']", ""),
            parse_json(R"({"t": {"list": [1.5, true, "x"]}, "n": 2.0, "day": "2021-03-28"})", ""));
  EXPECT_THAT(toml("[p.z]\n[p.a]\n")["p"].keys(), testing::ElementsAre("z", "a"));
}

TEST(Setting, NamesFileLineAndKey) {
  EXPECT_EQ(refusal([] { toml("\n[t]\nx = 1.5")["t"]["x"].number(kShare); }),
            "a.toml:3: t.x: should be a number from 0 to 1, not 1.5");
  EXPECT_EQ(refusal([] { json("{\"t\":\n[1,\n\"2\"\n]}")["t"].numbers(); }),
            "a.json:3: t[1]: should be a number, not \"2\"");
  EXPECT_EQ(refusal([] { json("{\"t\":\n7\n\n}")["t"].flag(); }), "a.json:2: t: should be true or false, not 7");
  EXPECT_EQ(refusal([] { toml("\n[t]")["t"]["x"].integer(1, 9); }),
            "a.toml:2: t.x: is missing; it should be a whole number from 1 to 9");
  EXPECT_THAT(refusal([] { toml("a = 1\nb = "); }), StartsWith("a.toml:2: not valid TOML"));
  EXPECT_THAT(refusal([] { json("{\n\"a\": 1,\n}"); }), StartsWith("a.json:3: not valid JSON"));
  EXPECT_THAT(refusal([] { json(R"({"a": 1, "a": 2})"); }), HasSubstr("appears twice"));
}

TEST(Setting, RefusesNumbersThatAreNotFiniteOrNotWhole) {
  for (const std::string text : {"nan", "inf", "-inf"})
    EXPECT_THAT(refusal([&] { toml("x = " + text)["x"].number(); }), HasSubstr("should be a number"));
  for (const std::string text : {"nan", "2.5", "1e30"})
    EXPECT_THAT(refusal([&] { toml("x = " + text)["x"].integer(0, 9); }), HasSubstr("should be a whole number"));
}

TEST(Setting, SuggestsTheNearestKeyAtAnyDepth) {
  const Setting root = toml("list = [{paths = 1}, {patsh = 2}]");
  for (const Setting& entry : root["list"].items(0, 9)) entry["paths"].otherwise(3).integer(0, 9);
  EXPECT_EQ(refusal([&] { root.finish(); }), "a.toml:1: list[1].patsh: unknown key; did you mean \"paths\"?");
  EXPECT_THAT(refusal([] { toml("colour = 1").expect({"up", "down"}); }), HasSubstr("choose from up, down"));
  EXPECT_THAT(refusal([] { toml("energy = 1").expect({"energy_mwh", "soc"}); }), HasSubstr("mean \"energy_mwh\""));
}

TEST(Setting, RecordsTheDefaultsThatWereUsed) {
  const Setting root = toml("a = 1");
  EXPECT_EQ(root["a"].otherwise(5).number(), 1);
  EXPECT_EQ(root["t"]["b"].otherwise("x").text(), "x");
  const Value full = root.with_defaults();
  EXPECT_EQ(to_json_line(full), R"({"a":1,"t":{"b":"x"}})");
  EXPECT_EQ(full.at("t").line, Value::kDefaulted);
}

TEST(Setting, RefusesWhatExceedsTheLimits) {
  std::string dotted = "a";
  for (int i = 0; i < 9000; ++i) dotted += ".a";
  EXPECT_THAT(refusal([&] { toml(dotted + "=1"); }), HasSubstr("nested over 32 deep"));
  EXPECT_THAT(refusal([&] { toml(dotted + dotted + "=1"); }), HasSubstr("too large"));
  EXPECT_THAT(refusal([] { json(std::string(100'000, '[')); }), HasSubstr("nested over 32 deep"));
  const test::TempFolder folder;
  EXPECT_THAT(refusal([&] { load_toml(folder.write("a", std::string(kMebibyte + 1, ' '))); }), HasSubstr("1 MiB"));
  EXPECT_THAT(refusal([&] { load_toml(folder.path()); }), HasSubstr("Is a directory"));
}

TEST(Override, SetsOneKeyAndKeepsItsNeighbours) {
  Value root = parse_toml("budget = {up = 1, down = 2}\nmode = 'a'", "");
  for (const char* assignment : {"budget.up=8", "mode.draws = 3", "zone=Europe/Oslo", "'a.b'.list=[1, 2]"})
    apply_override(root, assignment);
  EXPECT_EQ(to_json_line(root),
            R"({"budget":{"down":2,"up":8},"mode":{"draws":3},"zone":"Europe/Oslo","a.b":{"list":[1,2]}})");
  EXPECT_THAT(refusal([&] { Setting(root, "a.toml")["budget"]["up"].flag(); }),
              StartsWith("a.toml (command line): budget.up"));
  for (const char* assignment : {"up", "=1", "up=", "up=[1", "up=1\ndown=2", "a..b=1"})
    EXPECT_THAT(refusal([&] { apply_override(root, assignment); }), StartsWith("--set")) << assignment;
}

TEST(Json, ReadsBackEveryNumberAndTextExactly) {
  std::mt19937_64 random(1);
  Value::List list{"quote \" slash \\ line \n tab \t é"};
  while (list.size() < 2000)
    if (const auto number = std::bit_cast<double>(random()); std::isfinite(number)) list.emplace_back(number);
  EXPECT_EQ(parse_json(to_json(list), ""), Value(list));
  EXPECT_EQ(parse_json(to_json_line(list), ""), Value(list));
}

}  // namespace
}  // namespace hpp
