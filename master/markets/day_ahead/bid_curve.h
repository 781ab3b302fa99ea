#pragma once

#include "markets/market.h"

namespace hpp {

struct DayAheadRules {
  int gate = kNoon;
  double lot_mw = 0.1;
  bool takes_curves = true;
  double price_floor = -500;
  double price_cap = 4000;
};

struct PricePoint {
  double price = 0;
  double mw = 0;
};

// Volumes that never fall with the price, linear between the points and level beyond them. A quantity is one point.
using BidCurve = std::vector<PricePoint>;

double volume_mw(const BidCurve& curve, double price);

// In `bids`, each interval's points follow each other by rising price. The first
// point of a curve gets the volume that cleared, and the others none.
void clear_curves(const RealDay& real, std::span<const PricedBid> bids, Portfolio& held);

}  // namespace hpp
