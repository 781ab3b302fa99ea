#pragma once

#include "policies/portfolio/gate_model.h"

namespace hpp::portfolio {

// The power of a full call on the battery.
template <class Number>
Number called_reserve_mw(const ReserveMarkets& markets, const Number& fcr_mw, const Number& afrr_mw) {
  return (markets.is_called(Product::fcr) ? 1.0 : 0.0) * fcr_mw +
         (markets.is_called(Product::afrr_up) ? 1.0 : 0.0) * afrr_mw;
}

// The power that a battery's schedule can still put against calls in one direction, as it counts in the cells. Each
// entry is an upper limit on that. The plant must do without wind and sun, and runs its electrolyzer as low as it may.
std::vector<lp::Expression> recovery_limits_mw(const Plant& plant, const ReserveMarkets& markets, Direction calls,
                                               const ByProduct<lp::Expression>& reserve_mw,
                                               const Directed<lp::Expression>& by_battery_mw,
                                               const lp::Expression& electrolyzer_on);

// Gives each of the plan's steps a guard, whose columns join the first stage, and returns the two guarantees on them.
std::vector<CallGuarantee> add_guarantees(const GateDay& day, std::span<StepTerms> terms, lp::Model& first);

}  // namespace hpp::portfolio
