#include "series/files/row_stamps.h"

#include <algorithm>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

ReserveProduct product_in(const Table& table, int row, int column) {
  const std::optional<ReserveProduct> product = parse_product(table.cell(row, column));
  if (!product) table.fail(row, excerpt(table.cell(row, column)) + " is no product such as POS_00_04 or NEG_001");
  return *product;
}

void take_zone_cell(std::string_view cell, Stamp& stamp) {
  const std::string label = squash(cell.substr(0, 20));
  if (const std::string_view zone = zone_of_label(label); !zone.empty()) {
    stamp.zone = zone;
    if (label.size() <= 4) stamp.summer = label.size() == 4;
  } else if (cell.starts_with("Europe/") || cell.starts_with("UTC+") || cell.starts_with("UTC-")) {
    stamp.zone = cell;
  }
}

// A column that says CET all through may mean the fixed offset, if the setting says so.
int zone_column(const Table& table, const Layout& layout, const FileOptions& options) {
  const int column = layout.find(Role::zone);
  const auto says_cet = [&](int row) { return squash(table.cell(row, column)) == "cet"; };
  return options.timezone.starts_with("UTC+") && std::ranges::all_of(layout.rows, says_cet) ? -1 : column;
}

void add_hours(const ReserveProduct& product, StampRange& range) {
  if (!product.end_hour) return;
  range.start.seconds = product.first * kHour;
  range.end = Stamp{range.end ? range.end->date : std::nullopt, *product.end_hour * kHour};
}

int numbers_column(const Table& table, const Layout& layout) {
  const auto is_whole = [&](int row) { return is_whole_hour(table.cell(row, layout.clock)); };
  return std::ranges::all_of(layout.rows, is_whole) ? layout.clock : layout.period;
}

}  // namespace

StampRange stamps_in(const Table& table, int row, int column, const Layout& layout) {
  const std::optional<StampRange> range = layout.stamps(table, row, column);
  if (!range) table.fail(row, excerpt(table.cell(row, column)) + " is no time; write it like 2024-03-31T01:00+01:00");
  return *range;
}

RowStamps::RowStamps(const Table& table, const Layout& layout, const FileOptions& options)
    : table_(table),
      layout_(layout),
      zone_(zone_column(table, layout, options)),
      product_(layout.clock < 0 && layout.period < 0 ? layout.find(Role::product) : -1),
      numbers_(numbers_column(table, layout)) {}

StampRange RowStamps::range(int row) const {
  StampRange range = stamps_in(table_, row, layout_.start, layout_);
  if (!range.start.date) table_.fail(row, excerpt(table_.cell(row, layout_.start)) + " has no date");
  if (layout_.clock >= 0 && numbers_ < 0) {
    const StampRange clock = stamps_in(table_, row, layout_.clock, layout_);
    range.start.seconds = clock.start.seconds;
    range.end = clock.end;
  }
  if (!table_.cell(row, layout_.end).empty()) range.end = stamps_in(table_, row, layout_.end, layout_).start;
  if (product_ >= 0 && !range.start.seconds) add_hours(product_in(table_, row, product_), range);
  if (zone_ >= 0 && range.start.zone.empty()) take_zone_cell(table_.cell(row, zone_), range.start);
  return range;
}

std::optional<int> RowStamps::number(int row, const StampRange& range) const {
  if (product_ >= 0 && !range.start.seconds) return product_in(table_, row, product_).first;
  if (numbers_ < 0) return std::nullopt;
  const std::optional<int> number = parse_whole(table_.cell(row, numbers_));
  if (!number) table_.fail(row, excerpt(table_.cell(row, numbers_)) + " is no period's number");
  return number;
}

}  // namespace hpp::files
