#pragma once

#include <algorithm>
#include <optional>

#include "dispatch/day_problem.h"
#include "storage/transition.h"

namespace hpp {

// One step of one outcome, with the bids and the electrolyzer's state decided.
struct StepSetting {
  double position_mw = 0;
  double up_mw = 0;
  double down_mw = 0;
  double called_mw = 0;  // positive upward
  double available_mw = 0;
  ElectrolyzerState state = ElectrolyzerState::off;
  double least_level_mwh = 0;
  double activation_eur = 0;

  double owed_mw() const { return position_mw + called_mw; }
  double owed_import_mw() const { return std::max(0.0, -owed_mw()); }
  double room_up_mw() const { return up_mw - called_mw; }
  double room_down_mw() const { return down_mw + called_mw; }
};

StepSetting step_setting(const DayProblem& day, const Plan& plan, int step, double available_mw, double activation,
                         ElectrolyzerState state);

// What broken promises cost, in EUR per MW. The shortage price is at least the surplus price.
struct Penalties {
  double surplus = 0;  // earned, so negative where imbalance is not allowed
  double shortage = 0;
  double missing_room = 0;
  double tariff = 0;  // on the import as metered; without it, imbalance leaves the tariff as it is

  static Penalties all(double eur_per_mw) { return {-eur_per_mw, eur_per_mw, eur_per_mw}; }
};

// The rest of a move.
struct StepFlows {
  double generation_mw = 0;
  double battery_mw = 0;
  double standby_mw = 0;
  double imbalance_mw = 0;
  double shortfall_mw = 0;
  double missing_down_mw = 0;  // the assets' part of it
};

// With losses or wear a step's profit is concave only as long as the battery keeps to one direction.
enum class BatteryWay { either, charging, discharging };

// The dispatch of one step as a transition of the battery level: the counterpart of the rows of ReserveModel.
class StepRules {
 public:
  // Promises are hard without penalties. With them, transition() needs them all equal in size, and no tariff.
  StepRules(const Plant& plant, double step_hours, const std::optional<Penalties>& penalties = {});

  std::span<const BatteryWay> ways() const;
  Transition transition(const StepSetting& step, BatteryWay way) const;
  Transition transition_from(double level_mwh, const StepSetting& step, BatteryWay way) const;
  double output_mw(double level_mwh, const Move& move) const;
  StepFlows flows(double level_mwh, const StepSetting& step, const Move& move) const;  // needs penalties

  // After the last step.
  ValueFunction end_of_day() const;
  ValueFunction forward(const ValueFunction& before, const Transition& transition) const;

  const Plant& plant() const { return plant_; }
  bool is_soft() const { return penalties_.has_value(); }

 private:
  class Builder;

  double rested_mwh(double level_mwh) const;  // as the Battery's, without working out its share again

  Plant plant_;
  double hours_;
  double kept_;  // of the energy above the least level, over a step
  std::optional<Penalties> penalties_;
  double slack_mw_;  // hard limits give a little, so that a plan on their edge leaves the curves some width
  double low_mwh_;
  double high_mwh_;
};

// The cost of missing the end level by the energy of 1 MW over a step, or of giving up a fixed electrolyzer state.
// It outweighs every other penalty, so these yield only where no power can be had.
inline constexpr double kLastResortEur = 1e7;

}  // namespace hpp
