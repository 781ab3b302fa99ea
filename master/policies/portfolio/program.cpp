#include "policies/portfolio/program.h"

#include "dispatch/reserve_limits.h"
#include "markets/capacity/response.h"
#include "plant/imbalance_rows.h"
#include "support/values_of.h"

namespace hpp::portfolio {
namespace {

constexpr double kTieEurPerMwh = 0.01;  // a deviation always costs this, so that none is planned for nothing

double total_mw(const ByProduct<double>& mw) { return mw.fcr + mw.afrr.up + mw.afrr.down; }

class ProgramBuilder {
 public:
  ProgramBuilder(const Program& program, lp::Model& model) : program_(program), model_(model) {
    for (const Calls<double>& past : program.past_calls_mw)
      battery_calls_mw_.push_back({{past.fcr.up, past.fcr.down}, {past.afrr.up, past.afrr.down}});
  }

  ProgramRows build() && {
    add_assets();
    for (int t = 0; t < rows_.steps.size(); ++t) {
      rows_.periods.resize(model_.column_count(), -1);
      add_step(program_.steps[t], rows_.steps[t]);
      rows_.periods.resize(model_.column_count(), t);
      const PlantStep& assets = rows_.steps[t].assets;
      rows_.periods[assets.generation_mw.column] = rows_.periods[assets.battery.level_mwh.terms.front().column] = t;
      if (assets.state) rows_.periods[assets.state->on.column] = rows_.periods[assets.state->awake.column] = t;
    }
    const lp::Variable missed_mwh = add_slack(battery_.end_mwh(), program_.steering.end_eur_per_mwh);
    model_.add(rows_.steps.back().assets.battery.level_mwh + missed_mwh >= battery_.end_mwh());
    if (battery_.cycles_per_day) add_cycle_limit();
    return std::move(rows_);
  }

 private:
  lp::Variable add_slack(double most, double eur_per_unit) {
    const lp::Variable slack = model_.continuous(0, most);
    rows_.penalties_eur.add(slack, eur_per_unit);
    return slack;
  }

  void add_assets() {
    Plant plant = plant_;
    plant.battery.soc_end = plant.battery.soc_min;
    DispatchRules rules{.state_before = program_.start.electrolyzer, .leaves_headroom = true};
    rules.hydrogen_shortfall_eur_per_kg = hydrogen_penalty_eur_per_kg(plant);
    const auto available_mw = [](const StepTerms& step) { return step.outcome.available_mw; };
    for (PlantStep& assets : add_plant(plant, values_of(program_.steps, available_mw), hours_, model_, rules))
      rows_.steps.push_back({std::move(assets)});
  }

  void add_step(const StepTerms& terms, ProgramStep& step) {
    available_ = terms.availability.applied_to(plant_);
    add_step_limits(step.assets);
    const Calls<double>& shares = terms.outcome.calls.shares;
    ByProduct<lp::Expression> by_battery_mw = terms.reserve_mw;
    Calls<lp::Expression> battery_call_mw;
    step.exchange_mw = step.assets.exchange_mw();
    step.load_mw = step.assets.load.load_mw;
    for (const Direction direction : kDirections) {
      const double sign = sign_of(direction);
      const lp::Expression called_mw = shares.afrr[direction] * terms.reserve_mw.afrr[direction];
      model_.add_cost(-hours_ * sign * terms.outcome.calls.price[direction] * called_mw);
      if (available_.electrolyzer && terms.most_mw.afrr[direction] > 0) {
        const lp::Expression& backed_mw = step.electrolyzer_reserve_mw[direction] = add_share(terms, direction, step);
        by_battery_mw.afrr[direction] -= backed_mw;
        step.load_mw.add(backed_mw, sign * shares.afrr[direction]);
      }
      battery_call_mw.fcr[direction] = shares.fcr[direction] * terms.reserve_mw.fcr;
      battery_call_mw.afrr[direction] = shares.afrr[direction] * by_battery_mw.afrr[direction];
      step.exchange_mw.add(called_mw + battery_call_mw.fcr[direction], -sign);
    }
    step.battery_mw = step.assets.battery.output_mw - battery_call_mw.net();
    add_balance(terms, step);
    note_calls(terms, battery_call_mw, by_battery_mw);
    if (available_.electrolyzer) add_electrolyzer_headroom(terms, step);
    missing_mw_ = {};
    for (const Direction direction : kDirections) {
      if (total_mw(terms.most_mw) > 0) add_headroom(terms, direction, by_battery_mw, battery_call_mw, step);
      if (terms.guard) add_guard(terms, direction, by_battery_mw.afrr[direction], step.assets.battery.level_mwh);
    }
  }

