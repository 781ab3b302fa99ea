#include <algorithm>
#include <utility>

#include "series/files/formats/formats.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

std::string without_entities(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    if (consume(text, "&nbsp;") || consume(text, "&#160;")) {
      plain += ' ';
    } else {
      plain += text.front();
      if (!consume(text, "&amp;")) text.remove_prefix(1);
    }
  }
  return plain;
}

}  // namespace

// Nord Pool's ".xls" files are HTML. Only the rows and cells matter, and they need not be well-formed.
Table read_html_table(std::string_view text, const std::string& name, Allowance& allowance) {
  Table table(name, allowance);
  size_t line = 1;
  bool in_row = false;
  bool in_cell = false;
  std::string cell;
  const auto close = [&](bool row_too) {
    if (in_cell) table.add_cell(without_entities(cell));
    if (row_too && std::exchange(in_row, false)) table.end_row();
    in_cell = false;
    cell.clear();
  };
  while (true) {
    const size_t open = text.find('<');
    const size_t end = text.find('>', open);
    if (end == std::string_view::npos) break;
    if (in_cell) cell += text.substr(0, open);
    const std::string_view inside = text.substr(open + 1, end - open - 1);
    const std::string tag = squash(inside.substr(0, inside.find_first_of(" \t\r\n")));
    const bool opens = !inside.starts_with('/');
    line += std::ranges::count(text.substr(0, end), '\n');
    text.remove_prefix(end + 1);
    if (tag == "tr" || tag == "table") close(true);
    if (tag == "tr" && opens) {
      table.begin_row(line);
      in_row = true;
    }
    if (tag == "td" || tag == "th") {
      close(false);
      in_cell = in_row && opens;
    }
  }
  close(true);
  return table;
}

}  // namespace hpp::files
