#pragma once

#include <limits>
#include <memory>
#include <string>
#include <vector>

#include "settings/value.h"
#include "support/calendar.h"

namespace hpp {

// Both ends are allowed, unless `above` excludes the lower one. Numbers are always finite.
struct Range {
  double min = std::numeric_limits<double>::lowest();
  double max = std::numeric_limits<double>::max();
  bool above = false;
};

inline constexpr Range kShare{0, 1};

// A place in a case file or day file, which may be absent. Each mistake is an InputError with the file, line and key.
//
//   const int paths = policy["paths"].otherwise(20).integer(1, 1000);
//   if (policy["cvar"].given()) level = policy["cvar"]["level"].number(kShare);
//
// A key is known once it has been asked for; finish() refuses all others.
class Setting {
 public:
  Setting(Value root, std::string file);

  // An absent table reads as an empty one.
  Setting operator[](std::string_view key) const;
  // Refuses, now, every key but these and those already asked for. Call it first in a table that has required keys, so
  // that a misspelt one is reported as misspelt and not as missing.
  void expect(const std::vector<std::string>& keys) const;
  // The value to use, and to record, when there is none.
  Setting otherwise(Value fallback) const;

  bool given() const { return value_ != nullptr; }
  bool is_table() const { return value_ && value_->is_table(); }
  bool is_list() const { return value_ && value_->is_list(); }
  bool is_text() const { return value_ && value_->is_text(); }

  bool flag() const;
  double number(Range range = {}) const;
  int integer(int min, int max) const;
  const std::string& text() const;
  int choice(const std::vector<std::string>& names) const;  // the index of the name
  Day day() const;
  std::vector<double> numbers(Range range = {}) const;
  std::vector<Setting> items(size_t min_count, size_t max_count) const;
  std::vector<std::string> keys() const;  // in the file's order

  // "case.toml:12: plant.battery.soc_start: " and the cause.
  [[noreturn]] void fail(std::string_view cause) const;

  // Refuses unknown keys in the whole file.
  void finish() const;
  // The whole file, with every default that was used. Those have the line Value::kDefaulted.
  Value with_defaults() const;

 private:
  struct Source;
  using Step = std::variant<std::string, size_t>;

  Setting child(Step step, const Value* value) const;
  std::string name() const;
  const Value& require(bool (Value::*is_kind)() const, std::string_view wanted) const;
  void refuse_unknown_keys() const;

  std::shared_ptr<Source> source_;
  std::vector<Step> path_;
  const Value* value_;
  int line_ = Value::kNoLine;  // its own, or that of the nearest table around it
};

}  // namespace hpp
