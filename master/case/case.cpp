#include "case/case.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "engine/core/option_settings.h"
#include "plant/plant_settings.h"
#include "settings/formats.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr double kShortestDayHours = 23;
constexpr size_t kMaxNameBytes = 100;

Calendar read_calendar(const Setting& root) {
  const Setting step = root["step_minutes"].otherwise(60);
  const double minutes = step.number();
  if (minutes != 15 && minutes != 30 && minutes != 60)
    step.fail(fmt::format("should be 60, 30 or 15, not {}", minutes));
  if (!root["timezone"].given()) root["timezone"].fail("is missing; give the market's, such as \"Europe/Amsterdam\"");
  const std::string& zone = root["timezone"].text();
  try {
    return {zone, static_cast<int>(minutes)};
  } catch (const InputError& error) {
    root["timezone"].fail(error.what());
  }
}

double read_capacity(const Setting& generator) {
  return generator.given() ? generator["capacity_mw"].number(kPower) : 0;
}

Setup read_setup(const Setting& root) {
  const Setting plant = root["plant"];
  Setup setup{.calendar = read_calendar(root)};
  setup.seed = root["seed"].otherwise(setup.seed).integer(0, std::numeric_limits<int>::max());
  setup.history_days = root["backtest"]["history_days"].otherwise(setup.history_days).integer(1, kMaxSpanDays);
  plant["wind"].expect({"capacity_mw", "weather"});
  plant["solar"].expect({"capacity_mw", "weather"});
  plant["battery"]["ageing"];  // known in a case, though not in a day file
  setup.wind_mw = read_capacity(plant["wind"]);
  setup.solar_mw = read_capacity(plant["solar"]);
  setup.plant = read_plant(plant, kShortestDayHours);
  setup.contract = read_contract(root["contract"]);
  if (const Setting correct = root["forecast"]["correct_bias"]; correct.given()) setup.corrects_bias = correct.flag();
  return setup;
}

// Unless the case gives a wear cost, ageing sets the one in `setup`.
Ownership read_ownership(const Setting& root, Setup& setup) {
  Ownership ownership;
  Battery& battery = setup.plant.battery;
  const Setting table = root["plant"]["battery"];
  if (table["ageing"].given()) ownership.ageing = read_ageing(table["ageing"], battery);
  if (ownership.ageing && ownership.ageing->replacement_eur) {
    battery.wear_cost_eur_per_mwh = table["wear_cost_eur_per_mwh"]
                                        .otherwise(ownership.ageing->wear_cost_eur_per_mwh(battery))
                                        .number({0, kMaxPrice});
  }
  if (root["economics"].given())
    ownership.economics = read_economics(root["economics"], setup.plant, setup.wind_mw, setup.solar_mw);
  return ownership;
}

void read_span(const Setting& backtest, Case& result) {
  if (backtest["from"].given()) result.from = backtest["from"].day();
  if (backtest["to"].given()) result.to = backtest["to"].day();
  if (!result.from || !result.to) return;
  if (*result.to < *result.from)
    backtest["to"].fail(fmt::format("{} is before the first day, {}", to_string(*result.to), to_string(*result.from)));
  if (*result.to - *result.from >= kMaxSpanDays) backtest["to"].fail(fmt::format("spans over {} days", kMaxSpanDays));
}

// What would be passed over in silence.
void refuse_idle_tables(const Setting& root, const Case& source) {
  const Setting plant = root["plant"], contract = root["contract"];
  if (contract.given() && !plant["wind"].given() && !plant["solar"].given())
    contract.fail("is paid on generation, and the plant has neither wind nor solar");
  if (!source.setup.corrects_bias && (source.scheme_name == "single_price" || source.scheme_name == "regulating"))
    root["forecast"]["correct_bias"].fail("this scheme's methods learn the outcome from past errors, bias and all");
  if (source.scheme_name == "portfolio") return;
  if (contract.given()) contract.fail(R"(only market.scheme = "portfolio" settles a contract)");
  if (source.setup.plant.battery.cycles_per_day)
    plant["battery"]["cycles_per_day"].fail(R"(only market.scheme = "portfolio" keeps a cycle limit)");
}

