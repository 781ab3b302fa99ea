#include <fmt/format.h>

#include <cmath>
#include <map>

#include "series/files/formats/formats.h"
#include "series/files/formats/text.h"
#include "series/files/formats/xml.h"
#include "series/files/formats/zip_archive.h"
#include "support/calendar.h"
#include "support/encoding.h"

namespace hpp::files {
namespace {

enum class Shown : std::uint8_t { number, percent, date, time };  // `time` has a clock, with or without a date

Shown shown_by_code(std::string_view code) {
  std::string letters;
  char closing = 0;
  for (size_t i = 0; i < code.size(); ++i) {
    if (closing != 0) {
      if (code[i] == closing) closing = 0;
    } else if (code[i] == '\\' || code[i] == '_') {
      ++i;
    } else if (code[i] == '"' || code[i] == '[') {
      closing = code[i] == '"' ? '"' : ']';
    } else {
      letters += to_lower(code[i]);
    }
  }
  if (contains(letters, "%")) return Shown::percent;
  if (letters.find_first_of("0#") != std::string::npos && !contains(letters, "ss")) return Shown::number;
  if (contains(letters, "h") || contains(letters, ":mm")) return Shown::time;
  const std::string fields = squash(letters);
  const bool short_date = !fields.empty() && fields.find_first_not_of("dmy") == std::string::npos;
  return short_date || contains(letters, "yy") || contains(letters, "dd") ? Shown::date : Shown::number;
}

Shown shown_by_builtin(int format) {
  if (format == 9 || format == 10) return Shown::percent;
  if (format >= 14 && format <= 17) return Shown::date;
  return (format >= 18 && format <= 22) || (format >= 45 && format <= 47) ? Shown::time : Shown::number;
}

std::string rich_text(pugi::xml_node item) {
  std::string text = xml::child(item, "t").text().get();
  for (const pugi::xml_node run : xml::children(item, "r")) text += xml::child(run, "t").text().get();
  return text;
}

// 0 for "A7", 27 for "AB7".
int column_of(std::string_view reference) {
  int number = 0;
  for (const char letter : reference.substr(0, 3)) {
    if (!is_letter(letter)) break;
    number = number * 26 + to_lower(letter) - 'a' + 1;
  }
  return number - 1;
}

class Workbook {
 public:
  explicit Workbook(const ZipArchive& archive) : archive_(archive), book_(part("xl/workbook.xml")) {
    const std::string_view from_1904 = xml::attribute(xml::child(book_.document_element(), "workbookPr"), "date1904");
    epoch_serial_ = from_1904 == "1" || from_1904 == "true" ? 24107 : 25569;
    if (archive.has("xl/sharedStrings.xml")) {
      const pugi::xml_document strings = part("xl/sharedStrings.xml");
      for (const pugi::xml_node item : xml::children(strings.document_element(), "si"))
        strings_.push_back(rich_text(item));
    }
    if (archive.has("xl/styles.xml")) read_styles(part("xl/styles.xml").document_element());
  }

  std::vector<Table> sheets(Allowance& allowance) const {
    std::map<std::string, std::string, std::less<>> members;
    const pugi::xml_document relations = part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node relation : xml::children(relations.document_element(), "Relationship")) {
      const std::string target(xml::attribute(relation, "Target"));
      members[std::string(xml::attribute(relation, "Id"))] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    std::vector<Table> tables;
    for (const pugi::xml_node sheet : xml::children(xml::child(book_.document_element(), "sheets"), "sheet")) {
      const std::string name(xml::attribute(sheet, "name"));
      const pugi::xml_document cells = part(members[std::string(xml::attribute(sheet, "id"))]);
      Table& table = tables.emplace_back(archive_.name() + ", sheet " + excerpt(name), allowance, name);
      table.decimal_point = true;
      read_rows(xml::child(cells.document_element(), "sheetData"), table);
    }
    return tables;
  }

