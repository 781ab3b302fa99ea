#pragma once

#include "policies/single_price/trade_rows.h"
#include "problem/two_stage.h"

// The model of Drašković et al. for a renewable-battery-electrolyzer facility under single imbalance pricing. An
// imbalance is paid the day-ahead price, and wins a stake of kappa times the absolute price on top, except in the hours
// that an adversary picks: there it loses the stake.
namespace hpp::single_price {

struct DirectionProblem {
  std::vector<double> prices;  // day-ahead, by step
  std::vector<double> forecast_mw;
  std::vector<Scenario> scenarios;
  double kappa = 0.4;
  double budget_hours = 14;  // in each scenario
};

// Power towards a surplus, with its limits.
struct Flow {
  lp::Expression mw;
  double least_mw = 0;
  double most_mw = 0;
};

struct DirectionStep {
  Flow exchange;
  std::vector<Flow> assets;  // they add up to the exchange
  Flow less_bid;
  lp::Expression surplus_mw;
  lp::Variable is_surplus;
  BatteryStep battery;
};

struct DirectionScenario {
  double probability = 1;
  std::vector<DirectionStep> steps;
  lp::Variable budget_price_eur;  // the paper's omega: twice the least stake that the adversary turns
};

// The bids and the electrolyzer's states hold for all scenarios.
struct DirectionModel {
  DirectionModel(const TradingDay& day, const DirectionProblem& problem);

  Stages stages;  // all of it is the first
  std::vector<lp::Variable> day_ahead_mw;
  std::vector<StateColumns> states;
  std::vector<double> stakes_eur_per_mw;  // by step
  double tariff_eur_per_mw = 0;           // on a purchase in one step
  std::vector<DirectionScenario> scenarios;
};

}  // namespace hpp::single_price
