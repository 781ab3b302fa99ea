#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <regex>

#include "series/files/formats/text.h"
#include "series/files/layout.h"

namespace hpp::files {
namespace {

constexpr size_t kLongestClause = 200;
constexpr size_t kMostStatements = 5000;

// What the notes say of each subject: "electricity in kW", "P: power (W)", "GHI [Wh/m2]". The subjects are squashed.
class Statements {
 public:
  Statements(const Table& table, const std::vector<int>& rows) {
    for (const int row : rows) {
      if (table.width(row) == 2) add(fmt::format("{:.200}: {:.200}", table.cell(row, 0), table.cell(row, 1)));
      for (int column = 0; column < table.width(row); ++column) {
        const std::string_view cell = table.cell(row, column).substr(0, 10 * kLongestClause);
        add_clauses(cell);
        if (cell.size() > 30 || !among("utcoffsetseconds utcoffset timezone", squash(cell))) continue;
        // Open-Meteo and others have the value below its name.
        for (int below = row + 1; below < std::min(row + 3, table.rows()); ++below)
          said_.emplace(squash(cell), table.cell(below, column).substr(0, kLongestClause));
      }
    }
  }

  // The first result of `parse` on what is said of one of the subjects.
  template <class Parse>
  auto first(std::string_view subjects, Parse parse) const -> decltype(parse("")) {
    while (!subjects.empty()) {
      for (auto [at, end] = said_.equal_range(std::string(take_word(subjects))); at != end; ++at) {
        if (auto found = parse(at->second)) return found;
      }
    }
    return std::nullopt;
  }

 private:
  void add_clauses(std::string_view text) {
    while (!text.empty()) {
      const std::string_view clause = text.substr(0, text.find_first_of(",;{}"));
      text.remove_prefix(std::min(text.size(), clause.size() + 1));
      add(std::string(clause.substr(0, kLongestClause)));
    }
  }

  void add(std::string clause) {
    if (++clauses_ > kMostStatements) return;
    std::erase(clause, '"');
    std::string_view text = clause;
    text.remove_prefix(std::min(text.size(), text.find_first_not_of("# 0123456789.")));
    for (const std::string_view mark : {":", "=", ". ", " in ", " are ", " [", " ("}) {
      const size_t at = text.find(mark);
      if (at == std::string_view::npos) continue;
      std::string_view rest = trim(text.substr(at + (mark.ends_with('[') || mark.ends_with('(') ? 1 : mark.size())));
      if (consume(rest, ":")) rest = trim(rest);
      const std::string subject = squash(text.substr(0, at));
      if (mark == ":" && among("unit units", subject)) add(std::string(rest));  // "Units: time in UTC"
      said_.emplace(subject.starts_with("nominalpower") && subject.ends_with("kwp") ? "peakpower" : subject, rest);
    }
  }

  std::multimap<std::string, std::string> said_;
  size_t clauses_ = 0;
};

// A sentence may name units in passing, so one that is not known counts only in brackets or alone.
std::optional<WrittenUnit> noted_unit(std::string text) {
  std::string rest = text;
  if (std::optional<WrittenUnit> unit = take_bracketed_unit(rest); unit && !known_area(text)) return unit;
  const std::optional<WrittenUnit> unit = parse_unit(text);
  return std::ranges::count(text, ' ') <= 2 ? unit : std::nullopt;
}

std::optional<std::string> offset_zone(double seconds) {
  if (std::abs(seconds) > 14 * kHour || std::fmod(seconds, kMinute) != 0) return std::nullopt;
  return seconds == 0 ? "UTC" : (seconds < 0 ? "UTC-" : "UTC+") + clock_text(static_cast<int>(std::abs(seconds)));
}

std::optional<std::string> noted_zone(const std::string& text) {
  static const std::regex kOffset(R"((?:in |\()?(?:UTC|GMT)? ?([+-])(\d\d?)(?::?(\d\d))?(?: ?h)?\)?\.?)");
  static const std::regex kName(R"((?:Europe|America|Asia|Africa|Australia|Atlantic|Pacific|Etc)/[\w/+-]+)");
  std::smatch parts;
  if (std::regex_match(text, parts, kOffset)) {
    const int seconds = *parse_count(parts.str(2)) * kHour + parse_count(parts.str(3)).value_or(0) * kMinute;
    return offset_zone(parts.str(1) == "-" ? -seconds : seconds);
  }
  if (std::regex_match(text, kName)) return text;
  std::string_view label = text;
  consume(label, "in ");
  if (squash(label).starts_with("universaltime")) return "UTC";
  const std::string_view zone = zone_of_label(squash(label));
  return zone.empty() ? std::nullopt : std::optional(std::string(zone));
}

std::string zone_in(const Statements& said, const std::string& time_heading) {
  const auto in_units_of = [](int seconds) {
    return [seconds](const std::string& text) {
      const std::optional<double> count = parse_number(text, '.');
      return count ? offset_zone(*count * seconds) : noted_zone(text);
    };
  };
  std::optional<std::string> zone = said.first("utcoffsetseconds", in_units_of(1));
  if (!zone) zone = said.first(squash(time_heading), noted_zone);
  if (!zone) zone = said.first("utcoffset utcoffseth utcoffsethours", in_units_of(kHour));
  if (!zone) zone = said.first("timezone zeitzone tz", in_units_of(kHour));
  if (!zone) zone = said.first("times alltimes timestamps timereference", noted_zone);
  return zone.value_or("");
}

// renewables.ninja and PVGIS give theirs in kW.
std::optional<double> capacity_in(const Statements& said, const Layout& layout) {
  const std::optional<double> kw = said.first(layout.find("electricity") >= 0 ? "capacity" : "peakpower",
                                              [](const std::string& text) { return parse_number(text, '.'); });
  return kw > 1e-3 ? std::optional(*kw / 1000) : std::nullopt;
}

}  // namespace

void read_notes(const Table& table, const std::vector<int>& rows, Layout& layout) {
  const Statements said(table, rows);
  for (Column& column : layout.columns) {
    WrittenUnit& unit = column.heading.unit;
    if (column.role.role == Role::none && unit.measure == Measure::unstated)
      unit = said.first(squash(column.name), noted_unit).value_or(unit);
  }
  layout.notes = {zone_in(said, layout.columns[layout.start].name),
                  said.first("unit units einheit values allvalues prices allprices", noted_unit),
                  capacity_in(said, layout)};
}

}  // namespace hpp::files
