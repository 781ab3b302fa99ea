#include "storage/level_limits.h"

#include <algorithm>

#include "support/tolerances.h"

namespace hpp {
namespace {

// Near-ties go to the first, which is the one that holds more widely.
Tangent larger(const Tangent& a, const Tangent& b) { return b.value > a.value + tolerance::kSimplex / 100 ? b : a; }
Tangent smaller(const Tangent& a, const Tangent& b) { return b.value < a.value - tolerance::kSimplex / 100 ? b : a; }

Tangent input(Tangent::Input which, const StepBids& bids) {
  Tangent tangent;
  tangent.value = bids.values[which];
  tangent.slopes[which] = 1;
  return tangent;
}

// The room that the battery must hold itself: the electrolyzer gives no more than the room can be, and only while on.
Tangent battery_room(const Tangent& room_mw, double most_room_mw, const Tangent& on) {
  Tangent share = room_mw - most_room_mw * on;
  share.is_local = true;
  return larger(0, share);
}

// What a step asks of the battery, in MW at its terminals. Supply is its output less the electrolyzer's load.
struct BatteryDuty {
  Tangent least_output, most_output;
  Tangent ready_to_give, ready_to_take;  // it must be able to, from the level before the step
  Tangent held_up, held_down;            // the room that it must keep beyond its output
  Tangent span;                          // of both rooms, beyond the electrolyzer's range
  Tangent margin;
};

BatteryDuty battery_duty(const Plant& plant, const Option& option, const StepBids& bids) {
  const Battery& battery = plant.battery;
  const double up_share = std::max(option.activation, 0.0);
  const double down_share = std::max(-option.activation, 0.0);
  const Tangent up = input(Tangent::up, bids);
  const Tangent down = input(Tangent::down, bids);
  const Tangent called = up_share * up - down_share * down;
  const Tangent room_up = up - called;
  const Tangent room_down = down + called;
  Tangent owed = input(Tangent::position, bids) + called;
  Tangent least_load, most_load, alone_up, alone_down;
  if (const std::optional<Electrolyzer>& electrolyzer = plant.electrolyzer) {
    const Tangent on = input(Tangent::on, bids);
    owed = owed + electrolyzer->standby_mw * (input(Tangent::awake, bids) - on);
    least_load = electrolyzer->min_mw() * on;
    most_load = electrolyzer->max_mw() * on;
    alone_up = battery_room(room_up, (1 - up_share) * bids.most_up_mw + down_share * bids.most_down_mw, on);
    alone_down = battery_room(room_down, (1 - down_share) * bids.most_down_mw + up_share * bids.most_up_mw, on);
  }
  const Tangent load_range = most_load - least_load;
  const Tangent least_supply = larger(owed - option.available_mw, room_down - most_load - battery.charge_mw);
  const Tangent most_supply = smaller(owed, battery.discharge_mw - room_up - least_load);
  BatteryDuty duty{.least_output = larger(least_supply + least_load, alone_down - battery.charge_mw),
                   .most_output = smaller(most_supply + most_load, battery.discharge_mw - alone_up),
                   .held_up = larger(room_up - load_range, alone_up),
                   .held_down = larger(room_down - load_range, alone_down),
                   .span = room_up + room_down - load_range};
  duty.ready_to_give = larger(room_up + least_load + least_supply, duty.least_output + duty.held_up);
  duty.ready_to_take = larger(room_down - most_load - most_supply, duty.held_down - duty.most_output);
  duty.margin = smaller(most_supply - least_supply, duty.most_output - duty.least_output);
  return duty;
}

// What leaves the store at a given output.
Tangent drawn_mw(const Battery& battery, const Tangent& output_mw) {
  return larger(1 / battery.discharge_efficiency * output_mw, battery.charge_efficiency * output_mw);
}

// The same if the battery may also waste energy: the chord from full charging to full discharging.
Tangent most_drawn_mw(const Battery& battery, const Tangent& output_mw) {
  const double range_mw = battery.charge_mw + battery.discharge_mw;
  if (range_mw == 0) return output_mw;
  const double stored_mw = battery.charge_efficiency * battery.charge_mw;
  const double slope = (battery.discharge_mw / battery.discharge_efficiency + stored_mw) / range_mw;
  return slope * (output_mw + battery.charge_mw) - stored_mw;
}

// What a step must draw from the store at the least, and can at the most.
struct DrawnRange {
  Tangent least_mw, most_mw;
};

DrawnRange drawn_range(const Plant& plant, const Option& option, const StepBids& bids, const BatteryDuty& duty,
                       Losses losses) {
  const Battery& battery = plant.battery;
  if (losses == Losses::exact) return {drawn_mw(battery, duty.least_output), drawn_mw(battery, duty.most_output)};
  DrawnRange range{drawn_mw(battery, duty.least_output), most_drawn_mw(battery, duty.most_output)};
  if (!bids.has_discharges) return range;
  // The draw is the charge efficiency times the output, plus a loss on the part of it that is a discharge. Energy that
  // the relaxation wastes to make room thus goes missing in the outcomes that need it.
  const double loss = 1 / battery.discharge_efficiency - battery.charge_efficiency;
  const Tangent discharge = input(option.activation < 0 ? Tangent::discharge_called_down : Tangent::discharge, bids);
  const double load_range_mw = plant.electrolyzer ? plant.electrolyzer->max_mw() - plant.electrolyzer->min_mw() : 0;
  const Tangent least_discharge = discharge - load_range_mw * input(Tangent::on, bids) - option.available_mw;
  const Tangent most_discharge = discharge + std::max(option.activation, 0.0) * input(Tangent::up, bids);
  return {larger(range.least_mw, battery.charge_efficiency * duty.least_output + loss * least_discharge),
          smaller(range.most_mw, battery.charge_efficiency * duty.most_output + loss * most_discharge)};
}

// With losses, a fuller battery has less room in all. To hold room downward it must discharge, which drains it faster
// than charging would fill it; and room upward takes more of its energy while it discharges.
void add_limits_of_losses(const Battery& battery, const BatteryDuty& duty, double floor, double hours, Losses losses,
                          StepLimits& limits) {
  const double full = battery.max_mwh();
  const double in = battery.charge_efficiency;
  const double out = battery.discharge_efficiency;
  const double lost = 1 - in * out;
  Tangent& own = limits.highs.front().term;
  own = smaller(own, 1 / lost * (full - in * out * floor - hours * in * duty.span));
  limits.highs.push_back({1 / lost * (full - hours * in * duty.held_down), BandEnd::low, -in * out / lost});
  if (losses == Losses::relaxed) return;
  limits.highs.push_back({floor - 1 / lost * (floor + hours * in * duty.held_up), BandEnd::high, 1 / lost,
                          floor + hours * duty.held_up.value / out - tolerance::kCut});
}

}  // namespace

lp::Expression Tangent::expression(const StepColumns& columns) const {
  lp::Expression sum = constant + slopes[position] * columns.day_ahead_mw + slopes[up] * columns.reserve_up_mw +
                       slopes[down] * columns.reserve_down_mw;
  if (columns.state) sum += slopes[on] * columns.state->on + slopes[awake] * columns.state->awake;
  if (columns.discharge) {
    sum += slopes[discharge] * columns.discharge->uncalled_mw +
           slopes[discharge_called_down] * columns.discharge->called_down_mw;
  }
  return sum;
}

Tangent operator+(Tangent a, const Tangent& b) {
  a.value += b.value;
  a.constant += b.constant;
  for (int k = 0; k < Tangent::inputs; ++k) a.slopes[k] += b.slopes[k];
  a.is_local = a.is_local || b.is_local;
  return a;
}

Tangent operator*(double factor, Tangent a) {
  a.value *= factor;
  a.constant *= factor;
  for (double& slope : a.slopes) slope *= factor;
  return a;
}

Tangent operator-(const Tangent& a, const Tangent& b) { return a + -1 * b; }

StepBids::StepBids(const StepColumns& columns, std::span<const double> point, std::span<const lp::Column> bounds)
    : values{point[columns.day_ahead_mw.column], point[columns.reserve_up_mw.column],
             point[columns.reserve_down_mw.column], columns.state ? point[columns.state->on.column] : 0,
             columns.state ? point[columns.state->awake.column] : 0},
      most_up_mw(bounds[columns.reserve_up_mw.column].upper),
      most_down_mw(bounds[columns.reserve_down_mw.column].upper),
      has_discharges(columns.discharge.has_value()) {
  if (!has_discharges) return;
  values[Tangent::discharge] = point[columns.discharge->uncalled_mw.column];
  values[Tangent::discharge_called_down] = point[columns.discharge->called_down_mw.column];
}

StepBids::StepBids(const Plan& plan, int step)
    : values{plan.day_ahead_mw[step], plan.reserve_up_mw[step], plan.reserve_down_mw[step]},
      most_up_mw(plan.reserve_up_mw[step]),
      most_down_mw(plan.reserve_down_mw[step]) {
  if (plan.electrolyzer.empty()) return;
  values[Tangent::on] = plan.electrolyzer[step] == ElectrolyzerState::on ? 1 : 0;
  values[Tangent::awake] = plan.electrolyzer[step] == ElectrolyzerState::off ? 0 : 1;
}

StepLimits step_limits(const DayProblem& day, int step, const Option& option, const StepBids& bids, Losses losses) {
  const Battery& battery = day.plant.battery;
  const double hours = day.step_hours;
  const double full = battery.max_mwh();
  const double floor = least_level_mwh(battery, step == day.steps() - 1);
  const double hours_in = hours * battery.charge_efficiency;
  const BatteryDuty duty = battery_duty(day.plant, option, bids);
  const DrawnRange drawn = drawn_range(day.plant, option, bids, duty, losses);
  // First as limits on the level after self-discharge.
  StepLimits limits{{{larger(battery.min_mwh(), floor + hours * drawn_mw(battery, duty.ready_to_give))},
                     {hours * drawn.least_mw, BandEnd::low, 1}},
                    {{smaller(battery.rested_mwh(full, hours), full - hours_in * duty.ready_to_take)},
                     {hours * drawn.most_mw, BandEnd::high, 1}},
                    floor + hours_in * duty.held_up,
                    full - hours_in * duty.held_down,
                    smaller((full - floor) / hours_in - duty.span, duty.margin)};
  if (battery.has_losses()) add_limits_of_losses(battery, duty, floor, hours, losses, limits);
  const double kept = battery.kept_share(hours);
  const auto before_self_discharge = [&](LevelLimit& limit) {
    limit.term = 1 / kept * (limit.term - (1 - kept) * battery.min_mwh());
    limit.factor /= kept;
  };
  std::ranges::for_each(limits.lows, before_self_discharge);
  std::ranges::for_each(limits.highs, before_self_discharge);
  return limits;
}

}  // namespace hpp
