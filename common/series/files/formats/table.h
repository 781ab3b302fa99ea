#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hpp::files {

inline constexpr size_t kMostFileBytes = size_t{256} << 20;  // on disk, and again when unpacked
inline constexpr size_t kMostCells = 50'000'000;
inline constexpr size_t kMostRows = 5'000'000;
inline constexpr int kMostColumns = 1000;

// What remains of one file's size limits. An archive's members draw on it together.
struct Allowance {
  size_t unpacked_bytes = kMostFileBytes;
  size_t text_bytes = 2 * kMostFileBytes;
  size_t cells = kMostCells;
  size_t rows = kMostRows;
  size_t members = 10'000;
};

// What a format knows of a cell beyond its text.
enum class CellKind : std::uint8_t {
  text,
  number,    // written with a decimal point, whatever the other cells have
  fraction,  // a number that is shown as a percentage, so that 0.41 is 41 %
};

// Rows of text, whatever the format that they came in. Rows without any text are not kept.
class Table {
 public:
  // `name` is the file's, with the member or sheet. The allowance must last while cells are added.
  Table(std::string name, Allowance& allowance, std::string sheet = "");

  void begin_row(size_t line);
  void add_cell(std::string_view text, CellKind kind = CellKind::text);
  void end_row();

  const std::string& name() const { return name_; }
  const std::string& sheet() const { return sheet_; }
  int rows() const { return static_cast<int>(rows_.size()); }
  int width(int row) const { return rows_[row].width; }  // up to its last cell with text
  // Trimmed. Empty for a column that the row lacks, such as -1.
  std::string_view cell(int row, int column) const;
  CellKind kind(int row, int column) const;
  bool same_cells(int row, int other) const;
  int line(int row) const { return rows_[row].line; }
  [[noreturn]] void fail(int row, const std::string& cause) const;

  // Whether the format itself says that "1.234" is a little over one.
  bool decimal_point = false;

 private:
  struct Row {
    std::uint32_t first_cell = 0;
    int width = 0;
    int line = 0;
  };

  std::string name_;
  std::string sheet_;
  Allowance* allowance_;
  std::string text_;
  std::vector<std::uint32_t> starts_{0};  // of each cell in text_, and the end of the last
  std::vector<CellKind> kinds_;
  std::vector<Row> rows_;
  int added_ = 0;  // cells in this row
};

}  // namespace hpp::files
