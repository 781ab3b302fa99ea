#pragma once

#include <functional>
#include <vector>

#include "engine/core/options.h"
#include "plant/plant_rows.h"
#include "plant/scenario.h"
#include "simulation/past.h"

// What every method of the single-price scheme is given, and what it returns.
namespace hpp::single_price {

// The plant and the market's rules, for a day or for what is left of one.
struct TradingDay {
  DayStart start;
  double step_hours = 1;
  int shared_steps = 1;                    // with one day-ahead position
  double capacity_mw = 0;                  // of wind and solar
  double purchase_tariff_eur_per_mwh = 0;  // in either market; the grid's own is on metered imports
  bool soft = false;                       // the daily minimum and the end levels may be missed, at a high price

  const Plant& plant() const { return start.plant; }
};

// How one step may turn out, apart from the others.
struct StepSample {
  double day_ahead_price = 0;
  double imbalance_price = 0;
  double available_mw = 0;
};
inline void append_step(const StepSample& step, Outcome& outcome) {
  outcome.available_mw.push_back(step.available_mw);
  outcome.market_price.push_back(step.day_ahead_price);
  outcome.surplus_price.push_back(step.imbalance_price);
  outcome.shortage_price.push_back(step.imbalance_price);
}

struct ScheduledStep {
  AssetValues assets;
  bool curtails = false;  // the generation is a limit, and not a forecast
};
using Schedule = std::vector<ScheduledStep>;

struct BidPlan {
  SolveSummary summary;              // of the profit
  std::vector<double> day_ahead_mw;  // empty without a plan
  Schedule schedule;                 // empty if the method leaves the dispatch to the day
  Plant plant;                       // that the schedule is for
  bool soft = false;                 // the terminal constraints could not all be met
};

// Plans with hard terminal constraints (end levels and the daily minimum) if it can, and otherwise with soft ones.
inline BidPlan with_terminal_constraints(TradingDay day, const std::function<BidPlan(const TradingDay&)>& plan) {
  BidPlan firm = plan(day);
  const Battery& battery = day.plant().battery;
  const bool has_constraints = day.plant().tracks_hydrogen() || battery.end_mwh() > battery.min_mwh();
  if (!firm.day_ahead_mw.empty() || !has_constraints) return firm;
  day.soft = true;
  BidPlan soft = plan(day);
  soft.soft = !soft.day_ahead_mw.empty();
  return soft;
}

}  // namespace hpp::single_price