 private:
  pugi::xml_document part(const std::string& member) const {
    return xml::parse(to_utf8(archive_.read(member)), archive_.name() + "/" + member);
  }

  void read_styles(pugi::xml_node styles) {
    std::map<std::string_view, Shown> custom;
    for (const pugi::xml_node format : xml::children(xml::child(styles, "numFmts"), "numFmt")) {
      custom[xml::attribute(format, "numFmtId")] = shown_by_code(xml::attribute(format, "formatCode"));
    }
    for (const pugi::xml_node style : xml::children(xml::child(styles, "cellXfs"), "xf")) {
      const std::string_view format = xml::attribute(style, "numFmtId");
      styles_.push_back(custom.contains(format) ? custom[format] : shown_by_builtin(parse_count(format).value_or(0)));
    }
  }

  void read_rows(pugi::xml_node data, Table& table) const {
    size_t line = 0;
    for (const pugi::xml_node row : xml::children(data, "row")) {
      line = parse_count(xml::attribute(row, "r")).value_or(line + 1);
      table.begin_row(line);
      int place = -1;
      int added = 0;
      for (const pugi::xml_node cell : xml::children(row, "c")) {
        place = std::max(place + 1, column_of(xml::attribute(cell, "r")));
        const std::string text = text_of(cell, table);
        if (trim(text).empty()) continue;
        for (; added <= place; ++added) table.add_cell(added == place ? text : "", kind_of(cell));
      }
      table.end_row();
    }
  }

  // Nothing for a cell that holds no number.
  std::optional<Shown> shown_of(pugi::xml_node cell) const {
    const std::string_view type = xml::attribute(cell, "t");
    if (!type.empty() && type != "n") return std::nullopt;
    const size_t style = parse_count(xml::attribute(cell, "s")).value_or(0);
    return style < styles_.size() ? styles_[style] : Shown::number;
  }

  CellKind kind_of(pugi::xml_node cell) const {
    const std::optional<Shown> shown = shown_of(cell);
    return shown == Shown::percent ? CellKind::fraction : shown == Shown::number ? CellKind::number : CellKind::text;
  }

  std::string text_of(pugi::xml_node cell, const Table& table) const {
    const std::string_view type = xml::attribute(cell, "t");
    const std::string_view value = xml::text(cell, "v");
    if (type == "inlineStr") return rich_text(xml::child(cell, "is"));
    if (type == "s") {
      const size_t index = parse_count(value).value_or(strings_.size());
      if (index >= strings_.size()) table.fail(table.rows() - 1, "the workbook is damaged: a cell's text is missing");
      return strings_[index];
    }
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (value.empty() && !xml::child(cell, "f").empty() && type != "str") return "=formula without a saved result";
    const Shown shown = shown_of(cell).value_or(Shown::number);
    const std::optional<double> serial = shown < Shown::date ? std::nullopt : parse_number(value, '.');
    return serial && *serial >= 0 && *serial < 1e6 ? moment_text(*serial, shown) : std::string(value);
  }

  // To the minute: dates that were filled down drift by fractions of a second.
  std::string moment_text(double serial, Shown shown) const {
    const ClockTime seconds = std::llround(serial * 24 * 60) * kMinute;
    if (seconds <= kClockDay) return fmt::format("{:02}:{:02}", seconds / kHour, seconds % kHour / kMinute);
    const std::string text = utc_text(seconds - ClockTime{epoch_serial_} * kClockDay);
    return text.substr(0, shown == Shown::date && seconds % kClockDay == 0 ? 10 : 16);
  }

  const ZipArchive& archive_;
  pugi::xml_document book_;
  int epoch_serial_ = 0;  // the workbook's serial number for 1970-01-01
  std::vector<std::string> strings_;
  std::vector<Shown> styles_;
};

}  // namespace

std::vector<Table> read_workbook(const ZipArchive& archive, Allowance& allowance) {
  return Workbook(archive).sheets(allowance);
}

}  // namespace hpp::files
