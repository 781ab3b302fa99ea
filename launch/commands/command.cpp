#include "commands/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace hpp {
namespace {

// Takes a number off the front of `text`.
std::optional<double> take_number(std::string_view& text) {
  double number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (failure != std::errc() || !std::isfinite(number)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return number;
}

// Hours, minutes and seconds. Two parts are refused: Slurm reads them as minutes and seconds, most people as hours and
// minutes.
std::optional<double> clock_seconds(std::string_view text) {
  double total = 0;
  for (const std::string_view after : {":", ":", ""}) {
    const std::optional<double> part = take_number(text);
    if (!part || *part < 0 || text.substr(0, 1) != after) return std::nullopt;
    text.remove_prefix(after.size());
    total = total * 60 + *part;
  }
  return total;
}

std::optional<double> unit_seconds(std::string_view text) {
  constexpr std::pair<std::string_view, double> kUnits[] = {{"ms", 1e-3}, {"s", 1},    {"min", 60},
                                                            {"m", 60},    {"h", 3600}, {"d", 86400}};
  std::optional<double> total;
  while (!text.empty()) {
    const std::optional<double> count = take_number(text);
    if (!count || *count < 0) return std::nullopt;
    if (text.empty() && !total) return count;
    const auto* unit = std::ranges::find_if(kUnits, [&](const auto& entry) { return text.starts_with(entry.first); });
    if (unit == std::end(kUnits)) return std::nullopt;
    text.remove_prefix(unit->first.size());
    total = total.value_or(0) + *count * unit->second;
  }
  return total;
}

}  // namespace

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? given_.at(name) : std::vector<std::string>();
}

Setting Arguments::setting(const std::string& name) const {
  Value table = Value::Table();
  if (has(name)) {
    std::string_view rest = text(name);
    const std::optional<double> number = take_number(rest);
    table[name] = number && rest.empty() ? Value(*number) : Value(text(name));
  }
  return Setting(table, "command line")[name];
}

std::optional<double> Arguments::seconds(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const std::string& typed = text(name);
  const std::optional<double> total = typed.find(':') == std::string::npos ? unit_seconds(typed) : clock_seconds(typed);
  if (!total)
    setting(name).fail(fmt::format("should be a duration such as 90s, 45m, 1h30m or 1:30:00, not \"{}\"", typed));
  return total;
}

std::vector<Command> commands() {
  return {init_command(),  convert_command(), check_command(), backtest_command(),
          sweep_command(), report_command(),  bid_command(),   solve_command()};
}

}  // namespace hpp
