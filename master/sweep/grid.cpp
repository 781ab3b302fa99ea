#include "sweep/grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "settings/formats.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {
namespace {

std::string trimmed(std::string_view text) {
  const size_t first = text.find_first_not_of(" \t");
  return first == std::string::npos ? "" : std::string(text.substr(first, text.find_last_not_of(" \t") + 1 - first));
}

// Splits at the commas outside TOML's quotes and brackets.
std::vector<std::string> split_list(std::string_view text) {
  std::vector<std::string> parts;
  size_t start = 0;
  int depth = 0;
  char quote = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (quote != 0) {
      if (letter == '\\' && quote == '"') ++i;
      if (letter == quote) quote = 0;
      continue;
    }
    if (letter == '"' || letter == '\'') quote = letter;
    if (letter == '[' || letter == '{') ++depth;
    if (letter == ']' || letter == '}') --depth;
    if (letter != ',' || depth > 0) continue;
    parts.push_back(trimmed(text.substr(start, i - start)));
    start = i + 1;
  }
  parts.push_back(trimmed(text.substr(start)));
  return parts;
}

Variation read_variation(const std::string& key, const std::string& typed_value) {
  Variation variation{.key = key, .typed_value = typed_value};
  Value keys = Value::Table();
  apply_override(keys, key + "=0", "--vary");
  Value settings = Value::Table();
  variation.apply(settings);
  const Value* value = &settings;
  for (const Value* step = &keys; step->is_table(); step = &step->table().front().value) {
    variation.path.push_back(step->table().front().key);
    value = &value->at(variation.path.back());
  }
  variation.value = *value;
  return variation;
}

GridAxis read_axis(const std::string& typed) {
  const auto refusal = [&](std::string_view why) { return InputError(fmt::format("--vary {:.200}: {}", typed, why)); };
  const size_t equals = typed.find('=');
  if (equals == std::string::npos) throw refusal("expected KEY=V1,V2, such as plant.battery.energy_mwh=10,20");
  const std::vector<std::string> keys = split_list(typed.substr(0, equals));
  GridAxis axis;
  std::set<std::string> seen;
  for (const std::string& item : split_list(typed.substr(equals + 1))) {
    if (item.empty()) throw refusal("a value is missing");
    std::vector<std::string> values(keys.size(), item);
    if (keys.size() > 1 && item.front() == '[' && item.back() == ']')
      values = split_list(item.substr(1, item.size() - 2));
    if (values.size() != keys.size())
      throw refusal(fmt::format("{} needs one value for each of the {} keys", item, keys.size()));
    GridPoint& point = axis.emplace_back();
    std::string label;
    for (size_t i = 0; i < keys.size(); ++i)
      label += point.emplace_back(read_variation(keys[i], values[i])).text() + '\n';
    if (!seen.insert(label).second) throw refusal(item + " is listed twice");
  }
  return axis;
}

void refuse_odd_keys(const std::vector<GridAxis>& axes) {
  std::vector<const Variation*> earlier;
  for (const GridAxis& axis : axes) {
    for (const Variation& variation : axis.front()) {
      const auto refusal = [&](std::string_view why) {
        return InputError(fmt::format("--vary {}: {}", variation.key, why));
      };
      const std::string name = join(variation.path, ".");
      if (name == "backtest" || name == "backtest.from" || name == "backtest.to" || name == "backtest.benchmark")
        throw refusal("all settings of a sweep share their days and their benchmark");
      if (name == "policy") throw refusal("vary a policy's key, such as policy.robust.budget.up");
      if (name == "seed" && axis.front().size() > 1) throw refusal("seeds are repeats, and need a --vary of their own");
      for (const Variation* other : earlier) {
        const auto [own_end, other_end] = std::ranges::mismatch(variation.path, other->path);
        if (own_end == variation.path.end() || other_end == other->path.end())
          throw refusal(fmt::format("{} is varied already", other->key));
      }
      earlier.push_back(&variation);
    }
  }
}

}  // namespace

std::string label_of(const Value& value) { return value.is_text() ? value.text() : to_json_line(value); }

void Variation::apply(Value& settings) const { apply_override(settings, key + '=' + typed_value, "--vary"); }

std::string Variation::text(size_t first_part) const {
  const std::string name = join({path.begin() + static_cast<int>(first_part), path.end()}, ".");
  return name.empty() ? label_of(value) : name + '=' + label_of(value);
}

size_t SweepGrid::size() const {
  size_t count = 1;
  for (const GridAxis& axis : axes) count *= axis.size();
  return count;
}

std::vector<int> SweepGrid::place(size_t index) const {
  std::vector<int> result(axes.size());
  for (size_t axis = axes.size(); axis-- > 0; index /= axes[axis].size())
    result[axis] = static_cast<int>(index % axes[axis].size());
  return result;
}

GridPoint SweepGrid::point(size_t index) const {
  const std::vector<int> at = place(index);
  GridPoint result;
  for (size_t axis = 0; axis < axes.size(); ++axis)
    result.insert(result.end(), axes[axis][at[axis]].begin(), axes[axis][at[axis]].end());
  return result;
}

SweepGrid read_grid(const std::vector<std::string>& varied) {
  SweepGrid grid;
  size_t points = 1;
  for (const std::string& typed : varied) {
    points *= grid.axes.emplace_back(read_axis(typed)).size();
    if (points > kMostGridPoints)
      throw InputError(fmt::format("--vary: the grid has over {} settings, counting seeds", kMostGridPoints));
  }
  refuse_odd_keys(grid.axes);
  const auto seeds = std::ranges::find_if(
      grid.axes, [](const GridAxis& axis) { return axis.front().front().path == std::vector<std::string>{"seed"}; });
  if (seeds == grid.axes.end()) return grid;
  for (const GridPoint& point : *seeds) grid.seeds.push_back(point.front().value);
  grid.axes.erase(seeds);
  return grid;
}

}  // namespace hpp
