#include "storage/step_rules.h"

#include <array>

#include "plant/asset_rows.h"
#include "storage/corners.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr double kLeastRangeMwh = 1e-9;  // a plant without a battery still needs curves of some width

double standby_mw(const Plant& plant, const StepSetting& step) {
  return step.state == ElectrolyzerState::standby ? plant.electrolyzer->standby_mw : 0;
}

Corners hydrogen_value(const Plant& plant, double hours, const StepSetting& step) {
  if (step.state != ElectrolyzerState::on) return {Corner{}};
  Corners corners;
  for (const CurvePoint& point : plant.electrolyzer->curve) {
    Corner corner{point.load_mw, hours * point.hydrogen_kg_per_h * plant.electrolyzer->margin_eur_per_kg()};
    if (!corners.empty())
      corner.slope = (corner.profit_eur - corners.back().profit_eur) / (corner.mw - corners.back().mw);
    corners.push_back(corner);
  }
  return corners;
}

}  // namespace

// "Supply" is the battery's output less the electrolyzer's load. The balance and both headrooms limit it alone, so the
// best profit by battery output is the supply's value and the hydrogen's, merged by slope.
class StepRules::Builder {
 public:
  Builder(const StepRules& rules, const StepSetting& step, BatteryWay way = BatteryWay::either)
      : rules_(rules),
        battery_(rules.plant_.battery),
        step_(step),
        way_(way),
        hydrogen_(hydrogen_value(rules.plant_, rules.hours_, step)) {
    const double standby = standby_mw(rules.plant_, step);
    if (rules.penalties_) {
      supply_ =
          with_free_generation(export_value(rules.plant_.grid, step, *rules.penalties_), step.available_mw, standby);
    } else {
      supply_.high_mw = step.owed_mw() + standby + rules.slack_mw_;
      supply_.low_mw = step.owed_mw() + standby - step.available_mw - rules.slack_mw_;
    }
  }

  // The supply that leaves headroom to go up, and down.
  double most_supply_mw(double level_mwh) const {
    return std::min(battery_.discharge_mw, rules_.output_mw(level_mwh, {step_.least_level_mwh})) - up_margin_mw();
  }
  double least_supply_mw(double level_mwh) const {
    return std::max(-battery_.charge_mw, rules_.output_mw(level_mwh, {battery_.max_mwh()})) + down_margin_mw();
  }

  Transition over_all_levels() const {
    Transition transition;
    double previous_mwh = -lp::kInfinity;
    for (const double level_mwh : stations()) {
      if (level_mwh - previous_mwh > kNoiseMw) add_station(level_mwh, transition);
      previous_mwh = level_mwh;
    }
    return transition;
  }

  void add_station(double level_mwh, Transition& transition) const {
    const Corners supply = supply_value(level_mwh);
    if (supply.empty()) return;
    Corners output = merged_by_slope(supply, hydrogen_);
    const double sign = way_ == BatteryWay::charging ? -1 : 1;
    const double mwh_per_mw = sign * drawn_mwh(sign);
    const double wear_eur_per_mw = sign * battery_.wear_cost_eur_per_mwh * rules_.hours_;
    if (transition.stations_mwh.empty()) {
      transition.slopes.clear();
      for (size_t j = 1; j < output.size(); ++j)
        transition.slopes.push_back((output[j].slope - wear_eur_per_mw) / mwh_per_mw);
    }
    if (!clamp_corners(output, least_output_mw(), most_output_mw())) return;
    transition.stations_mwh.push_back(level_mwh);
    const double fixed_eur =
        step_.activation_eur - rules_.hours_ * rules_.plant_.grid.import_tariff_eur_per_mwh * step_.owed_import_mw();
    for (const Corner& corner : output) {
      transition.moves.push_back({rules_.rested_mwh(level_mwh) - mwh_per_mw * corner.mw,
                                  corner.profit_eur + fixed_eur - wear_eur_per_mw * corner.mw, corner.load_mw});
    }
  }

 private:
  using Levels = boost::container::small_vector<double, 24>;

