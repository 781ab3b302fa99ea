#include "settings/setting.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <list>
#include <map>

#include "settings/formats.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {
namespace {

std::string describe(const Value& value) {
  if (value.is_table()) return "a table";
  if (value.is_list()) return "a list";
  if (value.is_number()) return fmt::format("{}", value.number());
  return fmt::format("{:.60}", to_json_line(value));
}

std::string describe(Range range) {
  const bool has_min = range.min > Range().min;
  const bool has_max = range.max < Range().max;
  if (has_min && has_max && !range.above) return fmt::format("a number from {} to {}", range.min, range.max);
  std::string text =
      has_min ? fmt::format("a number {} {}", range.above ? "above" : "of at least", range.min) : "a number";
  return has_max ? fmt::format("{} {} at most {}", text, has_min ? "and" : "of", range.max) : text;
}

bool holds(const Value& value, Range range) {
  if (!value.is_number()) return false;
  return value.number() <= range.max && (range.above ? value.number() > range.min : value.number() >= range.min);
}

}  // namespace

struct Setting::Source {
  Value root;
  std::string file;
  std::map<const Value*, std::vector<std::string>> known_keys;
  std::list<std::pair<std::vector<Step>, Value>> defaults;
};

Setting::Setting(Value root, std::string file)
    : source_(std::make_shared<Source>(Source{std::move(root), std::move(file)})), value_(&source_->root) {}

Setting Setting::child(Step step, const Value* value) const {
  Setting next = *this;
  next.path_.push_back(std::move(step));
  next.value_ = value;
  if (value && value->line != Value::kNoLine) next.line_ = value->line;
  return next;
}

Setting Setting::operator[](std::string_view key) const {
  if (!value_) return child(std::string(key), nullptr);
  require(&Value::is_table, "a table");
  std::vector<std::string>& known = source_->known_keys[value_];
  if (std::ranges::find(known, key) == known.end()) known.emplace_back(key);
  return child(std::string(key), value_->find(key));
}

void Setting::expect(const std::vector<std::string>& keys) const {
  for (const std::string& key : keys) (*this)[key];
  if (value_) refuse_unknown_keys();
}

void Setting::refuse_unknown_keys() const {
  const std::vector<std::string>& known = source_->known_keys[value_];
  for (const auto& [key, value] : value_->table())
    if (std::ranges::find(known, key) == known.end()) child(key, &value).fail("unknown key; " + suggest(key, known));
}

Setting Setting::otherwise(Value fallback) const {
  if (value_) return *this;
  Setting filled = *this;
  filled.value_ = &source_->defaults.emplace_back(path_, std::move(fallback)).second;
  return filled;
}

const Value& Setting::require(bool (Value::*is_kind)() const, std::string_view wanted) const {
  if (!value_) fail(fmt::format("is missing; it should be {}", wanted));
  if (!(value_->*is_kind)()) fail(fmt::format("should be {}, not {}", wanted, describe(*value_)));
  return *value_;
}

bool Setting::flag() const { return require(&Value::is_flag, "true or false").flag(); }

const std::string& Setting::text() const { return require(&Value::is_text, "text in quotes").text(); }

double Setting::number(Range range) const {
  if (value_ && holds(*value_, range)) return value_->number();
  const std::string wanted = describe(range);
  fail(fmt::format("should be {}, not {}", wanted, describe(require(&Value::is_number, wanted))));
}

int Setting::integer(int min, int max) const {
  const std::string wanted = fmt::format("a whole number from {} to {}", min, max);
  const double number = require(&Value::is_number, wanted).number();
  if (!(number >= min && number <= max) || number != std::floor(number))
    fail(fmt::format("should be {}, not {}", wanted, number));
  return static_cast<int>(number);
}

int Setting::choice(const std::vector<std::string>& names) const {
  const std::string& chosen = require(&Value::is_text, "one of " + join(names)).text();
  const auto found = std::ranges::find(names, chosen);
  if (found == names.end()) fail(fmt::format("{} is not known; {}", describe(*value_), suggest(chosen, names)));
  return static_cast<int>(found - names.begin());
}

Day Setting::day() const {
  constexpr std::string_view kWanted = "a date such as 2021-03-28";
  const std::optional<Day> parsed = parse_day(require(&Value::is_text, kWanted).text());
  if (!parsed) fail(fmt::format("should be {}, not {}", kWanted, describe(*value_)));
  return *parsed;
}

std::vector<double> Setting::numbers(Range range) const {
  const Value::List& list = require(&Value::is_list, "a list of numbers").list();
  std::vector<double> result(list.size());
  for (size_t i = 0; i < list.size(); ++i)
    result[i] = holds(list[i], range) ? list[i].number() : child(i, &list[i]).number(range);
  return result;
}

std::vector<Setting> Setting::items(size_t min_count, size_t max_count) const {
  const Value::List& list = require(&Value::is_list, "a list").list();
  if (list.size() < min_count || list.size() > max_count) {
    const std::string span = min_count == max_count ? "" : fmt::format(" to {}", max_count);
    fail(fmt::format("should have {}{} entries, not {}", min_count, span, list.size()));
  }
  std::vector<Setting> result;
  result.reserve(list.size());
  for (size_t i = 0; i < list.size(); ++i) result.push_back(child(i, &list[i]));
  return result;
}

std::vector<std::string> Setting::keys() const {
  std::vector<std::string> result;
  if (value_)
    for (const Value::Member& member : require(&Value::is_table, "a table").table()) result.push_back(member.key);
  return result;
}

std::string Setting::name() const {
  std::string text;
  for (const Step& step : path_) {
    const auto* key = std::get_if<std::string>(&step);
    text += key ? fmt::format("{}{:.100}", text.empty() ? "" : ".", *key) : fmt::format("[{}]", std::get<size_t>(step));
  }
  return text;
}

void Setting::fail(std::string_view cause) const {
  std::string place = source_->file;
  if (line_ > 0) place += fmt::format(":{}", line_);
  if (line_ == Value::kCommandLine) place += " (command line)";
  if (!path_.empty()) place += ": " + name();
  throw InputError(fmt::format("{}: {}", place, cause));
}

void Setting::finish() const {
  if (is_table()) {
    refuse_unknown_keys();
    for (const auto& [key, value] : value_->table()) child(key, &value).finish();
  } else if (is_list()) {
    const Value::List& list = value_->list();
    for (size_t i = 0; i < list.size(); ++i)
      if (list[i].is_table() || list[i].is_list()) child(i, &list[i]).finish();
  }
}

Value Setting::with_defaults() const {
  Value full = source_->root;
  for (const auto& [path, fallback] : source_->defaults) {
    Value* target = &full;
    for (const Step& step : path) {
      const auto* key = std::get_if<std::string>(&step);
      target = key ? &(*target)[*key] : &target->list()[std::get<size_t>(step)];
      if (target->is_null()) target->line = Value::kDefaulted;
    }
    *target = fallback;
    target->line = Value::kDefaulted;
  }
  return full;
}

}  // namespace hpp
