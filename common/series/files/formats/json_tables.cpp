#include <fmt/format.h>

#include <algorithm>

#include "series/files/formats/formats.h"
#include "series/files/formats/records.h"
#include "series/files/formats/stamp.h"
#include "settings/formats.h"
#include "support/error.h"

namespace hpp::files {
namespace {

constexpr size_t kMostJsonNotes = 150;
constexpr size_t kMostJsonTables = 100;

bool is_scalar(const Value& value) { return !value.is_table() && !value.is_list(); }

Field field_of(const std::string& name, const Value& value) {
  if (value.is_number()) return {name, fmt::format("{}", value.number()), CellKind::number};
  return {name, value.is_text() ? value.text() : value.is_flag() ? to_json_line(value) : ""};
}

Record record_of(const Value& object) {
  Record record{static_cast<size_t>(object.line)};
  for (const auto& [key, value] : object.table()) {
    if (is_scalar(value)) record.fields.push_back(field_of(key, value));
  }
  return record;
}

// [{"time": ..., "price": ...}, ...]
bool is_record_list(const Value& value) {
  return value.is_list() && !value.list().empty() && std::ranges::all_of(value.list(), &Value::is_table);
}

// {"time": [...], "price": [...]}
bool is_column_set(const Value& value) {
  return value.is_table() && value.table().size() >= 2 && std::ranges::all_of(value.table(), [](const auto& member) {
           return member.value.is_list() && std::ranges::all_of(member.value.list(), is_scalar);
         });
}

// {"2024-01-01 00:00": {"price": ...}, ...}
bool is_keyed_by_time(const Value& value) {
  return value.is_table() && !value.table().empty() && std::ranges::all_of(value.table(), [](const auto& member) {
           const std::optional<StampRange> range = parse_stamps(member.key);
           return member.value.is_table() && range && range->start.date;
         });
}

// The parts of a document that are tables, and all else as notes of the form "key: value".
struct JsonParts {
  std::vector<const Value*> tables;
  std::vector<std::string> notes;

  void add(const std::string& key, const Value& value) {
    if (is_record_list(value) || is_column_set(value) || is_keyed_by_time(value)) return tables.push_back(&value);
    if (is_scalar(value) && notes.size() < kMostJsonNotes)
      notes.push_back(key.substr(0, 200) + ": " + field_of(key, value).text.substr(0, 200));
    if (!value.is_table()) return;
    for (const Value::Member& member : value.table()) add(member.key, member.value);
  }
};

size_t count_records(const Value& value, const std::string& name) {
  if (!is_column_set(value)) return value.is_list() ? value.list().size() : value.table().size();
  const size_t count = value.table().front().value.list().size();
  for (const auto& [key, column] : value.table()) {
    if (column.list().size() != count)
      throw InputError(fmt::format("{}:{}: the lists of one table differ in length", name, column.line));
  }
  return count;
}

Record record_at(const Value& value, size_t place) {
  if (value.is_list()) return record_of(value.list()[place]);
  if (value.table().front().value.is_table()) {
    Record record = record_of(value.table()[place].value);
    record.fields.insert(record.fields.begin(), {"time", value.table()[place].key});
    return record;
  }
  Record record{static_cast<size_t>(value.table().front().value.list()[place].line)};
  for (const auto& [key, column] : value.table()) record.fields.push_back(field_of(key, column.list()[place]));
  return record;
}

}  // namespace

std::vector<Table> read_json_tables(std::string_view text, const std::string& name, Allowance& allowance) {
  const Value root = parse_json(text, name);
  JsonParts parts;
  parts.add("", root);
  if (parts.tables.size() > kMostJsonTables)
    throw InputError(fmt::format("{}: more than {} lists of records", name, kMostJsonTables));
  std::vector<Table> tables;
  tables.reserve(parts.tables.size());
  for (const Value* part : parts.tables) {
    const auto record = [&](size_t place) { return record_at(*part, place); };
    tables.push_back(table_of_records(name, parts.notes, count_records(*part, name), record, allowance));
  }
  return tables;
}

}  // namespace hpp::files
