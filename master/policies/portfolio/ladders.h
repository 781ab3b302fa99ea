#pragma once

#include "policies/portfolio/capacity_forecast.h"
#include "policies/portfolio/gate_solver.h"

namespace hpp::portfolio {

using CapacityForecasts = ByProduct<std::optional<CapacityForecast>>;

// The bids at one capacity gate. The plan says what to sell at the expected payments, and the model is solved again for
// some multiples of them. What it adds from one multiple to the next costs the plant about that much elsewhere, and is
// one bid. The plant can deliver all of them together, and so whichever win.
std::vector<PricedBid> capacity_ladders(MarketKind market, const GateModel& model, const std::vector<double>& plan,
                                        const CapacityForecasts& forecasts, GateSolver& solver);

// A block's reserve at a point, rounded to a lot.
double reserve_mw(const GateModel& model, Product product, size_t block, std::span<const double> point);

}  // namespace hpp::portfolio
