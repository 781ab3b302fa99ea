#include "reserve/level_limits.h"

#include <algorithm>

#include "support/tolerances.h"

namespace hpp {
namespace {

// Near-ties go to the first, which is the one that holds more widely.
Tangent larger(const Tangent& a, const Tangent& b) { return b.value > a.value + tolerance::kSimplex / 100 ? b : a; }
Tangent smaller(const Tangent& a, const Tangent& b) { return b.value < a.value - tolerance::kSimplex / 100 ? b : a; }

Tangent input(Tangent::Input which, lp::Variable variable, std::span<const double> point) {
  Tangent tangent;
  tangent.value = point[variable.column];
  tangent.slopes[which] = 1;
  return tangent;
}

// The room that the battery must hold itself: the electrolyzer gives no more than the room can be, and only while on.
Tangent battery_room(const Tangent& room_mw, double most_room_mw, const Tangent& on) {
  Tangent share = room_mw - most_room_mw * on;
  share.needs_box = true;
  return larger(0, share);
}

}  // namespace

lp::Expression Tangent::expression(const StepColumns& columns) const {
  lp::Expression sum = constant + slopes[position] * columns.day_ahead_mw + slopes[up] * columns.reserve_up_mw +
                       slopes[down] * columns.reserve_down_mw;
  if (columns.state) sum += slopes[on] * columns.state->on + slopes[awake] * columns.state->awake;
  return sum;
}

Tangent operator+(Tangent a, const Tangent& b) {
  a.value += b.value;
  a.constant += b.constant;
  for (int k = 0; k < Tangent::inputs; ++k) a.slopes[k] += b.slopes[k];
  a.needs_box = a.needs_box || b.needs_box;
  return a;
}

Tangent operator*(double factor, Tangent a) {
  a.value *= factor;
  a.constant *= factor;
  for (double& slope : a.slopes) slope *= factor;
  return a;
}

Tangent operator-(const Tangent& a, const Tangent& b) { return a + -1 * b; }

StepLimits step_limits(const DayProblem& day, int step, const Option& option, const StepColumns& columns,
                       std::span<const double> point, std::span<const lp::Column> box) {
  const Battery& battery = day.plant.battery;
  const double hours = day.step_hours;
  const double full = battery.max_mwh();
  const double floor = floor_mwh(battery, step == day.steps() - 1);
  const double up_share = std::max(option.activation, 0.0);
  const double down_share = std::max(-option.activation, 0.0);
  const Tangent up = input(Tangent::up, columns.reserve_up_mw, point);
  const Tangent down = input(Tangent::down, columns.reserve_down_mw, point);
  const Tangent called = up_share * up - down_share * down;
  const Tangent room_up = up - called;
  const Tangent room_down = down + called;
  Tangent owed = input(Tangent::position, columns.day_ahead_mw, point) + called;
  Tangent least_load, most_load, held_up, held_down;
  if (columns.state) {
    const Electrolyzer& electrolyzer = *day.plant.electrolyzer;
    const Tangent on = input(Tangent::on, columns.state->on, point);
    owed = owed + electrolyzer.standby_mw * (input(Tangent::awake, columns.state->awake, point) - on);
    least_load = electrolyzer.min_mw() * on;
    most_load = electrolyzer.max_mw() * on;
    const double most_up = box[columns.reserve_up_mw.column].upper;
    const double most_down = box[columns.reserve_down_mw.column].upper;
    held_up = battery_room(room_up, (1 - up_share) * most_up + down_share * most_down, on);
    held_down = battery_room(room_down, (1 - down_share) * most_down + up_share * most_up, on);
  }
  const Tangent load_range = most_load - least_load;
  // Supply is the battery's output less the electrolyzer's load.
  const Tangent least_supply = larger(owed - option.available_mw, room_down - most_load - battery.charge_mw);
  const Tangent most_supply = smaller(owed, battery.discharge_mw - room_up - least_load);
  const Tangent least_output = larger(least_supply + least_load, held_down - battery.charge_mw);
  const Tangent most_output = smaller(most_supply + most_load, battery.discharge_mw - held_up);
  const Tangent low_before = floor + hours * (room_up + least_load + least_supply);
  const Tangent high_before = full + hours * (most_load - room_down + most_supply);
  const Tangent low_after = floor + hours * larger(room_up - load_range, held_up);
  const Tangent high_after = full - hours * larger(room_down - load_range, held_down);
  const Tangent span_margin = (full - floor) / hours + load_range - room_up - room_down;
  return {{high_before, low_before, -hours * least_output, high_after, low_after},
          {-1 * low_before, -1 * high_before, hours * most_output, -1 * low_after, -1 * high_after},
          smaller(span_margin, smaller(most_supply - least_supply, most_output - least_output))};
}

}  // namespace hpp
