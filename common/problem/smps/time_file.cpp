#include "problem/smps/time_file.h"

#include <fmt/format.h>

#include <algorithm>

namespace hpp::smps {
namespace {

class TimeReader {
 public:
  TimeReader(const std::filesystem::path& file, const Core& core)
      : cards_(file),
        core_(core),
        column_stages_(core.model.column_count(), -1),
        row_stages_(core.model.row_count(), -1) {
    if (core.fixed_columns) cards_.use_fixed_columns();
  }

  Periods read() {
    while (cards_.next()) cards_.is_heading() ? read_heading() : read_data();
    if (periods_.names.size() < 2) cards_.fail("PERIODS must list two periods");
    require_periods(column_stages_, core_.columns, "column");
    require_periods(row_stages_, core_.rows, "row");
    place_columns();
    for (int i = 0; i < core_.model.row_count(); ++i) place_row(i);
    return std::move(periods_);
  }

 private:
  void read_heading() {
    section_ = cards_.keyword(0);
    if (section_ != "TIME" && section_ != "NAME" && section_ != "PERIODS" && section_ != "ROWS" &&
        section_ != "COLUMNS") {
      cards_.fail(quote(cards_.word(0)) +
                  " is not a section of a time file: TIME, PERIODS, ROWS or COLUMNS. Lines of data start with a space");
    }
  }

  void read_data() {
    if (section_ != "ROWS" && section_ != "COLUMNS") return read_period();
    cards_.expect_size(2, 2, "a name and a period");
    const auto period = std::ranges::find(periods_.names, cards_.word(1));
    if (period == periods_.names.end()) cards_.fail("PERIODS does not list " + quote(cards_.word(1)));
    const int stage = static_cast<int>(period - periods_.names.begin());
    if (section_ == "COLUMNS") {
      column_stages_[core_.columns.find(cards_, 0, "column")] = stage;
    } else if (!core_.free_rows.contains(cards_.word(0))) {
      row_stages_[core_.rows.find(cards_, 0, "row")] = stage;
    }
  }

  void read_period() {
    const int stage = static_cast<int>(periods_.names.size());
    if (stage == 2) cards_.fail("this is a third period, and hppsolve solves problems of two stages");
    split_line_ = cards_.line();
    periods_.names.push_back(cards_.word(cards_.size() - 1));
    if (cards_.size() == 1) return;  // ROWS and COLUMNS will say what belongs to it
    cards_.expect_size(3, 3, "the period's first column, its first row and its name");
    const int column = core_.columns.find(cards_, 0, "column");
    const auto free_row = core_.free_rows.find(cards_.word(1));
    const int row = free_row != core_.free_rows.end() ? free_row->second : core_.rows.find(cards_, 1, "row");
    if (stage == 1 && (column <= first_column_ || row < first_row_)) {
      cards_.fail("the second period must start after the first in the core file");
    }
    first_column_ = column;
    first_row_ = free_row != core_.free_rows.end() ? 0 : row;
    std::fill(column_stages_.begin() + stage * column, column_stages_.end(), stage);
    std::fill(row_stages_.begin() + stage * row, row_stages_.end(), stage);
  }

  void require_periods(const std::vector<int>& stages, const Names& names, std::string_view kind) const {
    const size_t missing = std::ranges::find(stages, -1) - stages.begin();
    if (missing < stages.size()) cards_.fail(fmt::format("{} {} has no period", kind, quote(names.list[missing])));
  }

  void place_columns() {
    Stages& stages = periods_.stages;
    stages.first.offset = core_.model.offset;
    periods_.columns.resize(column_stages_.size());
    for (const int stage : {0, 1}) {
      if (std::ranges::count(column_stages_, stage) == 0) cards_.fail("each period needs a column");
      for (int j = 0; j < core_.model.column_count(); ++j) {
        if (column_stages_[j] != stage) continue;
        lp::Column column = core_.model.columns[j];
        if (stage == 0) {
          stages.first.add(column);
          column.cost = 0;
        }
        periods_.columns[j] = stages.recourse.add(column).column;
      }
    }
  }

  void place_row(int index) {
    Stages& stages = periods_.stages;
    lp::Row row = core_.model.rows[index];
    for (lp::Term& term : row.terms) {
      if (column_stages_[term.column] > row_stages_[index]) {
        cards_.fail_at(split_line_, fmt::format("row {} of the first period holds column {} of the second",
                                                quote(core_.rows.list[index]), quote(core_.columns.list[term.column])));
      }
      term.column = periods_.columns[term.column];
    }
    std::ranges::sort(row.terms, {}, &lp::Term::column);
    const bool is_first = row_stages_[index] == 0;
    const int place = (is_first ? stages.first : stages.recourse).add(std::move(row));
    periods_.rows.push_back(is_first ? -1 : place);
  }

  Cards cards_;
  const Core& core_;
  Periods periods_;
  std::string section_;
  std::vector<int> column_stages_;
  std::vector<int> row_stages_;
  int first_column_ = -1;
  int first_row_ = 0;
  int split_line_ = 0;
};

}  // namespace

Periods read_time_file(const std::filesystem::path& file, const Core& core) { return TimeReader(file, core).read(); }

}  // namespace hpp::smps
