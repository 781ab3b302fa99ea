#include "policies/reserve/day_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dispatch/reserve_limits.h"
#include "plant/plant_settings.h"
#include "policies/shared/risk_settings.h"
#include "settings/formats.h"

namespace hpp {
namespace {

constexpr int kFormat = 1;
constexpr int kMaxBudget = 1'000'000;
constexpr double kProbabilityRounding = 1e-9;
constexpr double kProbabilityTyping = 1e-3;  // three thirds typed as 0.3333

std::vector<double> read_by_step(const Setting& list, int steps, Range range) {
  std::vector<double> values = list.numbers(range);
  if (values.size() != steps)
    list.fail(fmt::format("has {} entries, but prices.day_ahead has {}", values.size(), steps));
  return values;
}

// One price is for the whole day; a list has one for each block.
std::vector<double> read_block_prices(const Setting& price) {
  return price.is_list() ? price.numbers(kPrice) : std::vector{price.number(kPrice)};
}

std::vector<ReserveBlock> read_blocks(const Setting& table, int steps) {
  const std::vector<double> up = read_block_prices(table["reserve_up_eur_per_mw"]);
  const std::vector<double> down = read_block_prices(table["reserve_down_eur_per_mw"]);
  if (up.empty() || down.size() != up.size())
    table["reserve_down_eur_per_mw"].fail("needs as many prices as reserve_up_eur_per_mw: one for each block");
  const Setting lengths = table["reserve_steps"];
  if (!lengths.given() && steps % up.size() != 0)
    lengths.fail(fmt::format("is missing, and {} equal blocks do not make {} steps", up.size(), steps));
  std::vector<ReserveBlock> blocks;
  int covered = 0;
  for (size_t k = 0; k < up.size(); ++k) {
    const int length = lengths.given() ? lengths.items(up.size(), up.size())[k].integer(1, steps)
                                       : steps / static_cast<int>(up.size());
    blocks.push_back({length, up[k], down[k]});
    covered += length;
  }
  if (covered != steps) lengths.fail(fmt::format("adds up to {} steps, but prices.day_ahead has {}", covered, steps));
  return blocks;
}

void read_prices(const Setting& table, DayProblem& problem) {
  table.expect({"day_ahead", "activation_up", "activation_down", "reserve_up_eur_per_mw", "reserve_down_eur_per_mw",
                "reserve_steps"});
  const int steps = static_cast<int>(table["day_ahead"].items(1, kMaxDaySteps).size());
  problem.day_ahead_price = table["day_ahead"].numbers(kPrice);
  problem.call_up_price = read_by_step(table["activation_up"], steps, kPrice);
  problem.call_down_price = read_by_step(table["activation_down"], steps, kPrice);
  problem.reserve_blocks = read_blocks(table, steps);
}

Value prices_table(const DayProblem& problem) {
  std::vector<double> steps, up, down;
  for (const ReserveBlock& block : problem.reserve_blocks) {
    steps.push_back(block.steps);
    up.push_back(block.up_eur_per_mw);
    down.push_back(block.down_eur_per_mw);
  }
  const bool one = steps.size() == 1;
  Value table = Value::Table{{"day_ahead", problem.day_ahead_price},
                             {"activation_up", problem.call_up_price},
                             {"activation_down", problem.call_down_price},
                             {"reserve_up_eur_per_mw", one ? Value(up[0]) : Value(up)},
                             {"reserve_down_eur_per_mw", one ? Value(down[0]) : Value(down)}};
  if (!one) table["reserve_steps"] = steps;
  return table;
}

std::vector<Scenario> read_scenarios(const Setting& list, int steps) {
  std::vector<Scenario> scenarios;
  double total = 0;
  for (const Setting& entry : list.items(1, kMaxDayScenarios)) {
    entry.expect({"probability", "available_mw", "activation"});
    scenarios.push_back(
        {entry["probability"].number(kShare),
         {read_by_step(entry["available_mw"], steps, kPower), read_by_step(entry["activation"], steps, {-1, 1})}});
    total += scenarios.back().probability;
  }
  if (std::abs(total - 1) > kProbabilityTyping)
    list.fail(fmt::format("the probabilities add up to {:g}, not 1", total));
  if (std::abs(total - 1) > kProbabilityRounding)
    for (Scenario& scenario : scenarios) scenario.probability /= total;
  return scenarios;
}

UncertaintySet read_uncertainty(const Setting& table, int steps) {
  table.expect({"available_mw", "available_low_mw", "budget", "guarantee"});
  UncertaintySet set;
  set.available_mw = read_by_step(table["available_mw"], steps, kPower);
  set.available_low_mw = read_by_step(table["available_low_mw"], steps, kPower);
  for (int step = 0; step < steps; ++step) {
    if (set.available_low_mw[step] <= set.available_mw[step]) continue;
    table["available_low_mw"].items(steps, steps)[step].fail(
        fmt::format("{} is above available_mw, {}", set.available_low_mw[step], set.available_mw[step]));
  }
  const Setting budget = table["budget"];
  budget.expect({"up", "down", "wind"});
  const auto read = [&](const char* key) { return std::min(budget[key].integer(0, kMaxBudget), steps); };
  set.budget = {read("up"), read("down"), read("wind")};
  set.causal = read_is_causal(table);
  return set;
}

}  // namespace

DayProblem read_day_problem(const Setting& file) {
  if (const Setting format = file["format"].otherwise(kFormat); format.number() != kFormat)
    format.fail(fmt::format("this version of hppsolve reads format {} only", kFormat));
  file.expect({"step_hours", "day_ahead_steps", "plant", "prices", "scenarios", "uncertainty", "cvar"});
  DayProblem problem;
  problem.step_hours = file["step_hours"].number({0.01, 24});
  read_prices(file["prices"], problem);
  const int steps = problem.steps();
  problem.position_steps = file["day_ahead_steps"].otherwise(1).integer(1, steps);
  if (steps % problem.position_steps != 0) file["day_ahead_steps"].fail(fmt::format("does not divide {} steps", steps));
  problem.plant = read_plant(file["plant"], steps * problem.step_hours);
  if (const std::optional<std::string> cause = beyond_reserve_model(problem.plant)) file["plant"].fail(*cause);
  if (file["scenarios"].given() == file["uncertainty"].given())
    file.fail("a day file holds either \"scenarios\" or \"uncertainty\"");
  if (file["scenarios"].given()) problem.scenarios = read_scenarios(file["scenarios"], steps);
  if (file["uncertainty"].given()) problem.uncertainty = read_uncertainty(file["uncertainty"], steps);
  problem.cvar = read_cvar(file);
  if (problem.cvar && problem.uncertainty)
    file["cvar"].fail("needs scenarios; an uncertainty set has no probabilities");
  file.finish();
  return problem;
}

DayProblem load_day_file(const std::filesystem::path& path) {
  return read_day_problem(Setting(load_json(path), path.string()));
}

Value to_value(const DayProblem& problem) {
  Value file = Value::Table{{"format", kFormat},
                            {"step_hours", problem.step_hours},
                            {"day_ahead_steps", problem.position_steps},
                            {"plant", to_value(problem.plant)}};
  file["prices"] = prices_table(problem);
  if (const std::optional<UncertaintySet>& set = problem.uncertainty) {
    file["uncertainty"] = Value::Table{
        {"available_mw", set->available_mw},
        {"available_low_mw", set->available_low_mw},
        {"budget", Value::Table{{"up", set->budget.up}, {"down", set->budget.down}, {"wind", set->budget.wind}}}};
    if (set->causal) file["uncertainty"]["guarantee"] = "causal";
    return file;
  }
  if (problem.cvar) file["cvar"] = Value::Table{{"level", problem.cvar->level}, {"weight", problem.cvar->weight}};
  Value::List scenarios;
  for (const Scenario& scenario : problem.scenarios)
    scenarios.emplace_back(to_value(scenario.outcome))["probability"] = scenario.probability;
  file["scenarios"] = std::move(scenarios);
  return file;
}

Value to_value(const Plan& plan) {
  Value table = Value::Table{
      {"day_ahead_mw", plan.position_mw}, {"reserve_up_mw", plan.up_mw}, {"reserve_down_mw", plan.down_mw}};
  Value::List states;
  for (const ElectrolyzerState state : plan.electrolyzer) states.emplace_back(to_string(state));
  if (!states.empty()) table["electrolyzer"] = std::move(states);
  return table;
}

Value to_value(const Outcome& outcome) {
  return Value::Table{{"available_mw", outcome.available_mw}, {"activation", outcome.activation}};
}

}  // namespace hpp