  double up_margin_mw() const { return step_.headroom_up_mw() + hydrogen_.front().mw - rules_.slack_mw_; }
  double down_margin_mw() const { return step_.headroom_down_mw() - hydrogen_.back().mw - rules_.slack_mw_; }
  double least_output_mw() const {
    return way_ == BatteryWay::discharging ? 0 : -battery_.charge_mw - rules_.slack_mw_;
  }
  double most_output_mw() const { return way_ == BatteryWay::charging ? 0 : battery_.discharge_mw + rules_.slack_mw_; }

  double drawn_mwh(double output_mw) const {
    return rules_.hours_ * output_mw * (output_mw > 0 ? 1 / battery_.discharge_efficiency : battery_.charge_efficiency);
  }
  // The level from which this output ends at `end_mwh`.
  double start_mwh(double end_mwh, double output_mw) const {
    const double rested_mwh = end_mwh + drawn_mwh(output_mw);
    return rested_mwh + (1 / rules_.kept_ - 1) * (rested_mwh - battery_.min_mwh());
  }

  // The levels at which a headroom's limit bends, or passes another corner.
  Levels stations() const {
    const double up_bend_mwh = start_mwh(step_.least_level_mwh, battery_.discharge_mw);
    const double down_bend_mwh = start_mwh(battery_.max_mwh(), -battery_.charge_mw);
    Levels levels{rules_.low_mwh_, rules_.high_mwh_};
    const auto add = [&](double level_mwh) {
      if (rules_.low_mwh_ < level_mwh && level_mwh < rules_.high_mwh_) levels.push_back(level_mwh);
    };
    const auto add_passing = [&](double supply_mw) {
      const double up_mwh = start_mwh(step_.least_level_mwh, supply_mw + up_margin_mw());
      const double down_mwh = start_mwh(battery_.max_mwh(), supply_mw - down_margin_mw());
      if (up_mwh < up_bend_mwh) add(up_mwh);
      if (down_mwh > down_bend_mwh) add(down_mwh);
    };
    add(up_bend_mwh);
    add(down_bend_mwh);
    add_passing(battery_.discharge_mw - up_margin_mw());
    add_passing(-battery_.charge_mw + down_margin_mw());
    add_passing(supply_.low_mw);
    add_passing(supply_.high_mw);
    for (const Kink& kink : supply_.kinks) add_passing(kink.at_mw);
    for (const Corner& load : hydrogen_) {
      add_passing(least_output_mw() - load.mw);
      add_passing(most_output_mw() - load.mw);
    }
    if (battery_.has_losses()) {
      add(start_mwh(step_.least_level_mwh, 0));
      add(level_where_headrooms_meet_mwh());
    }
    std::ranges::sort(levels);
    return levels;
  }

  // With losses, headroom downward shrinks faster than headroom upward grows.
  double level_where_headrooms_meet_mwh() const {
    const double in = battery_.charge_efficiency;
    const double round_trip = in * battery_.discharge_efficiency;
    const double span_mwh = rules_.hours_ * in * (up_margin_mw() + down_margin_mw());
    return start_mwh((battery_.max_mwh() - round_trip * step_.least_level_mwh - span_mwh) / (1 - round_trip), 0);
  }

  Corners supply_value(double level_mwh) const {
    if (!rules_.penalties_) {
      const double low_mw = std::max(supply_.low_mw, least_supply_mw(level_mwh));
      const double high_mw = std::min(supply_.high_mw, most_supply_mw(level_mwh));
      if (low_mw > high_mw + kNoiseMw) return {};
      return {Corner{low_mw}, Corner{std::max(low_mw, high_mw)}};
    }
    KinkedLine value = supply_;
    value.penalise_above(most_supply_mw(level_mwh), rules_.penalties_->missing_headroom);
    value.penalise_below(least_supply_mw(level_mwh), rules_.penalties_->missing_headroom);
    return corners_of(value);
  }

  const StepRules& rules_;
  const Battery& battery_;
  const StepSetting& step_;
  BatteryWay way_;
  Corners hydrogen_;
  KinkedLine supply_;
};

