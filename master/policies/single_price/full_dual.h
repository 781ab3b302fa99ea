#pragma once

#include "policies/single_price/one_stage.h"
#include "policies/single_price/trade_rows.h"

// One step of Larsen and Hansen's C.4.17, with multipliers for every sample. The loss is minus position times error,
// and prices have a support of their own; the paper misprints both.
namespace hpp::single_price {

// Returns the worst expected loss against the prices of `planned`, in EUR/h.
lp::Expression add_price_dual(const StepSamples& samples, const StepSample& planned, double radius, const Trade& ahead,
                              const Trade& imbalance, lp::Model& model);

// Holds the worst CVaR of planned less available generation at 0 or below.
void add_generation_dual(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw,
                         lp::Variable generation_mw, lp::Model& model);

}  // namespace hpp::single_price
