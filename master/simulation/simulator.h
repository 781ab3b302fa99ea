#pragma once

#include "settlement/actual_day.h"
#include "simulation/forecaster.h"

namespace hpp {

// What a policy reads beside day-ahead prices, generation and the Forecaster's inputs. A series may be in several
// lists.
struct PolicyInputs {
  bool hindsight = false;  // it plans on the day itself, and reads no forecast
  ImbalanceRule imbalance;
  std::vector<Series> at_gate;      // the plan needs them in every step of the day
  std::vector<Series> outcome;      // the replay or the settlement does
  std::vector<Series> where_given;  // read on the day, if the data hold them
  std::vector<Series> history;      // read in the `history_days` before it, if the data hold them
};

// A policy whose checks of the data, and whose fingerprint, follow from its inputs. The forecaster must outlive it.
class TradingPolicy : public DayRunner {
 public:
  TradingPolicy(const Forecaster& forecaster, PolicyInputs inputs)
      : forecaster_(forecaster), inputs_(std::move(inputs)) {}

  void require_series(const MarketData& data) const override;
  std::optional<std::string> lacks(const MarketData& data, Day day) const override;
  Fingerprint fingerprint(const MarketData& data, Day day) const override;
  DayResult run_day(const DayTask& task) const override;
  Bid bid(const DayTask& task) const override;

 protected:
  const Forecaster& forecaster() const { return forecaster_; }
  const Setup& setup() const { return forecaster_.setup(); }
  std::vector<ActualStep> actual_day(const DayTask& task) const;

  // run_day() and bid(), on data that have passed the checks. The forecaster's assumptions are added to the bid's.
  virtual DayResult play(const DayTask& task) const = 0;
  virtual Bid plan(const DayTask& task) const = 0;

  // Further checks, for what the inputs cannot say: of series that are absent altogether, of what a plan needs, and of
  // what the replay and the settlement need.
  virtual void note_absent(const MarketData& /*data*/, std::vector<std::string>& /*names*/) const {}
  virtual void check_plan(const KnownData& /*known*/, Day /*day*/, MissingData& /*missing*/) const {}
  virtual void check_outcome(const MarketData& /*data*/, Day /*day*/, MissingData& /*missing*/) const {}

 private:
  MissingData missing_inputs(const MarketData& data, Day day, bool with_outcome) const;

  const Forecaster& forecaster_;
  PolicyInputs inputs_;
};

// For note_absent(): the data must hold `one`, or both of the others.
void note_one_or_both(const MarketData& data, Series one, Series first, Series second, std::vector<std::string>& names);

// Throws the error that says why a solve left no plan.
[[noreturn]] void fail_without_plan(const SolveSummary& summary);

}  // namespace hpp
