#include "series/files/formats/table.h"

#include <fmt/format.h>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files {

Table::Table(std::string name, Allowance& allowance, std::string sheet)
    : name_(std::move(name)), sheet_(std::move(sheet)), allowance_(&allowance) {}

void Table::begin_row(size_t line) {
  rows_.push_back({static_cast<std::uint32_t>(starts_.size() - 1), 0, static_cast<int>(line)});
  added_ = 0;
}

void Table::add_cell(std::string_view text, CellKind kind) {
  text = trim(text);
  ++added_;
  if (text.empty()) return;
  Row& row = rows_.back();
  if (added_ > kMostColumns) fail(rows() - 1, fmt::format("more than {} columns", kMostColumns));
  const size_t cells = added_ - row.width;
  if (cells > allowance_->cells || text.size() > allowance_->text_bytes) {
    fail(rows() - 1,
         fmt::format("more than {} cells or {} MB of text; split the file", kMostCells, Allowance().text_bytes >> 20));
  }
  allowance_->cells -= cells;
  allowance_->text_bytes -= text.size();
  starts_.insert(starts_.end(), cells - 1, static_cast<std::uint32_t>(text_.size()));
  text_ += text;
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
  kinds_.resize(starts_.size() - 1, CellKind::text);
  kinds_.back() = kind;
  row.width = added_;
}

void Table::end_row() {
  if (rows_.back().width == 0) return rows_.pop_back();
  if (allowance_->rows == 0) fail(rows() - 1, fmt::format("more than {} rows; split the file", kMostRows));
  --allowance_->rows;
}

std::string_view Table::cell(int row, int column) const {
  if (column < 0 || column >= width(row)) return {};
  const size_t index = rows_[row].first_cell + column;
  return std::string_view(text_).substr(starts_[index], starts_[index + 1] - starts_[index]);
}

CellKind Table::kind(int row, int column) const {
  return column < 0 || column >= width(row) ? CellKind::text : kinds_[rows_[row].first_cell + column];
}

bool Table::same_cells(int row, int other) const {
  if (width(row) != width(other)) return false;
  for (int column = 0; column < width(row); ++column) {
    if (cell(row, column) != cell(other, column)) return false;
  }
  return true;
}

void Table::fail(int row, const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: {}", name_, line(row), cause));
}

}  // namespace hpp::files
