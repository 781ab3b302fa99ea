#include "policies/reserve/real_day.h"

namespace hpp {
namespace {

Balancing balancing_in(const MarketData& data, Span step) {
  return {data[Series::activation_up_price].last(step), data[Series::activation_down_price].last(step),
          data[Series::activated_share_up].last(step), data[Series::activated_share_down].last(step),
          data[Series::regulation_state].last(step)};
}

bool has_shares(const Balancing& balancing) {
  return !is_missing(balancing.share_up) && !is_missing(balancing.share_down);
}

void check_balancing(const MarketData& data, const Calendar& calendar, const Steps& steps,
                     const std::vector<RealStep>& real, MissingData& missing) {
  const auto note = [&](const std::string& what, auto value_at) {
    std::vector<double> values(steps.count);
    for (int step = 0; step < steps.count; ++step) values[step] = value_at(step);
    note_missing(what, values, steps, calendar, missing);
  };
  note("regulation_state or activated shares",
       [&](int step) { return has_shares(real[step].balancing) ? 0 : real[step].balancing.regulation_state; });
  for (const Series series : {Series::activation_up_price, Series::activation_down_price}) {
    note(std::string(info(series).name), [&](int step) {
      return data[series].gaps({steps[step].end - 1, steps[step].end}).empty() ? 0 : kMissing;
    });
  }
}

}  // namespace

std::vector<RealStep> read_real_day(const MarketData& data, const Calendar& calendar, Day day,
                                    const std::vector<PowerSource>& sources, MissingData& missing) {
  const Steps steps = calendar.steps(day);
  std::vector<RealStep> real;
  for (ActualStep& actual : read_actual_day(data, calendar, day, sources, kReserveImbalance, missing))
    real.push_back({std::move(actual), balancing_in(data, steps[static_cast<int>(real.size())])});
  check_balancing(data, calendar, steps, real, missing);
  return real;
}

// A missing price fails its comparison, as it should.
int activation_of(const RealStep& step, double threshold, bool holds_up, bool holds_down) {
  const Balancing& market = step.balancing;
  const bool shares = has_shares(market);
  const bool up = holds_up && market.up_price > step.day_ahead_price &&
                  (shares ? market.share_up >= threshold : market.regulation_state == 1);
  const bool down = holds_down && market.down_price < std::min(0.0, step.day_ahead_price) &&
                    (shares ? market.share_down >= threshold : market.regulation_state == -1);
  if (up && down) return market.share_up >= market.share_down ? 1 : -1;
  return up ? 1 : down ? -1 : 0;
}

double called_share(const RealStep& step, const ReserveRules& rules, bool holds_up, bool holds_down) {
  const int direction = activation_of(step, rules.activation_threshold, holds_up, holds_down);
  if (direction == 0 || !rules.partial_activation || !has_shares(step.balancing)) return direction;
  return 0.0 + direction * std::clamp(direction > 0 ? step.balancing.share_up : step.balancing.share_down, 0.0, 1.0);
}

}  // namespace hpp
