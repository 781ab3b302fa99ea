#include <algorithm>
#include <map>

#include "series/files/formats/formats.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }

// Comments and lines such as "Latitude:<tab>52" say nothing about the table's separator.
bool is_remark(std::string_view line) { return line.starts_with('#') || contains(line, ":\t"); }

// How many of the first lines agree on a count of `separator` outside quotes, other than none.
int agreeing_lines(std::string_view text, char separator) {
  std::map<int, int> lines_by_count;
  for (text = text.substr(0, 1 << 16); !text.empty();) {
    const std::string_view line(text.begin(), std::ranges::find_if(text, ends_line));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    int count = 0;
    bool quoted = false;
    for (const char c : line) {
      if (c == '"') quoted = !quoted;
      if (c == separator && !quoted) ++count;
    }
    if (!is_remark(line)) ++lines_by_count[count];
  }
  lines_by_count[0] = 0;
  return std::ranges::max_element(lines_by_count, {}, [](const auto& entry) { return entry.second; })->second;
}

// Commas also turn up in numbers and bars in area names, so each must do clearly better than those before it.
char find_separator(std::string_view text) {
  char best = ',';
  int best_lines = 0;
  for (const char separator : {'\t', ';', ',', '|'}) {
    const int lines = agreeing_lines(text, separator);
    if (lines > 2 * best_lines) {
      best = separator;
      best_lines = lines;
    }
  }
  return best;
}

class Scanner {
 public:
  Scanner(std::string_view text, char separator, Table& table) : text_(text), separator_(separator), table_(table) {}

  void read_rows() {
    while (!text_.empty()) {
      table_.begin_row(line_++);
      do {
        read_cell();
      } while (consume(text_, {&separator_, 1}));
      table_.end_row();
      if (!consume(text_, "\r\n") && !text_.empty()) text_.remove_prefix(1);
    }
  }

 private:
  std::string_view take_plain() {
    const auto* end = std::ranges::find_if(text_, [&](char c) { return c == separator_ || ends_line(c); });
    const std::string_view taken(text_.begin(), end);
    text_.remove_prefix(taken.size());
    return taken;
  }

  void read_cell() {
    while (consume(text_, " ")) continue;
    if (!consume(text_, "\"")) return table_.add_cell(take_plain());
    quoted_.clear();
    while (true) {
      const size_t quote = text_.find('"');
      if (quote == std::string_view::npos)
        table_.fail(table_.rows() - 1, "a quote is never closed; is the file cut off?");
      quoted_ += text_.substr(0, quote);
      text_.remove_prefix(quote + 1);
      if (!consume(text_, "\"")) break;
      quoted_ += '"';
    }
    line_ += std::ranges::count(quoted_, '\n');
    table_.add_cell(quoted_ += take_plain());
  }

  std::string_view text_;
  char separator_;
  Table& table_;
  size_t line_ = 1;
  std::string quoted_;
};

}  // namespace

Table read_delimited(std::string_view text, const std::string& name, Allowance& allowance) {
  Table table(name, allowance);
  const char separator = find_separator(text);
  table.decimal_point = separator == ',';
  Scanner(text, separator, table).read_rows();
  return table;
}

}  // namespace hpp::files