  void add_step_limits(const PlantStep& assets) {
    if (const Grid& grid = available_.grid;
        grid.export_mw < plant_.grid.export_mw || grid.import_mw < plant_.grid.import_mw)
      model_.add(between(-grid.import_mw, assets.exchange_mw(), grid.export_mw));
    if (const Battery& battery = available_.battery;
        battery.charge_mw + battery.discharge_mw < battery_.charge_mw + battery_.discharge_mw) {
      add_battery_limits(battery, assets.battery, model_);
      if (assets.battery.charge_mw) {
        model_.columns[assets.battery.charge_mw->column].upper = battery.charge_mw;
        model_.columns[assets.battery.discharge_mw->column].upper = battery.discharge_mw;
      }
    }
    if (!assets.state) return;
    if (!available_.electrolyzer) {
      model_.columns[assets.state->on.column].upper = model_.columns[assets.state->awake.column].upper = 0;
    } else if (available_.electrolyzer->max_mw() < plant_.electrolyzer->max_mw()) {
      model_.add(assets.load.load_mw <= available_.electrolyzer->max_mw() * assets.state->on);
    }
  }

  void add_balance(const StepTerms& terms, ProgramStep& step) {
    // A position that is not yet bid may lie beyond the grid's limits by as much as they span.
    const double most_mw =
        2 * (plant_.grid.export_mw + plant_.grid.import_mw) + total_mw(terms.most_mw) + terms.beyond_grid_mw;
    step.deviation_mw = step.exchange_mw - terms.position_mw;
    add_imbalance(step.deviation_mw, most_mw, terms.deviation.surplus, terms.deviation.shortage, hours_, model_);
    rows_.surplus_columns.push_back(model_.column_count() - 2);
    model_.add_cost(-hours_ * terms.outcome.price * terms.position_mw);
    model_.add_cost(-hours_ * program_.contract.payment_eur_per_mwh(terms.outcome.price) * step.assets.generation_mw);
    add_import_tariff(available_.grid, step.assets.exchange_mw(), hours_, model_);
  }

  void note_calls(const StepTerms& terms, const Calls<lp::Expression>& call_mw,
                  const ByProduct<lp::Expression>& by_battery_mw) {
    const double credited = program_.has_real_calls ? 1 : 0;
    battery_calls_mw_.push_back({{credited * call_mw.fcr.up, credited * call_mw.fcr.down},
                                 {credited * call_mw.afrr.up, credited * call_mw.afrr.down}});
    if (!battery_.cycles_per_day) return;
    const double mwh_per_mw = call_mwh_per_mw(battery_, hours_);
    if (terms.guard) {
      // What is kept for the worst calls covers these.
      spare_draw_mwh_.add(call_mw.fcr.up + call_mw.fcr.down + call_mw.afrr.up + call_mw.afrr.down, -mwh_per_mw);
    } else if (program_.has_coarse_calls) {
      const Calls<double>& shares = terms.outcome.calls.shares;
      spare_draw_mwh_.add(by_battery_mw.fcr, mwh_per_mw * std::min(shares.fcr.up, shares.fcr.down));
      spare_draw_mwh_.add(by_battery_mw.afrr.up, mwh_per_mw * std::min(shares.afrr.up, shares.afrr.down));
    }
  }

