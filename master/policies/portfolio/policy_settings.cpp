#include <fmt/format.h>

#include <set>

#include "plant/plant_settings.h"
#include "policies/portfolio/gate_model.h"
#include "policies/portfolio/settings.h"
#include "policies/shared/risk_settings.h"

namespace hpp::portfolio {
namespace {

std::set<std::string> read_names(const Setting& list, const std::vector<std::string>& names) {
  std::set<std::string> chosen;
  for (const Setting& item : list.items(0, names.size())) chosen.insert(names[item.choice(names)]);
  return chosen;
}

LeftOut read_left_out(const Setting& list, const Setup& setup) {
  if (!list.given()) return {};
  const std::set<std::string> names = read_names(list, {"wind", "solar", "battery", "electrolyzer"});
  const auto leaves_out = [&](const char* asset, bool plant_has_it) {
    if (names.contains(asset) && !plant_has_it) list.fail(fmt::format("the plant has no {}", asset));
    return names.contains(asset);
  };
  // A sweep over an asset's size may include 0, so only the electrolyzer is known to be absent.
  return {leaves_out("wind", true), leaves_out("solar", true), leaves_out("battery", true),
          leaves_out("electrolyzer", setup.plant.electrolyzer.has_value())};
}

// Unless they are listed, reserves that the rest of the plant cannot back are left out.
Rules read_markets(const Setting& list, Rules rules, const Plant& plant) {
  const std::set<std::string> names =
      list.given() ? read_names(list, {"day_ahead", "fcr", "afrr", "intraday", "imbalance"}) : std::set<std::string>();
  const auto choose = [&](const char* name, auto& market, bool can_take_part) {
    if (names.contains(name) && !market)
      list.fail(fmt::format("names {0}, and the case has no table [market.{0}]", name));
    if (names.contains(name) && !can_take_part)
      list.fail(fmt::format("names {}, which the plant cannot back with the assets that `without` leaves", name));
    if (!can_take_part || (list.given() && !names.contains(name))) market.reset();
  };
  const bool has_battery = plant.battery.energy_mwh > 0;
  choose("fcr", rules.reserves.fcr, has_battery);
  choose("afrr", rules.reserves.afrr, has_battery || plant.electrolyzer);
  choose("intraday", rules.intraday, true);
  return rules;
}

void read_fixed(const Setting& table, const Plant& plant, Strategy& strategy) {
  constexpr ByProduct<const char*> kKeys{"fcr_mw", {"up_mw", "down_mw"}};
  const ReserveMarkets& markets = strategy.rules.reserves;
  for (const Product product : kProducts) {
    const Setting key = table[kKeys[product]].otherwise(0);
    const double mw = strategy.fixed_mw[product] = key.number(kPower);
    if (mw == 0) continue;
    const std::optional<CapacityRules>& rules = markets.of(product);
    const char* market = product == Product::fcr ? "fcr" : "afrr";
    if (!rules) key.fail(fmt::format("the policy takes no part in the market {}", market));
    if (!is_on_lots(mw, rules->lot_mw))
      key.fail(fmt::format("is no multiple of market.{}.lot_mw, {:g}", market, rules->lot_mw));
    if (mw > rules->max_mw) key.fail(fmt::format("is above market.{}.max_mw, {:g}", market, rules->max_mw));
    if (!can_hold(plant, markets, strategy.fixed_mw)) {
      key.fail(fmt::format("the plant lacks the power, the energy or the grid connection to back {:g} MW all day{}", mw,
                           product == Product::fcr ? "" : ", with the policy's other reserves"));
    }
  }
  if (strategy.fixed_mw.fcr == 0) strategy.rules.reserves.fcr.reset();
  if (strategy.fixed_mw.afrr.up + strategy.fixed_mw.afrr.down == 0) strategy.rules.reserves.afrr.reset();
}

}  // namespace

std::vector<std::string> method_names() { return {"forecast", "perfect", "stochastic", "robust", "fixed", "given"}; }

Strategy read_strategy(const std::string& method, const Setting& table, const Rules& rules, const Setup& setup) {
  constexpr int kUsualScenarios = 30, kMostScenarios = 90;  // no more past days are looked at
  constexpr Range kHoursOfDay{0, 25};
  const std::vector<std::string> methods = method_names();
  Strategy strategy{static_cast<MethodName>(std::ranges::find(methods, method) - methods.begin())};
  strategy.left_out = read_left_out(table["without"], setup);
  const Plant plant = setup.plant.without(strategy.left_out);
  strategy.rules = read_markets(table["markets"], rules, plant);
  using enum MethodName;
  if (strategy.method != perfect && strategy.method != robust)
    strategy.breaks_reserve = table["deliberate_shortfall"].otherwise(false).flag();
  if (strategy.method == stochastic || strategy.method == robust) {
    strategy.scenarios = table["scenarios"].otherwise(kUsualScenarios).integer(1, kMostScenarios);
    strategy.cvar = read_cvar(table);
  }
  if (strategy.method == robust) {
    const Setting budget = table["budget"];
    strategy.budget_hours = {budget["up"].otherwise(4).number(kHoursOfDay),
                             budget["down"].otherwise(4).number(kHoursOfDay)};
  }
  if (strategy.method == fixed) read_fixed(table, plant, strategy);
  if (strategy.method == given) {
    if (table["bids_of"].given()) strategy.bids_of = table["bids_of"].text();
    strategy.bid_file = table["bids"].text();
    if (strategy.bid_file.empty()) table["bids"].fail("should name a file of bids");
  }
  return strategy;
}

}  // namespace hpp::portfolio
