#pragma once

#include "policies/regulating/regulating_settings.h"
#include "policies/shared/perfect_policy.h"

namespace hpp {

// It offers only what will be called, and plans what it will do. No least offer holds it, or a policy could beat it by
// offering that much and delivering less.
class PerfectOffers : public PerfectPolicy {
 public:
  PerfectOffers(const Forecaster& forecaster, const RegulatingRules& rules);

 protected:
  LaterTrades add_trades(const DayTask& task, const std::vector<lp::Variable>& day_ahead_mw,
                         lp::Model& model) const override;
  void book_trades(const DayTask& task, int index, PerfectStep& step, DayBook& book) const override;

 private:
  RegulatingRules rules_;
};

}  // namespace hpp
