#include "ownership/economics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ownership/ageing.h"
#include "ownership/root.h"

namespace hpp {
namespace {

constexpr int kMaxLifeYears = 100;
constexpr Range kPlantCost{0, 1e13};
constexpr Range kUnitCost{0, 1e9};
constexpr Range kYearlyRate{-0.5, 1};
// The rates of return that are searched, such that no power over a life overflows.
constexpr double kLowestRate = -0.99;
constexpr double kHighestRate = 1e6;

// Reads the keys capital_eur_per_UNIT and running_eur_per_UNIT_year.
void add_asset_costs(const Setting& asset, std::string_view unit, double size, PlantCosts& costs) {
  if (!asset.given()) return;
  costs.capital_eur += size * asset[fmt::format("capital_eur_per_{}", unit)].otherwise(0).number(kUnitCost);
  costs.running_eur_per_year +=
      size * asset[fmt::format("running_eur_per_{}_year", unit)].otherwise(0).number(kUnitCost);
}

std::vector<double> read_inflation(const Setting& rates) {
  if (!rates.is_list()) return {rates.otherwise(0).number(kYearlyRate)};
  rates.items(1, kMaxLifeYears);
  return rates.numbers(kYearlyRate);
}

std::vector<double> discounted_sums(const std::vector<double>& cash_eur, double rate) {
  std::vector<double> sums(cash_eur.size());
  for (size_t year = 0; year < sums.size(); ++year)
    sums[year] = (year > 0 ? sums[year - 1] : 0) + cash_eur[year] * std::pow(1 + rate, -static_cast<double>(year));
  return sums;
}

// A year's cash is taken to come in evenly. The sums only rise or only fall.
std::optional<double> years_to_zero(const std::vector<double>& sums) {
  if (sums.back() < 0) return std::nullopt;
  const auto paid = std::ranges::find_if(sums, [](double sum) { return sum >= 0; });
  if (paid == sums.begin()) return 0;
  return static_cast<double>(paid - sums.begin()) - *paid / (*paid - paid[-1]);
}

// The cash changes sign once at most, so there is never a second rate.
void find_rate_of_return(Appraisal& appraisal) {
  if (appraisal.cash_eur[1] <= 0) {
    appraisal.why_no_rate = "its profit does not exceed its running costs";
  } else if (appraisal.costs.capital_eur == 0) {
    appraisal.why_no_rate = "it needs no capital";
  } else {
    appraisal.rate_of_return = root_between(
        [&](double rate) { return discounted_sums(appraisal.cash_eur, rate).back(); }, kLowestRate, kHighestRate);
    if (!appraisal.rate_of_return) appraisal.why_no_rate = "it would lie below -99 % or above 100,000,000 %";
  }
}

}  // namespace

Economics read_economics(const Setting& table, const Setup& setup) {
  table.expect({"life_years", "discount_rate", "inflation", "capital_eur", "running_eur_per_year", "wind", "solar",
                "battery", "electrolyzer", "hydrogen_storage"});
  Economics economics;
  economics.life_years = table["life_years"].integer(1, kMaxLifeYears);
  economics.discount_rate = table["discount_rate"].number(kYearlyRate);
  economics.inflation = read_inflation(table["inflation"]);

  const Plant& plant = setup.plant;
  PlantCosts& costs = economics.costs;
  costs.capital_eur = table["capital_eur"].otherwise(0).number(kPlantCost);
  costs.running_eur_per_year = table["running_eur_per_year"].otherwise(0).number(kPlantCost);
  add_asset_costs(table["wind"], "mw", setup.wind_mw, costs);
  add_asset_costs(table["solar"], "mw", setup.solar_mw, costs);
  add_asset_costs(table["electrolyzer"], "mw", plant.electrolyzer ? plant.electrolyzer->max_mw() : 0, costs);
  add_asset_costs(table["hydrogen_storage"], "kg", plant.hydrogen_storage ? plant.hydrogen_storage->capacity_kg : 0,
                  costs);
  economics.costs_without_battery = costs;
  add_asset_costs(table["battery"], "mwh", plant.battery.energy_mwh, costs);
  add_asset_costs(table["battery"], "mw", std::max(plant.battery.charge_mw, plant.battery.discharge_mw), costs);
  return economics;
}

Appraisal appraise(const Economics& economics, double mean_daily_profit_eur, bool with_battery) {
  Appraisal appraisal{with_battery ? economics.costs : economics.costs_without_battery,
                      kDaysPerYear * mean_daily_profit_eur};
  appraisal.cash_eur = {-appraisal.costs.capital_eur};
  double net_eur = appraisal.yearly_profit_eur - appraisal.costs.running_eur_per_year;
  for (size_t year = 0; year < economics.life_years; ++year) {
    net_eur *= 1 + economics.inflation[std::min(year, economics.inflation.size() - 1)];
    appraisal.cash_eur.push_back(net_eur);
  }
  appraisal.worth_eur = discounted_sums(appraisal.cash_eur, economics.discount_rate);
  appraisal.payback_years = years_to_zero(discounted_sums(appraisal.cash_eur, 0));
  appraisal.discounted_payback_years = years_to_zero(appraisal.worth_eur);
  find_rate_of_return(appraisal);
  return appraisal;
}

}  // namespace hpp
