#pragma once

#include "forecast/regression.h"
#include "policies/portfolio/program.h"

namespace hpp::portfolio {

// A step's imbalance prices as they can be told from the latest that have been published. Their spreads to the
// day-ahead price are regressed on the spread that was known in time, over the last weeks.
class ImbalanceForecast {
 public:
  ImbalanceForecast(const KnownData& known, const Steps& day, int history_days, const ImbalanceRules& rules);

  DeviationPrices prices(const KnownData& known, Span step, double day_ahead_price) const;

 private:
  ImbalanceRules rules_;
  int lag_steps_;
  std::optional<FittedLine> surplus_;  // absent with too little history
  FittedLine shortage_;
};

}  // namespace hpp::portfolio