StepSetting step_setting(const DispatchProblem& day, const Plan& plan, int step, double available_mw, double activation,
                         ElectrolyzerState state) {
  const StepDuty duty = called_duty(plan.position_mw[step], plan.up_mw[step], plan.down_mw[step], activation);
  const double price = activation > 0 ? day.call_up_price[step] : day.call_down_price[step];
  return {duty, available_mw, state, least_level_mwh(day.plant.battery, step == day.steps() - 1),
          day.step_hours * duty.called_mw * price};
}

StepRules::StepRules(const Plant& plant, double step_hours, const std::optional<Penalties>& penalties)
    : plant_(plant),
      hours_(step_hours),
      kept_(plant.battery.kept_share(step_hours)),
      penalties_(penalties),
      slack_mw_(penalties ? 0 : tolerance::kDispatchMw),
      low_mwh_(plant.battery.min_mwh() - slack_mw_),
      high_mwh_(plant.battery.max_mwh() + slack_mw_) {
  if (high_mwh_ - low_mwh_ < kLeastRangeMwh) {
    low_mwh_ -= kLeastRangeMwh;
    high_mwh_ += kLeastRangeMwh;
  }
}

std::span<const BatteryWay> StepRules::ways() const {
  static constexpr std::array kWays{BatteryWay::either, BatteryWay::charging, BatteryWay::discharging};
  const bool ways_differ = plant_.battery.has_losses() || plant_.battery.wear_cost_eur_per_mwh > 0;
  return ways_differ ? std::span(kWays).subspan(1) : std::span(kWays).subspan(0, 1);
}

double StepRules::rested_mwh(double level_mwh) const {
  return level_mwh - (1 - kept_) * (level_mwh - plant_.battery.min_mwh());
}

double StepRules::output_mw(double level_mwh, const Move& move) const {
  const double drawn_mw = (rested_mwh(level_mwh) - move.level_mwh) / hours_;
  return drawn_mw > 0 ? drawn_mw * plant_.battery.discharge_efficiency : drawn_mw / plant_.battery.charge_efficiency;
}

Transition StepRules::transition(const StepSetting& step, BatteryWay way) const {
  return Builder(*this, step, way).over_all_levels();
}

Transition StepRules::transition_from(double level_mwh, const StepSetting& step, BatteryWay way) const {
  Transition transition;
  Builder(*this, step, way).add_station(level_mwh, transition);
  return transition;
}

StepFlows StepRules::flows(double level_mwh, const StepSetting& step, const Move& move) const {
  const Builder builder(*this, step);
  StepFlows flows{.battery_mw = output_mw(level_mwh, move), .standby_mw = standby_mw(plant_, step)};
  const double supply_mw = flows.battery_mw - move.load_mw;
  const double wanted_mw = best_export_mw(export_value(plant_.grid, step, *penalties_), step.owed_mw());
  flows.generation_mw = std::clamp(wanted_mw - supply_mw + flows.standby_mw, 0.0, step.available_mw);
  const double export_mw = flows.generation_mw + supply_mw - flows.standby_mw;
  flows.imbalance_mw = export_mw - step.owed_mw();
  flows.missing_down_mw = std::max(0.0, builder.least_supply_mw(level_mwh) - supply_mw);
  for (const double excess_mw : {supply_mw - builder.most_supply_mw(level_mwh), flows.missing_down_mw,
                                 export_mw + step.headroom_up_mw() - plant_.grid.export_mw,
                                 step.headroom_down_mw() - export_mw - plant_.grid.import_mw}) {
    flows.shortfall_mw += std::max(0.0, excess_mw);
  }
  return flows;
}

ValueFunction StepRules::end_of_day() const {
  const double end_mwh = least_level_mwh(plant_.battery, true) - slack_mw_;
  ValueFunction curve;
  if (penalties_) curve.append({{low_mwh_, -kLastResortEur * (end_mwh - low_mwh_) / hours_}, {end_mwh, 0}});
  curve.append({{end_mwh, 0}, {high_mwh_, 0}});
  return curve;
}

ValueFunction StepRules::forward(const ValueFunction& before, const Transition& transition) const {
  return step_forward(before, transition, low_mwh_, high_mwh_);
}

}  // namespace hpp
