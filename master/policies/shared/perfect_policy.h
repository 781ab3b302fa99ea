#pragma once

#include "settlement/day_book.h"
#include "simulation/simulator.h"

namespace hpp {

// What a scheme trades after the day-ahead auction, by step.
struct LaterTrades {
  std::vector<lp::Expression> sold_mw;                      // net; empty for nothing
  std::map<std::string, std::vector<lp::Expression>> bids;  // by the name of their column
};

// One step of the best day.
struct PerfectStep {
  BookedStep booked;                   // without incomes
  std::map<std::string, double> bids;  // the values of LaterTrades::bids
};

// The method `perfect`: it sees the whole day with all its prices, and is held only by the assets and the grid, whose
// limits also bound its positions. As it stands it trades day-ahead and through imbalance.
class PerfectPolicy : public TradingPolicy {
 public:
  // It sets `inputs.hindsight`.
  explicit PerfectPolicy(const Forecaster& forecaster, PolicyInputs inputs = {});

  double relative_cost() const override { return 1; }
  bool uses_seed() const override { return false; }

 protected:
  // For a scheme with more markets. This adds their columns and rows, with their income as a negative cost.
  virtual LaterTrades add_trades(const DayTask& /*task*/, const std::vector<lp::Variable>& /*day_ahead_mw*/,
                                 lp::Model& /*model*/) const {
    return {};
  }
  // For a scheme that charges more for a step's position or imbalance than their prices.
  virtual void add_charges(lp::Variable /*day_ahead_mw*/, const lp::Expression& /*imbalance_mw*/,
                           lp::Model& /*model*/) const {}
  // This books a step: it adds their incomes to `step.booked`, and puts any further columns. The bids are put.
  virtual void book_trades(const DayTask& /*task*/, int /*index*/, PerfectStep& /*step*/, DayBook& /*book*/) const {}

  DayResult play(const DayTask& task) const override;
  Bid plan(const DayTask& task) const override;

 private:
  struct BestDay {
    SolveSummary summary;
    std::vector<PerfectStep> steps;  // empty without a plan
  };

  // Where no dispatch keeps the day's promises they are `yielding`, and the last step is a violation.
  BestDay solve(const DayTask& task, const DayStart& start, const std::vector<ActualStep>& actual,
                bool yielding = false) const;
};

}  // namespace hpp