  // The part of a direction's aFRR that the electrolyzer backs.
  lp::Variable add_share(const StepTerms& terms, Direction direction, const ProgramStep& step) {
    const double range_mw = load_range_mw(available_) / afrr_.power_factor;
    const double most_mw = std::min(terms.most_mw.afrr[direction], range_mw);
    const lp::Variable share_mw = model_.continuous(0, most_mw);
    const lp::Expression& reserve_mw = terms.reserve_mw.afrr[direction];
    if (!reserve_mw.terms.empty()) model_.add(share_mw <= reserve_mw);
    // A fraction of an electrolyzer could otherwise back all of a small reserve.
    if (most_mw < range_mw && !terms.electrolyzer_backs) model_.add(share_mw <= most_mw * step.assets.state->on);
    return share_mw;
  }

  void add_electrolyzer_headroom(const StepTerms& terms, const ProgramStep& step) {
    if (terms.most_mw.afrr.up + terms.most_mw.afrr.down == 0) return;
    const Electrolyzer& unit = *available_.electrolyzer;
    const lp::Variable on = step.assets.state->on;
    const Directed<lp::Expression>& backed_mw = step.electrolyzer_reserve_mw;
    model_.add(step.load_mw - afrr_.power_factor * backed_mw.up >= unit.min_mw() * on);
    model_.add(step.load_mw + afrr_.power_factor * backed_mw.down <= unit.max_mw() * on);
    if (!terms.electrolyzer_backs) return;
    const double most_mw =
        std::min(terms.most_mw.afrr.up + terms.most_mw.afrr.down, load_range_mw(available_) / afrr_.power_factor);
    model_.add(on >= *terms.electrolyzer_backs);
    model_.add(backed_mw.up + backed_mw.down <= most_mw * *terms.electrolyzer_backs);
  }

  // Settlement takes what is missing from the dearest reserve first.
  static Product dearest(const StepTerms& terms, Direction direction) {
    const Product own = afrr_product(direction);
    if (terms.most_mw.fcr + terms.most_mw[own] == 0)
      return terms.most_mw.afrr.up > 0 ? Product::afrr_up : Product::afrr_down;
    const bool is_fcr =
        terms.most_mw[own] == 0 || (terms.most_mw.fcr > 0 && terms.reserve_price.fcr >= terms.reserve_price[own]);
    return is_fcr ? Product::fcr : own;
  }

