#pragma once

#include <algorithm>
#include <cmath>
#include <ctime>
#include <map>
#include <sstream>

#include "support/folders.h"

// Plain CSV files and their times, read without any of the product's code.
namespace hpp::test {

struct CsvRow {
  std::map<std::string, std::string> cells;

  const std::string& text(const std::string& name) const { return cells.at(name); }
  double operator[](const std::string& name) const { return text(name).empty() ? NAN : std::stod(text(name)); }
  // 2024-03-31T01:00Z or 2024-03-31T03:00:00+02:00.
  time_t time(const std::string& name) const {
    const std::string& stamp = text(name);
    tm parts{};
    strptime(stamp.c_str(), "%Y-%m-%dT%H:%M", &parts);
    return timegm(&parts) - (stamp.back() == 'Z' ? 0 : 3600 * std::stoi(stamp.substr(19, 3)));
  }
};

// Only the rows that begin with `start`.
inline std::vector<CsvRow> csv_rows(const std::filesystem::path& path, const std::vector<std::string>& starts = {""}) {
  std::istringstream lines(read_text(path));
  std::string header;
  std::getline(lines, header);
  std::vector<CsvRow> rows;
  for (std::string line; std::getline(lines, line);) {
    if (std::ranges::none_of(starts, [&](const std::string& start) { return line.starts_with(start); })) continue;
    std::istringstream names(header), cells(line);
    CsvRow& row = rows.emplace_back();
    for (std::string name; std::getline(names, name, ',');) std::getline(cells, row.cells[name], ',');
  }
  return rows;
}

}  // namespace hpp::test
