#include <fmt/format.h>

#include <set>

#include "series/files/data_file.h"
#include "series/files/row_clocks.h"
#include "series/files/track.h"

namespace hpp::files {
namespace {

using IssueColumns = std::map<SeriesKey, const TimeSeries*>;

// The pieces into which all the series' intervals cut each other.
std::vector<Span> rows_of(const IssueColumns& series) {
  std::vector<std::pair<Time, int>> edges;
  for (const auto& [key, values] : series) {
    values->for_each(values->span(), [&](Span interval, double) {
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
  if (rows.size() < 2 || std::ranges::any_of(rows, [](Span row) { return row.start % kMinute != 0; })) return false;
  std::vector<Time> starts(rows.size());
  std::ranges::transform(rows, starts.begin(), &Span::start);
  return std::ranges::all_of(std::array{"UTC", "Europe/Brussels"}, [&](const char* zone) {
    return std::ranges::equal(lengths_from_starts(starts, TimeZone(zone)), rows, {}, {}, &Span::seconds);
  });
}

// Whether a reader could take a value before empty cells for that of a whole hour.
bool looks_hourly(const TimeSeries& values, const std::vector<Span>& rows) {
  std::vector<Span> valued;
  std::vector<Span> empty;
  for (const Span& row : rows) (values.gaps(row).empty() ? valued : empty).push_back(row);
  return widen_to_hours(valued, empty, false);
}

bool needs_ends(const IssueColumns& columns) {
  const std::vector<Span> rows = rows_of(columns);
  return !starts_suffice(rows) ||
         std::ranges::any_of(columns, [&](const auto& column) { return looks_hourly(*column.second, rows); });
}

std::string cells_of(Span row, const std::set<SeriesKey>& keys, const IssueColumns& columns) {
  std::string text;
  for (const SeriesKey& key : keys) {
    text += ',';
    if (!columns.contains(key)) continue;
    columns.at(key)->for_each(row, [&](Span interval, double value) {
      if (!is_missing(value)) text += fmt::format("{}", value_of_piece(key.series, interval, value, row));
    });
  }
  return text;
}

}  // namespace

std::string clean_text(const std::vector<FileSeries>& series) {
  std::set<SeriesKey> keys;
  std::map<std::optional<Time>, IssueColumns> issues{{std::nullopt, {}}};
  for (const FileSeries& one : series) {
    keys.insert(one.key);
    issues[one.issued][one.key] = &one.values;
  }
  const bool with_issues = issues.size() > 1;
  const bool with_ends = with_issues || needs_ends(issues.begin()->second);
  std::string text = with_issues ? "time,end,issue_time" : with_ends ? "time,end" : "time";
  for (const SeriesKey& key : keys) text += ',' + key.name();
  text += '\n';
  for (const auto& [issued, columns] : issues) {
    for (const Span& row : rows_of(columns)) {
      text += utc_text(row.start);
      if (with_ends) text += ',' + utc_text(row.end);
      if (with_issues) text += ',' + (issued ? utc_text(*issued) : "");
      text += cells_of(row, keys, columns) + '\n';
    }
  }
  return text;
}

}  // namespace hpp::files
