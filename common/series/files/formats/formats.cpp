#include "series/files/formats/formats.h"

#include <fmt/format.h>

#include "series/files/formats/text.h"
#include "series/files/formats/zip_archive.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/gzip.h"

namespace hpp::files {
namespace {

constexpr int kMostNesting = 3;  // archives within archives; a workbook counts as one

bool may_hold_data(const std::string& member) {
  if (member.starts_with("__MACOSX/") || member.starts_with('.') || contains(member, "/.")) return false;
  const std::string extension = squash(member.substr(member.rfind('.') + 1));
  return among("csv tsv xml xls xlsx zip json gz", extension);
}

bool is_json(std::string_view text) {
  return text.starts_with('{') || (consume(text, "[") && (trim(text).starts_with('{') || trim(text) == "]"));
}

std::vector<Table> tables_in_text(std::string_view bytes, const std::string& name, Allowance& allowance) {
  const std::string decoded = to_utf8(bytes);
  const std::string_view text = trim(decoded);
  if (text.empty()) throw InputError(name + ": the file is empty");
  if (text.substr(0, 4096).find('\0') != std::string_view::npos) {
    throw InputError(name + ": this is no text, XML, JSON, .xlsx, .zip or .gz file");
  }
  if (is_json(text)) return read_json_tables(decoded, name, allowance);
  const std::string opening = squash(text.substr(0, 2048));
  const bool html = !contains(opening, "marketdocument") && (contains(opening, "html") || opening.starts_with("table"));
  if (text.starts_with('<') && !html) return read_xml(decoded, name, allowance);
  std::vector<Table> tables;
  tables.push_back(text.starts_with('<') ? read_html_table(decoded, name, allowance)
                                         : read_delimited(decoded, name, allowance));
  return tables;
}

void add_tables(std::string_view bytes, const std::string& name, int depth, Allowance& allowance,
                std::vector<Table>& tables) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError(name + ": save this old Excel file as .xlsx or CSV first");
  if (!is_gzip(bytes) && !bytes.starts_with("PK\x03\x04") && !bytes.starts_with("PK\x05\x06")) {
    for (Table& table : tables_in_text(bytes, name, allowance)) tables.push_back(std::move(table));
    return;
  }
  if (depth == kMostNesting) throw InputError(fmt::format("{}: archives nested more than {} deep", name, kMostNesting));
  if (is_gzip(bytes)) {
    const std::string unpacked = gunzip(bytes, name, allowance.unpacked_bytes);
    allowance.unpacked_bytes -= unpacked.size();
    return add_tables(unpacked, name, depth + 1, allowance, tables);
  }
  const ZipArchive archive(bytes, name, allowance);
  if (archive.has("xl/workbook.xml")) {
    for (Table& table : read_workbook(archive, allowance)) tables.push_back(std::move(table));
    return;
  }
  for (const std::string& member : archive.members()) {
    if (may_hold_data(member)) add_tables(archive.read(member), name + "/" += member, depth + 1, allowance, tables);
  }
}

}  // namespace

std::vector<Table> tables_in(std::string_view bytes, const std::string& name) {
  Allowance allowance;
  std::vector<Table> tables;
  add_tables(bytes, name, 0, allowance, tables);
  if (tables.empty())
    throw InputError(
        name +
        ": it holds no time series; JSON needs a list of records, and an archive .csv, .json, .xml or .xlsx files");
  return tables;
}

}  // namespace hpp::files