  void add_headroom(const StepTerms& terms, Direction direction, const ByProduct<lp::Expression>& by_battery_mw,
                    const Calls<lp::Expression>& call_mw, ProgramStep& step) {
    const Product first = dearest(terms, direction);
    const BackingRule freed = program_.markets.backing(first);
    const double longest_hours = std::max(fcr_.endurance_hours, afrr_.endurance_hours);
    const double freed_hours = freed.endurance_hours > 0 ? freed.endurance_hours : longest_hours;
    const double most_factor =
        std::max({1 + fcr_.power_factor, 1 + afrr_.power_factor, freed_hours > 0 ? longest_hours / freed_hours : 0});
    const double charge =
        program_.markets.charge(first, terms.reserve_price[first]) + program_.steering.shortfall_eur_per_mw_hour;
    if (!missing_mw_[first]) {
      missing_mw_[first] = add_slack(most_factor * total_mw(terms.most_mw), hours_ * charge);
      step.missing_mw += *missing_mw_[first];
    }
    const lp::Variable missing_mw = *missing_mw_[first];

    const bool is_up = direction == Direction::up;
    const double sign = sign_of(direction);
    const lp::Expression power_mw = fcr_.power_factor * by_battery_mw.fcr - freed.power_factor * missing_mw;
    const lp::Expression backed_mw = power_mw + afrr_.power_factor * by_battery_mw.afrr[direction];
    const lp::Expression battery_mw = sign * step.battery_mw + backed_mw;
    const double battery_limit_mw = is_up ? available_.battery.discharge_mw : available_.battery.charge_mw;
    const double grid_limit_mw = is_up ? available_.grid.export_mw : available_.grid.import_mw;
    model_.add(battery_mw <= battery_limit_mw);
    // Written on one flow, this also keeps a relaxed battery from wasting energy with power that it has sold.
    const std::optional<lp::Variable>& flow_mw =
        is_up ? step.assets.battery.discharge_mw : step.assets.battery.charge_mw;
    if (program_.backs_within_power && flow_mw)
      model_.add(*flow_mw - call_mw.fcr[direction] - call_mw.afrr[direction] + backed_mw <= battery_limit_mw);
    if (!is_up) add_charge_curve(available_.battery, step.assets.battery.level_before_mwh, battery_mw, model_);
    // Headroom within the assets' own limits may imply that within the grid's.
    const double other_mw = is_up ? program_.most_generation_mw : most_load_mw();
    if (battery_limit_mw + other_mw > grid_limit_mw)
      model_.add(sign * step.exchange_mw + power_mw + afrr_.power_factor * terms.reserve_mw.afrr[direction] <=
                 grid_limit_mw);
    if (terms.most_mw.fcr + terms.most_mw.afrr[direction] == 0 || longest_hours == 0) return;
    const lp::Expression needed_mwh = fcr_.endurance_hours * by_battery_mw.fcr +
                                      afrr_.endurance_hours * by_battery_mw.afrr[direction] - freed_hours * missing_mw;
    for (const bool at_end : {false, true})
      model_.add(needed_mwh <= usable_share(battery_, direction) * room_mwh(step.assets.battery, direction, at_end));
  }

  double most_load_mw() const {
    if (plant_.hydrogen_storage) return lp::kInfinity;  // its compressor draws power too
    return plant_.electrolyzer ? plant_.electrolyzer->max_mw() : 0;
  }

  lp::Expression to_limit_mwh(const lp::Expression& level_mwh, Direction direction) const {
    return direction == Direction::up ? level_mwh - battery_.min_mwh() : battery_.max_mwh() - level_mwh;
  }

  lp::Expression room_mwh(const BatteryStep& battery, Direction direction, bool at_end) const {
    const int steps = static_cast<int>(battery_calls_mw_.size()) - (at_end ? 0 : 1);
    const auto called = [&](int back) -> const Calls<lp::Expression>& { return battery_calls_mw_[steps - 1 - back]; };
    return to_limit_mwh(at_end ? battery.level_mwh : battery.level_before_mwh, direction) +
           recovery_credit_mwh<lp::Expression>(program_.markets, battery_, hours_, direction, steps, at_end, called);
  }

  void add_guard(const StepTerms& terms, Direction direction, const lp::Expression& by_battery_mw,
                 const lp::Expression& level_mwh) {
    const double most_mw = terms.most_mw.afrr[direction];
    const lp::Variable entered_mwh =
        add_slack(program_.most_margin_mwh + most_mw, program_.steering.margin_eur_per_mwh);
    model_.add(to_limit_mwh(level_mwh, direction) + entered_mwh >= terms.guard->margin_mwh[direction]);
    // A MW too many on the battery counts as an hour's call.
    if (plant_.electrolyzer && most_mw > 0)
      model_.add(by_battery_mw <= terms.guard->battery_mw[direction] + entered_mwh);
  }

  void add_cycle_limit() {
    lp::Expression drawn_mwh;
    double most_spare_mwh = 1;
    for (size_t t = 0; t < rows_.steps.size(); ++t) {
      drawn_mwh.add(*rows_.steps[t].assets.battery.discharge_mw, battery_.drawn_mwh(1, hours_));
      most_spare_mwh += 2 * call_mwh_per_mw(battery_, hours_) * total_mw(program_.steps[t].most_mw);
    }
    const double allowance_mwh = program_.start.allowance_mwh();
    model_.add(drawn_mwh <= allowance_mwh);
    if (spare_draw_mwh_.terms.empty() && spare_draw_mwh_.constant == 0 && !program_.has_coarse_calls) return;
    const lp::Variable entered_mwh =
        add_slack(allowance_mwh + most_spare_mwh + 2 * program_.most_margin_mwh, program_.steering.margin_eur_per_mwh);
    model_.add(drawn_mwh + spare_draw_mwh_ <= allowance_mwh + entered_mwh);
  }

