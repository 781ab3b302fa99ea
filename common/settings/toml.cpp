#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "settings/formats.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/files.h"

namespace hpp {
namespace {

// The parser bounds the nesting of brackets, but recurses once for each part of a dotted key.
constexpr int kMaxDots = 10'000;
constexpr int64_t kLargestExactInteger = int64_t{1} << 53;

Value convert(const toml::node& node, const std::string& file, int depth);

Value convert_table(const toml::table& table, const std::string& file, int depth) {
  if (table.size() > kMaxTableKeys) throw InputError(fmt::format("{}: a table has over {} keys", file, kMaxTableKeys));
  Value::Table members;
  for (const auto& [key, node] : table) members.push_back({std::string(key.str()), convert(node, file, depth + 1)});
  std::ranges::stable_sort(members, {}, [](const Value::Member& member) { return member.value.line; });
  return members;
}

Value convert_content(const toml::node& node, const std::string& file, int depth) {
  if (const auto* table = node.as_table()) return convert_table(*table, file, depth);
  if (const auto* array = node.as_array()) {
    Value::List items;
    for (const toml::node& item : *array) items.push_back(convert(item, file, depth + 1));
    return items;
  }
  if (const auto* flag = node.as_boolean()) return flag->get();
  if (const auto* number = node.as_floating_point()) return number->get();
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer())
    return std::clamp(whole->get(), -kLargestExactInteger, kLargestExactInteger);
  std::ostringstream moment;
  if (const auto* date = node.as_date()) moment << date->get();
  if (const auto* time = node.as_time()) moment << time->get();
  if (const auto* both = node.as_date_time()) moment << both->get();
  return moment.str();
}

Value convert(const toml::node& node, const std::string& file, int depth) {
  const int line = static_cast<int>(node.source().begin.line);
  if (depth > kMaxNesting) throw InputError(fmt::format("{}:{}: nested over {} deep", file, line, kMaxNesting));
  Value value = convert_content(node, file, depth);
  value.line = line;
  return value;
}

void mark_as_override(Value& value) {
  value.line = Value::kCommandLine;
  if (value.is_list())
    for (Value& item : value.list()) mark_as_override(item);
  if (value.is_table())
    for (Value::Member& member : value.table()) mark_as_override(member.value);
}

std::optional<Value> try_toml(const std::string& text) {
  try {
    return parse_toml(text, "--set");
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

Value parse_toml(std::string_view text, const std::string& file) {
  if (std::ranges::count(text, '.') > kMaxDots)
    throw InputError(fmt::format("{}: is too large for settings: it has over {} dots", file, kMaxDots));
  try {
    return convert(toml::parse(text), file, 0);
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}:{}: not valid TOML: {}", file, error.source().begin.line, error.description()));
  }
}

void apply_override(Value& root, const std::string& assignment, std::string_view option) {
  const auto refusal = [&](std::string_view why) {
    return InputError(fmt::format("{} {}: {}", option, assignment, why));
  };
  const size_t equals = assignment.find('=');
  const std::optional<Value> path = try_toml(assignment.substr(0, equals) + "=0");
  if (equals == std::string::npos || !path || path->table().size() != 1)
    throw refusal("expected KEY=VALUE, such as plant.battery.energy_mwh=20");

  const std::string text = assignment.substr(equals + 1);
  const std::optional<Value> parsed = try_toml("value=" + text);
  if (text.empty() || (parsed ? parsed->table().size() != 1 : text.find_first_of("[]{}\"'\n") != std::string::npos))
    throw refusal("the value is not valid TOML");

  Value* target = &root;
  for (const Value* step = &*path; step->is_table() && !step->table().empty(); step = &step->table().front().value) {
    if (!target->is_table()) {  // as when "extremes" gives way to activation.patterns
      *target = Value::Table();
      target->line = Value::kCommandLine;
    }
    target = &(*target)[step->table().front().key];
  }
  *target = parsed ? parsed->at("value") : Value(text);
  mark_as_override(*target);
}

Value load_toml(const std::filesystem::path& path) {
  return parse_toml(to_utf8(read_file(path, kMebibyte)), path.string());
}

}  // namespace hpp
