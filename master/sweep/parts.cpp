#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "settings/formats.h"
#include "support/encoding.h"
#include "support/error.h"
#include "support/words.h"
#include "sweep/sweep.h"

namespace hpp {
namespace {

constexpr size_t kLongestName = 100;
constexpr size_t kChecksumSize = 9;

// The text itself if it is short and plain, or else a cleaned copy with a checksum. Resuming relies on these names.
std::string safe_name(const std::string& text, bool (*allowed)(unsigned char)) {
  if (text.size() <= kLongestName && std::ranges::all_of(text, allowed)) return text;
  std::string name = text.substr(0, kLongestName - kChecksumSize);
  std::ranges::replace_if(
      name, [&](unsigned char letter) { return letter > '~' || !allowed(letter); }, '_');
  return name + '-' + crc32_text(text);
}

std::string folder_name(const GridPoint& point) {
  std::set<std::string> shared;
  for (const Variation& variation : point)
    if (!variation.is_of_a_policy()) shared.insert(variation.text());
  const auto allowed = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("._=,-").find(static_cast<char>(letter)) != std::string::npos;
  };
  return "runs/" + (shared.empty() ? "case" : safe_name(join({shared.begin(), shared.end()}, ","), allowed));
}

// Such as "robust budget.up=8".
std::string variant_name(const std::string& policy, const GridPoint& point) {
  std::set<std::string> own;
  for (const Variation& variation : point)
    if (variation.is_of_a_policy() && variation.path[1] == policy) own.insert(variation.text(2));
  if (own.empty()) return policy;
  return safe_name(policy + ' ' + join({own.begin(), own.end()}, " "),
                   [](unsigned char letter) { return letter >= ' ' && letter != 0x7f; });
}

// Puts the policy, as it is at this point, into the part that runs it.
SweepRun add_run(const Case& source, const std::string& policy, const GridPoint& point, std::vector<SweepPart>& parts) {
  SweepRun run{folder_name(point), variant_name(policy, point)};
  auto part = std::ranges::find(parts, run.folder, &SweepPart::folder);
  if (part == parts.end()) {
    if (parts.size() == kMostSweepParts)
      throw InputError(fmt::format("--vary: seeds and keys outside [policy] make over {} backtests", kMostSweepParts));
    part = parts.insert(part, {run.folder, source.given_settings});
    part->settings["policy"] = Value::Table();
    part->settings["backtest"]["benchmark"] = variant_name(source.benchmark, point);
  }
  for (const std::string& name : {source.benchmark, policy}) {  // a case must have its benchmark
    Value table = source.given_settings.at("policy").at(name);
    table["method"] = source.policy(name).method;
    Value& slot = part->settings["policy"][variant_name(name, point)];
    if (!slot.is_null() && slot != table)
      throw InputError(fmt::format("{}: rename the policy \"{}\": the sweep needs that name", source.file,
                                   variant_name(name, point)));
    slot = std::move(table);
  }
  part->policies.insert(run.policy);
  return run;
}

// The case's own seed is left out, so that adding seeds to a sweep reuses what it has.
GridPoint with_seed(GridPoint point, const Value& seed, int own_seed) {
  if (seed != Value(own_seed)) point.push_back({{"seed"}, "seed", to_json_line(seed), seed});
  return point;
}

void refuse_idle_keys(const GridPoint& point, const std::vector<std::string>& policies) {
  for (const Variation& variation : point)
    if (variation.is_of_a_policy() && std::ranges::count(policies, variation.path[1]) == 0)
      throw InputError(fmt::format("--vary {}: --policy leaves that policy out", variation.key));
}

SweepAxis describe(const GridAxis& axis) {
  SweepAxis result;
  for (const Variation& variation : axis.front()) result.keys.push_back(join(variation.path, "."));
  for (const GridPoint& point : axis) {
    Value::List& values = result.values.emplace_back();
    for (const Variation& variation : point) values.push_back(variation.value);
  }
  return result;
}

}  // namespace

Case case_at(Value settings, const GridPoint& point, const std::string& file) {
  std::vector<std::string> texts;
  for (const Variation& variation : point) {
    variation.apply(settings);
    texts.push_back(variation.text());
  }
  try {
    return read_case(std::move(settings), file);
  } catch (const InputError& error) {
    if (texts.empty()) throw;
    throw InputError(fmt::format("{}\nThe sweep's setting: {}", error.what(), join(texts)));
  }
}

std::vector<SweepPart> split_into_parts(const Value& settings, const std::string& file, const SweepGrid& grid,
                                        const std::vector<std::string>& policies, SweepIndex& index) {
  const Case first = case_at(settings, grid.point(0), file);
  std::vector<std::string> names;
  for (const NamedPolicy& named : first.policies)
    if (policies.empty() || std::ranges::count(policies, named.name) > 0) names.push_back(named.name);
  refuse_idle_keys(grid.point(0), names);
  index.benchmark = first.benchmark;
  index.settings = first.settings;
  for (const GridAxis& axis : grid.axes) index.axes.push_back(describe(axis));

  std::vector<SweepPart> parts;
  for (size_t setting = 0; setting < grid.size(); ++setting) {
    std::vector<SweepCell> cells(names.size(), {grid.place(setting)});
    for (const Value& seed : grid.seeds.empty() ? std::vector<Value>{first.setup.seed} : grid.seeds) {
      const GridPoint point = with_seed(grid.point(setting), seed, first.setup.seed);
      const Case source = case_at(settings, point, file);
      for (size_t i = 0; i < names.size(); ++i) {
        const NamedPolicy& named = source.policy(names[i]);
        cells[i].policy = named.name;
        cells[i].method = named.method;
        if (cells[i].runs.empty() || named.runner->uses_seed())
          cells[i].runs.push_back(add_run(source, named.name, point, parts));
      }
    }
    index.cells.insert(index.cells.end(), cells.begin(), cells.end());
  }
  return parts;
}

}  // namespace hpp
