#pragma once

#include "policies/single_price/trading_day.h"

// The columns and rows that the scheme's models have in common.
namespace hpp::single_price {

// A net sale in one market and step.
struct Trade {
  lp::Expression sold_mw;
  lp::Variable bought_mw;  // at least the purchase, and just that wherever it costs something

  lp::Expression size_mw() const { return sold_mw + 2 * bought_mw; }
};

// Adds a trade with the tariff on its purchase. The price is left to the caller.
Trade add_trade(const TradingDay& day, const lp::Expression& sold_mw, lp::Model& model);

// The plant's dispatch and its costs. `states` are the electrolyzer's, where the model has them already.
std::vector<PlantStep> add_assets(const TradingDay& day, std::span<const double> available_mw, lp::Model& model,
                                  const std::vector<StateColumns>& states = {});

// The plant and its imbalance in one outcome, with the income from both markets.
std::vector<PlantStep> add_outcome(const TradingDay& day, const Outcome& outcome,
                                   const std::vector<lp::Expression>& day_ahead_mw, lp::Model& model);

// The electrolyzer's full load, with the compressor's.
double most_electrolysis_mw(const Plant& plant);
// The most that a bid may sell.
double sale_limit_mw(const TradingDay& day);

// What a solution does in the outcome that it was planned for.
Schedule schedule_at(const std::vector<PlantStep>& steps, const Outcome& outcome, std::span<const double> point);
// The columns' values at a point. There are none if the point is empty.
std::vector<double> values_at(const std::vector<lp::Variable>& columns, std::span<const double> point);

}  // namespace hpp::single_price
