#pragma once

#include "markets/afrr/afrr.h"
#include "markets/day_ahead/day_ahead.h"

namespace hpp {

// One day's planning problem in the day-ahead and aFRR markets, as a day file holds it.
struct DayProblem : DispatchProblem {
  std::vector<double> day_ahead_price;       // EUR/MWh by step
  std::vector<ReserveBlock> reserve_blocks;  // they cover the day
  std::vector<Scenario> expected_over;       // with a set: the objective is their mean, and not the worst profit
};

// The two markets' bids as the first stage of the plant's dispatch.
class ReserveModel : public DispatchModel {
 public:
  explicit ReserveModel(const DayProblem& day, BatteryRule rule = BatteryRule::one_way,
                        Auxiliaries auxiliaries = Auxiliaries::none)
      : DispatchModel(with_bids(
            day,
            {.day = day, .rule = rule, .auxiliaries = auxiliaries, .values_worst_case = day.expected_over.empty()})) {}

 private:
  static DispatchSpec with_bids(const DayProblem& day, DispatchSpec spec) {
    spec.duties = add_reserve_capacity(day.reserve_blocks, day, spec.bids);
    const std::vector<lp::Variable> positions_mw =
        add_day_ahead(day.plant.grid, day.steps(), day.position_steps, spec.bids);
    for (int t = 0; t < day.steps(); ++t) {
      spec.duties[t].position_mw = positions_mw[t];
      spec.bids.add_cost(-day.step_hours * day.day_ahead_price[t] * positions_mw[t]);
    }
    return spec;
  }
};

}  // namespace hpp