NamedPolicy read_policy(const std::string& name, const Setting& table, const Scheme& scheme, SolveOptions options) {
  if (name.empty() || name.size() > kMaxNameBytes ||
      std::ranges::any_of(name, [](unsigned char c) { return c < ' ' || c == 0x7f; }))
    table.fail(fmt::format("a policy's name has 1 to {} bytes, and no control characters", kMaxNameBytes));
  const std::vector<std::string> methods = scheme.methods();
  if (!table["method"].given() && std::ranges::find(methods, name) == methods.end())
    table.fail(fmt::format("is not named after a method, so it needs the key `method`; {}", suggest(name, methods)));
  const std::string& method = methods[table["method"].otherwise(name).choice(methods)];
  if (table["solver"].given()) options = read_solve_options(table["solver"], options);
  return {name, method, options, scheme.read_policy(method, table)};
}

void read_policies(const Setting& root, Case& result) {
  const Setting tables = root["policy"];
  const std::vector<std::string> names = tables.keys();
  if (names.empty())
    tables.fail(fmt::format("is missing; add a table such as [policy.{}]", result.scheme->methods()[0]));
  if (names.size() > kMaxPolicies) tables.fail(fmt::format("has over {} tables", kMaxPolicies));
  const SolveOptions options = read_solve_options(root["solver"]);
  for (const std::string& name : names)
    result.policies.push_back(read_policy(name, tables[name], *result.scheme, options));
  std::ranges::sort(result.policies, {}, &NamedPolicy::name);
  const auto playable =
      std::ranges::find_if(names, [&](const std::string& name) { return result.policy(name).method != "perfect"; });
  const std::string first = playable == names.end() ? names.front() : *playable;
  const std::string usual = std::ranges::count(names, "forecast") > 0 ? "forecast" : first;
  result.benchmark = names[root["backtest"]["benchmark"].otherwise(usual).choice(names)];
}

}  // namespace

const NamedPolicy& Case::policy(const std::string& name) const {
  std::vector<std::string> names;
  for (const NamedPolicy& candidate : policies) {
    if (candidate.name == name) return candidate;
    names.push_back(candidate.name);
  }
  throw InputError(fmt::format("{}: has no policy \"{}\"; {}", file, name, suggest(name, names)));
}

Case read_case(Value settings, const std::filesystem::path& file) {
  const Setting root(settings, file.string());
  root.expect({"timezone", "step_minutes", "seed", "data", "backtest", "market", "plant", "solver", "policy",
               "contract", "forecast", "economics"});
  const std::vector<std::string> names = scheme_names();
  const SchemeEntry& entry = schemes()[root["market"]["scheme"].otherwise(names.at(0)).choice(names)];
  Case result{.file = file.string(), .setup = read_setup(root), .scheme_name = entry.name};
  result.ownership = read_ownership(root, result.setup);
  result.data = read_data_settings(root["data"], file.parent_path());
  result.data.weather = read_weather_settings(root["plant"], result.setup.history_days);
  result.carry_over = root["backtest"]["carry_over"].otherwise(false).flag();
  read_span(root["backtest"], result);
  refuse_idle_tables(root, result);
  result.scheme = entry.make(result.setup, root["market"]);
  if (result.data.weather.fit) result.data.weather.fit->first_gate = result.scheme->timetable().first_gate;
  read_policies(root, result);
  for (const NamedPolicy& named : result.policies) {
    if (const std::string name = named.runner->bid_file(); !name.empty())
      result.data.bid_files[name] = file.parent_path() / name;
  }
  root.finish();
  result.given_settings = std::move(settings);
  result.settings = root.with_defaults();
  return result;
}

Ownership stored_ownership(const Value& settings) {
  const Setting root(settings, "the journal's settings");
  if (!root["economics"].given() && !root["plant"]["battery"]["ageing"].given()) return {};
  Setup setup = read_setup(root);
  return read_ownership(root, setup);
}

Setup stored_setup(const Value& settings) { return read_setup(Setting(settings, "the journal's settings")); }

Case load_case(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  Value settings = load_toml(file);
  for (const std::string& assignment : overrides) apply_override(settings, assignment);
  return read_case(std::move(settings), file);
}

}  // namespace hpp