  const Program& program_;
  const Plant& plant_ = program_.start.plant;
  const Battery& battery_ = plant_.battery;
  const double hours_ = program_.step_hours;
  const BackingRule fcr_ = program_.markets.backing(Product::fcr);
  const BackingRule afrr_ = program_.markets.backing(Product::afrr_up);
  lp::Model& model_;
  Plant available_;  // in the step that is being added
  // In that step. A MW of FCR that is given up frees both directions.
  ByProduct<std::optional<lp::Variable>> missing_mw_;
  ProgramRows rows_;
  std::vector<Calls<lp::Expression>> battery_calls_mw_;  // that earn recovery time, from the day's first step on
  lp::Expression spare_draw_mwh_ = program_.spare_draw_mwh;
};

}  // namespace

DeviationPrices trade_prices(const IntradayRules& rules, double day_ahead_price) {
  const double spread = std::max(rules.spread_eur_per_mwh, kTieEurPerMwh);
  return {day_ahead_price - spread, day_ahead_price + spread};
}

DeviationPrices imbalance_prices(const ImbalanceRules& rules, double day_ahead_price) {
  constexpr double kLeastShareKept = 0.01;
  const double aversion = std::max(rules.aversion_eur_per_mwh, kTieEurPerMwh);
  const double surplus = day_ahead_price - aversion;
  return {day_ahead_price > 0 ? std::max(surplus, kLeastShareKept * day_ahead_price) : surplus,
          day_ahead_price + aversion};
}

Steering mild_steering(const Strategy& strategy, const Plant& plant, std::span<const double> day_ahead_prices,
                       std::span<const Availability> availability) {
  double hydrogen_eur_per_mwh = 0;
  if (const std::optional<Electrolyzer>& unit = plant.electrolyzer)
    hydrogen_eur_per_mwh = unit->margin_eur_per_kg() * unit->curve.back().hydrogen_kg_per_h / unit->max_mw();
  double highest = hydrogen_eur_per_mwh;
  for (const double price : day_ahead_prices)
    highest = std::max({highest, price, price + strategy.rules.contract.payment_eur_per_mwh(price)});
  double tariff = plant.grid.import_tariff_eur_per_mwh;
  for (const Availability& step : availability) tariff = std::max(tariff, step.import_tariff_eur_per_mwh.value_or(0));
  const double range = highest - std::min(std::ranges::min(day_ahead_prices), 0.0);
  const Battery& battery = plant.battery;
  const double refill =
      (range + 2 * strategy.rules.imbalance.aversion_eur_per_mwh + tariff + battery.wear_cost_eur_per_mwh + 1) /
      battery.charge_efficiency;
  return {strategy.breaks_reserve ? 0 : range, refill, refill};
}

Dispatch ProgramStep::schedule_at(std::span<const double> point) const {
  Dispatch schedule{.assets = assets.at(point), .load_mw = load_mw.at(point)};
  schedule.assets.battery_mw = battery_mw.at(point);
  schedule.assets.electrolyzer_mw += schedule.load_mw - assets.load.load_mw.at(point);
  for (const Direction direction : kDirections)
    schedule.electrolyzer_reserve_mw[direction] = electrolyzer_reserve_mw[direction].at(point);
  return schedule;
}

lp::Model ProgramRows::held(lp::Model model, bool is_firm) const {
  if (!is_firm) return model;
  for (const lp::Term& slack : penalties_eur.terms) model.columns[slack.column] = {0, 0};
  return model;
}

ProgramRows add_program(const Program& program, lp::Model& model) { return ProgramBuilder(program, model).build(); }

}  // namespace hpp::portfolio
