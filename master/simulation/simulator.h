#pragma once

#include "simulation/day_loop.h"

namespace hpp {

// Runs one method's days under any market design: the gates in time order, clearing, dispatch and settlement. It alone
// holds the real data, and shows a policy only what was known at the time. The design must outlive it.
class Simulator : public DayRunner {
 public:
  Simulator(const MarketDesign& design, Method method);

  DayResult run_day(const DayTask& task) const override;
  Bid bid(const DayTask& asked) const override;

  // These follow from the series that the markets and the method need; see data_checks.cpp.
  void require_series(const MarketData& data) const override;
  std::optional<std::string> lacks(const MarketData& data, Day day) const override;
  Fingerprint fingerprint(const MarketData& data, Day day) const override;

  double relative_cost() const override { return method_.relative_cost; }
  double serial_share() const override { return method_.serial_share; }
  bool uses_seed() const override { return method_.uses_seed; }
  bool remembers() const override { return method_.remembers; }
  std::string bid_file() const override { return method_.bid_file; }

 private:
  const Setup& setup() const { return design_.forecaster.setup(); }
  DayStart own_start(DayStart start) const;
  RealDay real_day(const MarketData& data, Day day, MissingData& missing) const;
  MissingData missing_inputs(const MarketData& data, Day day, bool with_outcome) const;
  void require_bid_inputs(const DayTask& task) const;
  DayLoop day_loop(const DayTask& task, const RealDay& real, Policy& policy) const;
  std::unique_ptr<Policy> make_policy(const DayTask& task, const RealDay& real) const;

  const MarketDesign& design_;
  Method method_;
  SeriesNeeds needs_;  // the method's and the markets'
};

}  // namespace hpp
