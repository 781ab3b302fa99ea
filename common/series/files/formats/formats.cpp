#include "series/files/formats/formats.h"

#include <fmt/format.h>

#include "series/files/formats/text.h"
#include "series/files/formats/zip_archive.h"
#include "support/encoding.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr int kMostNesting = 3;  // archives within archives; a workbook counts as one

bool may_hold_data(const std::string& member) {
  if (member.starts_with("__MACOSX/") || member.starts_with('.') || contains(member, "/.")) return false;
  const std::string extension = squash(member.substr(member.rfind('.') + 1));
  return among("csv tsv xml xls xlsx zip", extension);
}

void add_text(std::string_view bytes, const std::string& name, Allowance& allowance, std::vector<Table>& tables) {
  const std::string decoded = to_utf8(bytes);
  const std::string_view text = trim(decoded);
  if (text.empty()) throw InputError(name + ": the file is empty");
  if (text.substr(0, 4096).find('\0') != std::string_view::npos) {
    throw InputError(name + ": this is no text, XML, .xlsx or .zip file");
  }
  if (text.starts_with('{') || text.starts_with("[{"))
    throw InputError(name + ": JSON is not read; download it as CSV");
  if (!text.starts_with('<')) return tables.push_back(read_delimited(decoded, name, allowance));
  const std::string opening = squash(text.substr(0, 2048));
  if (!contains(opening, "marketdocument") && (contains(opening, "html") || opening.starts_with("table"))) {
    return tables.push_back(read_html_table(decoded, name, allowance));
  }
  for (Table& table : read_entsoe_xml(decoded, name, allowance)) tables.push_back(std::move(table));
}

void add_tables(std::string_view bytes, const std::string& name, int depth, Allowance& allowance,
                std::vector<Table>& tables) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError(name + ": save this old Excel file as .xlsx or CSV first");
  if (bytes.starts_with("\x1F\x8B")) throw InputError(name + ": unpack this gzip file first");
  if (!bytes.starts_with("PK\x03\x04") && !bytes.starts_with("PK\x05\x06"))
    return add_text(bytes, name, allowance, tables);
  if (depth == kMostNesting) throw InputError(fmt::format("{}: archives nested more than {} deep", name, kMostNesting));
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
  if (tables.empty()) throw InputError(name + ": it holds no time series; an archive needs .csv, .xml or .xlsx files");
  return tables;
}

}  // namespace hpp::files
