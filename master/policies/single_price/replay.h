#pragma once

#include <cstdint>

#include "policies/single_price/live_forecast.h"
#include "settlement/day_book.h"

// The day itself. The bids stand, and the plant is run in one of three ways.
namespace hpp::single_price {

enum class ReplayMode : std::uint8_t {
  causal,   // plans the rest of the day again before each step
  passive,  // keeps its schedule for as long as the grid can carry it
  active,   // plans once, knowing the whole day: an upper bound
};

struct RealDay {
  TradingDay terms;  // with the real start
  std::vector<ActualStep> actual;
  const LiveForecast& forecast;
};

// A passive plant without a schedule, or with one that does not fit the start, makes one at midnight.
std::vector<BookedStep> replay(const RealDay& day, ReplayMode mode, const BidPlan& plan, const SolveOptions& options);

// Adds the tariff on both of the step's purchases to its incomes.
void book_purchases(double tariff_eur_per_mwh, double step_hours, BookedStep& step);

}  // namespace hpp::single_price
