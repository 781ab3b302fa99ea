#pragma once

#include <vector>

#include "plant/scenario.h"
#include "settlement/plant_state.h"

namespace hpp::intraday {

// The prices that are expected in one step, in EUR/MWh.
struct StepPrices {
  double market = 0;  // of the latest market that has traded it, or else the next that will
  double surplus = 0;
  double shortage = 0;
};

struct StepOutlook {
  double available_mw = 0;
  double deviation_mw = 0;  // the standard deviation of that
  StepPrices prices;
  double position_mw = 0;                  // sold so far
  std::optional<ElectrolyzerState> state;  // planned; free if absent
};

// Some steps to come, as they look at one moment, and the plant as it stands before the first.
struct Horizon {
  DayStart start;  // its daily minimum is what remains to be delivered
  double step_hours = 1;
  std::vector<StepOutlook> steps;
  bool exact_end = false;  // the battery's end level is an upper limit too

  int size() const { return static_cast<int>(steps.size()); }
  std::vector<lp::Expression> positions_mw() const;
  // The same steps with an outcome's paths, where it has any, in place of what is expected.
  Horizon in(const Outcome& outcome) const;
};

// The plant, with its imbalance against `positions_mw` and the tariff. The positions' own income is left out. There is
// always a solution: end levels and the daily minimum yield at a penalty, and a planned state where it has no power.
// Horizons that differ only in their steps' numbers give models of one shape.
std::vector<PlantStep> add_dispatch(const Horizon& horizon, const std::vector<lp::Expression>& positions_mw,
                                    BatteryRule rule, lp::Model& model);

// Whether charging and discharging at once could earn anything. If not, the relaxed battery earns what a real one does.
bool wasting_could_pay(const Horizon& horizon);

// The best dispatch of a relaxed battery, by step. The states must be planned. A real battery can follow the first
// step.
std::vector<AssetValues> best_dispatch(const Horizon& horizon);

}  // namespace hpp::intraday
