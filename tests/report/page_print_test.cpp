#include <sstream>

#include "report/page_case.h"

namespace hpp::test {
namespace {

// More rows than a table shows without scrolling, and figures so long that no table fits across the paper.
class PrintedPage : public PageCase {
 protected:
  PrintedPage() {
    add_economics();
    for (int i = 1; i <= 30; ++i)
      add_policy(fmt::format("a_long_policy_name_{}", i), fmt::format("share = {}", i / 31.0));
  }

  // Each figure must stand on a line that begins with its row's name.
  void expect_every_figure_printed() const {
    const Value rows = ask(R"js(
      return [...document.querySelectorAll("table:not(.prose) tbody tr")].map((row) =>
        [row.cells[0], ...row.querySelectorAll("td:not(.text)")].map((cell) => cell.textContent));)js");
    ASSERT_GT(rows.list().size(), 60);
    for (const Paper paper : {Paper::portrait, Paper::landscape}) {
      const std::string text = printed_text(page(), paper);
      std::map<std::string, std::string> lines_of;
      std::istringstream lines(text);
      for (std::string name, rest; lines >> name && std::getline(lines, rest);) lines_of[name] += rest + ' ';
      for (const Value& row : rows.list()) {
        const Words cells = words(row);
        for (size_t i = 1; i < cells.size(); ++i)
          ASSERT_THAT(lines_of[cells.front()], testing::HasSubstr(' ' + cells[i] + ' ')) << cells.front();
      }
      for (const char* word : {"Worst", "present", "economics.discount_rate", "Profit against violations"})
        EXPECT_TRUE(text.find(word) != std::string::npos) << word;
    }
  }
};

TEST_F(PrintedPage, OfABacktestLosesNoRowOrColumn) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(backtest("out", {"--set", "plant.grid.export_mw=90000"}).status, 0);
  expect_every_figure_printed();
}

TEST_F(PrintedPage, OfASweepLosesNoRowOrColumn) {
  SKIP_WITHOUT_BROWSER();
  ASSERT_EQ(sweep({"--vary", "plant.grid.export_mw=90000", "--vary", "plant.wind.capacity_mw=3", "--choose-until",
                   "2021-03-26"})
                .status,
            0);
  expect_every_figure_printed();
}

}  // namespace
}  // namespace hpp::test
