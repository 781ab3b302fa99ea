#include "settings/value.h"

#include <algorithm>
#include <utility>

#include "support/error.h"

namespace hpp {
namespace {

template <class Kind, class Content>
auto& get(Content& content, const char* name) {
  auto* held = std::get_if<Kind>(&content);
  if (!held) throw Error(std::string("expected ") + name);
  return *held;
}

}  // namespace

Value::Value() = default;
Value::Value(bool flag) : content_(flag) {}
Value::Value(double number) : content_(number) {}
Value::Value(std::string text) : content_(std::move(text)) {}
Value::Value(std::string_view text) : content_(std::string(text)) {}
Value::Value(const char* text) : content_(std::string(text)) {}
Value::Value(List list) : content_(std::move(list)) {}
Value::Value(Table table) : content_(std::move(table)) {}
Value::Value(const Value&) = default;
Value::Value(Value&&) noexcept = default;
Value& Value::operator=(const Value&) = default;
Value& Value::operator=(Value&&) noexcept = default;
Value::~Value() = default;

bool Value::flag() const { return get<bool>(content_, "true or false"); }
double Value::number() const { return get<double>(content_, "a number"); }
const std::string& Value::text() const { return get<std::string>(content_, "text"); }
const Value::List& Value::list() const { return get<List>(content_, "a list"); }
const Value::Table& Value::table() const { return get<Table>(content_, "a table"); }
Value::List& Value::list() { return get<List>(content_, "a list"); }
Value::Table& Value::table() { return get<Table>(content_, "a table"); }

const Value* Value::find(std::string_view key) const {
  if (!is_table()) return nullptr;
  for (const Member& member : table())
    if (member.key == key) return &member.value;
  return nullptr;
}

const Value& Value::at(std::string_view key) const {
  const Value* found = find(key);
  if (!found) throw Error("expected the key " + std::string(key));
  return *found;
}

Value& Value::operator[](std::string_view key) {
  if (is_null()) content_ = Table();
  for (Member& member : table())
    if (member.key == key) return member.value;
  table().push_back({std::string(key), Value()});
  return table().back().value;
}

void Value::erase(std::string_view key) {
  std::erase_if(table(), [&](const Member& member) { return member.key == key; });
}

bool Value::operator==(const Value& other) const {
  if (content_.index() != other.content_.index()) return false;
  if (is_flag()) return flag() == other.flag();
  if (is_number()) return number() == other.number();
  if (is_text()) return text() == other.text();
  if (is_list()) return list() == other.list();
  if (is_null()) return true;
  return table().size() == other.table().size() && std::ranges::all_of(table(), [&](const Member& member) {
           const Value* twin = other.find(member.key);
           return twin && *twin == member.value;
         });
}

}  // namespace hpp
