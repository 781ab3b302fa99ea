#include "series/files/formats/records.h"

#include <fmt/format.h>

#include <map>

#include "series/files/formats/text.h"
#include "support/error.h"

namespace hpp::files {
namespace {

void add_record(const Record& record, const std::map<std::string, int>& places, Table& table) {
  table.begin_row(record.line);
  std::map<int, const Field*> cells;
  for (const Field& field : record.fields) {
    if (!trim(field.text).empty() && !cells.emplace(places.at(field.name), &field).second)
      table.fail(table.rows() - 1, "a record has two values for " + excerpt(field.name));
  }
  int added = 0;
  for (const auto& [place, field] : cells) {
    for (; added <= place; ++added) table.add_cell(added == place ? field->text : "", field->kind);
  }
  table.end_row();
}

}  // namespace

Table table_of_records(const std::string& name, const std::vector<std::string>& notes, size_t count,
                       const std::function<Record(size_t)>& record_at, Allowance& allowance) {
  Table table(name, allowance);
  table.decimal_point = true;
  for (const std::string& note : notes) add_record({1, {{"", note}}}, {{"", 0}}, table);
  std::map<std::string, int> places;
  Record header;
  for (size_t i = 0; i < count; ++i) {
    const Record record = record_at(i);
    for (const Field& field : record.fields) {
      if (places.emplace(field.name, places.size()).second) header.fields.push_back({field.name, field.name});
    }
    if (places.size() > kMostColumns)
      throw InputError(fmt::format("{}:{}: more than {} columns", name, record.line, kMostColumns));
  }
  add_record(header, places, table);
  for (size_t i = 0; i < count; ++i) add_record(record_at(i), places, table);
  return table;
}

}  // namespace hpp::files
