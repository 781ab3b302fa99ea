#include <fmt/format.h>

#include "series/files/data_file.h"
#include "series/files/row_clocks.h"
#include "series/files/track.h"

namespace hpp::files {
namespace {

// The pieces into which all the series' intervals cut each other.
std::vector<Span> rows_of(const std::vector<FileSeries>& series) {
  std::vector<std::pair<Time, int>> edges;
  for (const FileSeries& one : series) {
    one.values.for_each(one.values.span(), [&](Span interval, double) {
      edges.emplace_back(interval.start, 1);
      edges.emplace_back(interval.end, -1);
    });
  }
  std::ranges::sort(edges);
  std::vector<Span> rows;
  int open = 0;
  for (size_t i = 0; i + 1 < edges.size(); ++i) {
    open += edges[i].second;
    if (open > 0 && edges[i + 1].first > edges[i].first) rows.push_back({edges[i].first, edges[i + 1].first});
  }
  return rows;
}

// Whether the rows' starts alone give their lengths, whatever time zone the reader assumes.
bool starts_suffice(const std::vector<Span>& rows) {
  if (rows.size() < 2) return false;
  std::vector<Time> starts(rows.size());
  std::ranges::transform(rows, starts.begin(), &Span::start);
  return std::ranges::all_of(std::array{"UTC", "Europe/Brussels"}, [&](const char* zone) {
    return std::ranges::equal(lengths_from_starts(starts, TimeZone(zone)), rows, {}, {}, &Span::seconds);
  });
}

}  // namespace

std::string clean_text(const std::vector<FileSeries>& series) {
  const std::vector<Span> rows = rows_of(series);
  const bool with_ends = !starts_suffice(rows);
  std::string text = with_ends ? "time,end" : "time";
  for (const FileSeries& one : series) (text += ',') += info(one.series).name;
  text += '\n';
  for (const Span& row : rows) {
    text += utc_text(row.start);
    if (with_ends) text += ',' + utc_text(row.end);
    for (const FileSeries& one : series) {
      text += ',';
      one.values.for_each(row, [&](Span interval, double value) {
        if (!is_missing(value)) text += fmt::format("{}", value_of_piece(one.series, interval, value, row));
      });
    }
    text += '\n';
  }
  return text;
}

}  // namespace hpp::files
