#pragma once

#include <array>
#include <optional>
#include <vector>

#include "plant/plant.h"
#include "settings/setting.h"

namespace hpp {

// In the money of year 0, when the plant is built.
struct PlantCosts {
  double capital_eur = 0;
  double running_eur_per_year = 0;
};

// The incomes that may change over the years. Each is a column of days.csv, without its `_eur`.
inline constexpr std::array kIncomeNames{"day_ahead", "intraday",   "imbalance", "fcr",
                                         "reserve",   "activation", "hydrogen",  "contract"};

// A rate for each year from the first. The last holds from then on, and none at all means 0.
using YearlyRates = std::vector<double>;

// The [economics] table, for one plant.
struct Economics {
  PlantCosts site;  // whatever belongs to no asset
  PlantCosts wind;
  PlantCosts solar;
  PlantCosts hydrogen;  // the electrolyzer and its storage
  PlantCosts battery;
  int life_years = 1;
  double discount_rate = 0;
  YearlyRates inflation;
  std::array<YearlyRates, kIncomeNames.size()> income_changes;  // on top of inflation

  PlantCosts costs(const LeftOut& left_out = {}) const;
};

Economics read_economics(const Setting& table, const Plant& plant, double wind_mw, double solar_mw);

// The money of one day, or of the mean day.
struct Earnings {
  double profit_eur = 0;
  double wear_eur = 0;                                   // already deducted from the profit
  std::array<double, kIncomeNames.size()> income_eur{};  // parts of the profit

  void add(const Earnings& more, double weight);
};

// What a policy does with the plant, beside earning its profit.
struct PlantUse {
  LeftOut left_out;
  std::optional<double> battery_life_years;  // none if it never wears out
  std::optional<double> replacement_eur;     // of the battery; if absent, what the first one cost
};

// Whether the plant pays. After de Eusebio, "Optimal revenue strategies for hybrid power plants in the Dutch wholesale
// energy market", chapter 9.
struct Appraisal {
  PlantCosts costs;
  double yearly_profit_eur = 0;   // from trading, in the money of year 0
  double yearly_wear_eur = 0;     // added back: it is no payment, and the batteries are paid for as they are bought
  double replacements = 0;        // of the battery, within the plant's life
  double replacement_eur = 0;     // each, in the money of year 0
  std::vector<double> cash_eur;   // in year 0, and at the end of each year of its life
  std::vector<double> worth_eur;  // the discounted cash up to each of those
  std::optional<double> rate_of_return;
  std::string why_no_rate;
  std::optional<double> payback_years;  // both only within its life
  std::optional<double> discounted_payback_years;

  double net_present_value_eur() const { return worth_eur.back(); }
};

// For a plant whose every day is like the given one. The first leaves out the rate of return and the payback.
Appraisal cash_flow(const Economics& economics, const Earnings& day, const PlantUse& use);
Appraisal appraise(const Economics& economics, const Earnings& day, const PlantUse& use = {});
// Of the assets that one plant has beyond another.
Appraisal appraise_addition(const Economics& economics, const Appraisal& with, const Appraisal& without);

}  // namespace hpp
