#include "report/page_case.h"

namespace hpp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

class SweepPage : public PageCase {};

TEST_F(SweepPage, LeadsWithTheBestNetPresentValueAndNotTheBestProfit) {
  SKIP_WITHOUT_BROWSER();
  add_economics();
  ASSERT_EQ(
      sweep({"--policy", "forecast", "--vary", "plant.grid.export_mw,plant.wind.capacity_mw=[1,1],[2,10],[4,500]"})
          .status,
      0);
  const Value seen = ask(R"js(
    const title = "Net present value by setting";
    const name = document.querySelector("#worth td");
    const results = stored("results");
    results.rows[1].method = "perfect"; // which the fake scheme lacks
    return { order: rankedRows(results, namedRows(results)).map((row) => row.cells[1]),
             first: texts(".verdict")[0], values: column("#worth", "Net present value (EUR)"),
             marked: texts("#worth .marked .text"), profits: column("#ranking", "Profit (EUR)"),
             settings: chart(title).scales.y.ticks.map((tick) => tick.label), tip: tooltip(title, 0, 2),
             best: series(title, "the best").data.map(({ x, y }) => ({ x, y })), layout: layoutFaults(),
             phone: [keepsNamesInView("#worth"), name.dataset.setting, getComputedStyle(name, "::after").display] };)js");
  EXPECT_THAT(seen.at("first").text(),
              StartsWith("The best by net present value is forecast with plant.grid.export_mw = 2,"));
  EXPECT_THAT(words(seen.at("values")), ElementsAre("+102,347", "+55,174", "−275,306"));
  EXPECT_THAT(words(seen.at("profits")), ElementsAre("3,078", "1,539", "6,156"));
  EXPECT_THAT(words(seen.at("order")), ElementsAre("1, 1", "4, 500", "2, 10"));
  EXPECT_THAT(words(seen.at("marked")), ElementsAre("forecast", "2, 10"));
  EXPECT_THAT(words(seen.at("settings")), ElementsAre("1, 1", "2, 10", "4, 500"));
  EXPECT_EQ(to_json_line(seen.at("best")), R"([{"x":102347,"y":1}])");
  EXPECT_THAT(seen.at("tip").text(), StartsWith("forecast at 4, 500: −275,306 EUR, with a P90 of −"));
  EXPECT_EQ(to_json_line(seen.at("phone")), R"([true,"2, 10","block"])");
  EXPECT_EQ(to_json_line(seen.at("layout")), "[]");
}

TEST_F(SweepPage, SortsByAnyColumnAndDoesNotRankARowThatLacksADay) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(sweep({"--set", "policy.other.fault=fail", "--set", "policy.forecast.share=0.75", "--vary",
                   "policy.other.share,policy.other.faulty_days=[0.25,'none'],[0.5,'none'],[1,'2021-03-22']"})
                .status,
            1);
  const Value seen = ask(R"js(
    const profits = () => column("#ranking", "Profit (EUR)").join(" ");
    const sorted = (cell) => (cell.querySelector("button").click(), `${cell.ariaSort} ${profits()}`);
    const [lead, profit] = ["Lead (EUR)", "Profit (EUR)"].map((text) => heading("#ranking", text));
    const setting = document.querySelectorAll("#ranking th")[1];
    const button = profit.querySelector("button");
    button.focus();
    return { orders: [profits(), ...[profit, profit, lead, lead, setting].map(sorted)],
             focused: document.activeElement === button, text: texts(".verdict, #ranking .alert"),
             drawn: series("Profit by", "other").data };)js");
  EXPECT_THAT(words(seen.at("orders")),
              ElementsAre("2,309 1,539 770 2,984", "descending 2,984 2,309 1,539 770",
                          "ascending 770 1,539 2,309 2,984", "descending 2,984 1,539 770 2,309",
                          "ascending 770 1,539 2,984 2,309", "ascending 770 1,539 2,984 2,309"));
  EXPECT_TRUE(seen.at("focused").flag());
  EXPECT_THAT(words(seen.at("text")),
              ElementsAre(HasSubstr("Profit leaves out the price"), HasSubstr("Days are missing in 1 row")));
  EXPECT_EQ(to_json_line(seen.at("drawn")), "[769.5,1539,null]");
}

}  // namespace
}  // namespace hpp::test
