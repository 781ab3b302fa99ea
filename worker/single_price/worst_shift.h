#pragma once

#include <span>

#include "tasks/price_shift_tasks.h"

namespace hpp {

// (EUR/MWh)^2, added to each price's allowed variance, so that samples on one line still give the adversary's set an
// interior.
inline constexpr double kVarianceFloor = 1e-4;

// One step of a PriceShiftJob: the semidefinite program C.4.22 of Larsen and Hansen, "Distributionally robust portfolio
// management for hybrid power plants", solved from its primal side. The shift's loss and `most_loss` enclose the
// optimum, usually to 1e-5 of radius times the positions' size.
WorstShift worst_shift(std::span<const MarketPair> samples, double radius, double trust, MarketPair positions_mw);

}  // namespace hpp
