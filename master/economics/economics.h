#pragma once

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

// The [economics] table, for one plant.
struct Economics {
  PlantCosts site;  // whatever belongs to no asset
  PlantCosts wind;
  PlantCosts solar;
  PlantCosts hydrogen;  // the electrolyzer and its storage
  PlantCosts battery;
  int life_years = 1;
  double discount_rate = 0;
  std::vector<double> inflation{0};  // by year; the last holds from then on

  PlantCosts costs(const LeftOut& left_out = {}) const;
};

Economics read_economics(const Setting& table, const Plant& plant, double wind_mw, double solar_mw);

// What a policy does with the plant, beside earning its profit.
struct PlantUse {
  LeftOut left_out;
  double mean_daily_wear_eur = 0;            // already deducted from the profit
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

Appraisal appraise(const Economics& economics, double mean_daily_profit_eur, const PlantUse& use = {});

}  // namespace hpp
