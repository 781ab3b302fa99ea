#pragma once

#include <optional>

#include "markets/market.h"
#include "support/tolerances.h"

namespace hpp {

// The table [market.fcr] or [market.afrr].
struct CapacityRules {
  int gate = 0;  // in seconds on the clock of the day before
  int block_seconds = 4 * kHour;
  bool pays_as_bid = false;  // and not the price at which the auction cleared
  double lot_mw = 1;
  double max_mw = lp::kInfinity;
  BackingRule backing;
  double penalty_factor = 1;  // a missing MW loses its payment, and pays this multiple of it on top
  bool is_called = true;

  bool has_block(const Calendar& calendar, Span span) const;
};

// The reserve markets in which a plant takes part.
struct ReserveMarkets {
  std::optional<CapacityRules> fcr;
  std::optional<CapacityRules> afrr;
  // With one, aFRR is called in full from this share of the national reserve on, and else not at all.
  std::optional<double> activation_threshold;

  const std::optional<CapacityRules>& of(Product product) const { return product == Product::fcr ? fcr : afrr; }
  BackingRule backing(Product product) const { return of(product) ? of(product)->backing : BackingRule(); }
  bool is_called(Product product) const { return of(product) && of(product)->is_called; }
  // What a missing MW costs in an hour.
  double charge(Product product, double price) const {
    return of(product) ? (1 + of(product)->penalty_factor) * std::max(0.0, price) : 0;
  }
};

inline MarketKind market_of(Product product) { return product == Product::fcr ? MarketKind::fcr : MarketKind::afrr; }
inline BidMarket bid_market_of(Product product) { return static_cast<BidMarket>(product); }

// The series of an auction's average price, and of the highest that won.
inline constexpr ByProduct<Series> kAveragePrice{Series::fcr_price,
                                                 {Series::reserve_up_price, Series::reserve_down_price}};
inline constexpr ByProduct<Series> kMarginalPrice{
    Series::fcr_price, {Series::reserve_up_marginal_price, Series::reserve_down_marginal_price}};

inline constexpr ByProduct<const char*> kHeldColumn{"fcr_mw", {"reserve_up_mw", "reserve_down_mw"}};

// The most of one reserve that the plant could ever back, in whole lots.
double most_reserve_mw(const Plant& plant, Product product, const CapacityRules& rules);

// Rounded to a millionth, so that a file shows it as it is.
inline double lots_mw(double lots, double lot_mw) { return std::round(lots * lot_mw * 1e6) / 1e6 + 0.0; }

inline bool is_on_lots(double mw, double lot_mw) {
  return lot_mw == 0 || std::abs(mw - lots_mw(std::round(mw / lot_mw), lot_mw)) <= tolerance::kViolationMw;
}

inline double whole_cents(double price) { return std::round(price * 100) / 100 + 0.0; }

}  // namespace hpp
