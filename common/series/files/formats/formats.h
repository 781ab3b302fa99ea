#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "series/files/formats/table.h"

// Every format becomes tables of text, which one reader then makes sense of. All throw InputError.
namespace hpp::files {

// Tells the format from the contents, whatever the file's name.
std::vector<Table> tables_in(std::string_view bytes, const std::string& name);

// These take UTF-8.
Table read_delimited(std::string_view text, const std::string& name, Allowance& allowance);
Table read_html_table(std::string_view text, const std::string& name, Allowance& allowance);
// One of ENTSO-E's market documents, or a list of records such as TenneT's.
std::vector<Table> read_xml(std::string_view text, const std::string& name, Allowance& allowance);
// A table for each list of records and each set of columns, if any. The other values become notes above the header.
std::vector<Table> read_json_tables(std::string_view text, const std::string& name, Allowance& allowance);

class ZipArchive;
// One table for each sheet of an .xlsx file. Cells formatted as dates or times become ISO 8601.
std::vector<Table> read_workbook(const ZipArchive& archive, Allowance& allowance);

}  // namespace hpp::files
