#pragma once

#include "markets/capacity/capacity_rules.h"
#include "markets/day_ahead/bid_curve.h"
#include "markets/intraday/intraday.h"
#include "problem/two_stage.h"
#include "settlement/contract.h"

namespace hpp::portfolio {

struct ImbalanceRules {
  bool is_deliberate = false;        // the dispatch may deviate for the price that it expects
  double aversion_eur_per_mwh = 30;  // steers plans and the dispatch; only a day's refill pays it
  int publication_seconds = 30 * kMinute;
};

// The markets of a case, or those of them in which one policy takes part.
struct Rules {
  ReserveMarkets reserves;
  DayAheadRules day_ahead;
  std::optional<IntradayRules> intraday;
  ImbalanceRules imbalance;
  Contract contract;

  bool has_calls() const { return reserves.is_called(Product::fcr) || reserves.is_called(Product::afrr_up); }
  std::optional<int> lead_steps(const Steps& steps) const {
    return intraday ? std::optional(intraday->lead_steps(steps.seconds)) : std::nullopt;
  }
};

enum class MethodName : std::uint8_t { forecast, perfect, stochastic, robust, fixed, given };

// A [policy.NAME] table. Each method reads only its own keys.
struct Strategy {
  MethodName method = MethodName::forecast;
  Rules rules;
  LeftOut left_out;
  bool breaks_reserve = false;  // it gives up headroom on purpose, where that earns more than the penalty
  int scenarios = 0;
  std::optional<Cvar> cvar;
  std::optional<Directed<double>> budget_hours;  // of full calls that it is sure to deliver
  ByProduct<double> fixed_mw;
  std::string bid_file;
  std::string bids_of;  // one of that file's policies
};

}  // namespace hpp::portfolio
