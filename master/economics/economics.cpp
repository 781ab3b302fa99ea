#include "economics/economics.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "economics/ageing.h"
#include "economics/root.h"

namespace hpp {
namespace {

constexpr int kMaxLifeYears = 100;
constexpr Range kPlantCost{0, 1e13};
constexpr Range kUnitCost{0, 1e9};
constexpr Range kYearlyRate{-0.5, 1};
constexpr Range kIncomeChange{-1, 1};  // the least ends an income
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

YearlyRates read_rates(const Setting& rates, Range range) {
  if (!rates.is_list()) return {rates.otherwise(0).number(range)};
  rates.items(1, kMaxLifeYears);
  return rates.numbers(range);
}

double growth_in(int year, const YearlyRates& rates) {
  return 1 + (rates.empty() ? 0 : rates[std::min<size_t>(year, rates.size()) - 1]);
}

std::vector<double> discounted_sums(const std::vector<double>& cash_eur, double rate) {
  std::vector<double> sums(cash_eur.size());
  for (size_t year = 0; year < sums.size(); ++year)
    sums[year] = (year > 0 ? sums[year - 1] : 0) + cash_eur[year] * std::pow(1 + rate, -static_cast<double>(year));
  return sums;
}

// The payback time, with each year's cash spread evenly. A new battery can undo payback, so the last one counts.
std::optional<double> years_to_zero(const std::vector<double>& sums) {
  if (sums.back() < 0) return std::nullopt;
  const auto paid = std::find_if(sums.rbegin(), sums.rend(), [](double sum) { return sum < 0; }).base();
  if (paid == sums.begin()) return 0;
  return static_cast<double>(paid - sums.begin()) - *paid / (*paid - paid[-1]);
}

// A new battery makes the cash change sign again, so several rates may give a present value of 0. Above the highest,
// the plant never pays.
std::optional<double> highest_rate_of_return(const std::vector<double>& cash_eur) {
  const auto present_value = [&](double rate) {
    return std::accumulate(cash_eur.rbegin(), cash_eur.rend(), 0.0,
                           [&](double later_eur, double eur) { return eur + later_eur / (1 + rate); });
  };
  constexpr double kScanFactor = 1.01;
  double rate = kHighestRate;
  while (rate > kLowestRate && present_value(rate) <= 0) rate = std::max(kLowestRate, (1 + rate) / kScanFactor - 1);
  return root_between(present_value, rate, kHighestRate);
}

// How many batteries have worn out by the end of a year. One that lasts to the plant's last day needs no successor.
double replacements_by(int year, int plant_life_years, std::optional<double> battery_life_years) {
  if (!battery_life_years) return 0;
  constexpr double kRoundingYears = 1e-9;
  return std::floor((year + (year < plant_life_years ? kRoundingYears : -kRoundingYears)) / *battery_life_years);
}

void find_rate_of_return(Appraisal& appraisal) {
  const bool has_gain = appraisal.yearly_profit_eur + appraisal.yearly_wear_eur > appraisal.costs.running_eur_per_year;
  if (!has_gain && std::ranges::max(appraisal.cash_eur) <= 0) {
    appraisal.why_no_rate = "its profit does not exceed its running costs";
  } else if (appraisal.costs.capital_eur == 0) {
    appraisal.why_no_rate = "it needs no capital";
  } else {
    appraisal.rate_of_return = highest_rate_of_return(appraisal.cash_eur);
    if (appraisal.rate_of_return) return;
    const bool outweighed = appraisal.replacements * appraisal.replacement_eur > 0 && !appraisal.payback_years;
    appraisal.why_no_rate =
        outweighed ? "new batteries use up its profit" : "it would lie below -99 % or above 100,000,000 %";
  }
}

Appraisal with_returns(Appraisal appraisal) {
  appraisal.payback_years = years_to_zero(discounted_sums(appraisal.cash_eur, 0));
  appraisal.discounted_payback_years = years_to_zero(appraisal.worth_eur);
  find_rate_of_return(appraisal);
  return appraisal;
}

}  // namespace

Economics read_economics(const Setting& table, const Plant& plant, double wind_mw, double solar_mw) {
  table.expect({"life_years", "discount_rate", "inflation", "capital_eur", "running_eur_per_year", "wind", "solar",
                "battery", "electrolyzer", "hydrogen_storage", "yearly_change"});
  Economics economics;
  economics.life_years = table["life_years"].integer(1, kMaxLifeYears);
  economics.discount_rate = table["discount_rate"].number(kYearlyRate);
  economics.inflation = read_rates(table["inflation"], kYearlyRate);
  for (size_t k = 0; k < kIncomeNames.size(); ++k) {
    if (const Setting change = table["yearly_change"][kIncomeNames[k]]; change.given())
      economics.income_changes[k] = read_rates(change, kIncomeChange);
  }

  economics.site.capital_eur = table["capital_eur"].otherwise(0).number(kPlantCost);
  economics.site.running_eur_per_year = table["running_eur_per_year"].otherwise(0).number(kPlantCost);
  add_asset_costs(table["wind"], "mw", wind_mw, economics.wind);
  add_asset_costs(table["solar"], "mw", solar_mw, economics.solar);
  add_asset_costs(table["electrolyzer"], "mw", plant.electrolyzer ? plant.electrolyzer->max_mw() : 0,
                  economics.hydrogen);
  add_asset_costs(table["hydrogen_storage"], "kg", plant.hydrogen_storage ? plant.hydrogen_storage->capacity_kg : 0,
                  economics.hydrogen);
  const Battery& battery = plant.battery;
  add_asset_costs(table["battery"], "mwh", battery.energy_mwh, economics.battery);
  add_asset_costs(table["battery"], "mw", std::max(battery.charge_mw, battery.discharge_mw), economics.battery);
  return economics;
}

PlantCosts Economics::costs(const LeftOut& left_out) const {
  PlantCosts sum = site;
  for (const auto& [is_left_out, asset] :
       {std::pair(left_out.wind, wind), std::pair(left_out.solar, solar), std::pair(left_out.electrolyzer, hydrogen),
        std::pair(left_out.battery, battery)}) {
    if (is_left_out) continue;
    sum.capital_eur += asset.capital_eur;
    sum.running_eur_per_year += asset.running_eur_per_year;
  }
  return sum;
}

void Earnings::add(const Earnings& more, double weight) {
  profit_eur += weight * more.profit_eur;
  wear_eur += weight * more.wear_eur;
  for (size_t k = 0; k < income_eur.size(); ++k) income_eur[k] += weight * more.income_eur[k];
}

Appraisal cash_flow(const Economics& economics, const Earnings& day, const PlantUse& use) {
  Appraisal appraisal{.costs = economics.costs(use.left_out),
                      .yearly_profit_eur = kDaysPerYear * day.profit_eur,
                      .yearly_wear_eur = kDaysPerYear * day.wear_eur};
  if (!use.left_out.battery) appraisal.replacement_eur = use.replacement_eur.value_or(economics.battery.capital_eur);
  appraisal.cash_eur = {-appraisal.costs.capital_eur};
  double net_eur = appraisal.yearly_profit_eur + appraisal.yearly_wear_eur - appraisal.costs.running_eur_per_year;
  double price_level = 1;
  Earnings later = day;
  for (int year = 1; year <= economics.life_years; ++year) {
    price_level *= growth_in(year, economics.inflation);
    for (size_t k = 0; k < kIncomeNames.size(); ++k) {
      const double change_eur = later.income_eur[k] * (growth_in(year, economics.income_changes[k]) - 1);
      later.income_eur[k] += change_eur;
      net_eur += kDaysPerYear * change_eur;
    }
    const double bought = replacements_by(year, economics.life_years, use.battery_life_years) - appraisal.replacements;
    appraisal.replacements += bought;
    appraisal.cash_eur.push_back(price_level * (net_eur - bought * appraisal.replacement_eur));
  }
  appraisal.worth_eur = discounted_sums(appraisal.cash_eur, economics.discount_rate);
  return appraisal;
}

Appraisal appraise(const Economics& economics, const Earnings& day, const PlantUse& use) {
  return with_returns(cash_flow(economics, day, use));
}

Appraisal appraise_addition(const Economics& economics, const Appraisal& with, const Appraisal& without) {
  Appraisal added{.costs = {with.costs.capital_eur - without.costs.capital_eur,
                            with.costs.running_eur_per_year - without.costs.running_eur_per_year},
                  .yearly_profit_eur = with.yearly_profit_eur - without.yearly_profit_eur,
                  .yearly_wear_eur = with.yearly_wear_eur - without.yearly_wear_eur,
                  .replacements = with.replacements - without.replacements,
                  .replacement_eur = with.replacement_eur};
  std::ranges::transform(with.cash_eur, without.cash_eur, std::back_inserter(added.cash_eur), std::minus());
  added.worth_eur = discounted_sums(added.cash_eur, economics.discount_rate);
  return with_returns(std::move(added));
}

}  // namespace hpp
