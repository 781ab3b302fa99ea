#include "economics/battery_history.h"

#include <algorithm>
#include <cmath>

#include "economics/root.h"

namespace hpp {
namespace {

constexpr double kDepthNoise = 1e-6;     // depths below this are the solver's rounding errors
constexpr double kLeastCapacity = 0.01;  // so that a state of charge keeps a meaning
constexpr double kCenturyYears = 100;

std::vector<double> stored_numbers(const Value& list) {
  std::vector<double> numbers;
  for (const Value& item : list.list()) numbers.push_back(item.number());
  return numbers;
}

}  // namespace

BatteryHistory::BatteryHistory(const Value& stored)
    : rainflow_{stored_numbers(stored.at("turns"))},
      last_day_{static_cast<int>(stored.at("last_day").number())},
      days_(static_cast<int>(stored.at("days").number())),
      paced_days_(stored.at("paced_days").number()),
      cycle_life_used_(stored.at("cycle_life_used").number()),
      full_cycles_(stored.at("full_cycles").number()),
      cycles_by_depth_(stored_numbers(stored.at("cycles_by_depth"))) {}

Value BatteryHistory::to_value() const {
  return Value::Table{
      {"turns", rainflow_.turns},           {"last_day", last_day_.number},        {"days", days_},
      {"paced_days", paced_days_},          {"cycle_life_used", cycle_life_used_}, {"full_cycles", full_cycles_},
      {"cycles_by_depth", cycles_by_depth_}};
}

void BatteryHistory::count(const Ageing& ageing, const std::vector<Cycle>& cycles) {
  for (const Cycle& cycle : cycles) {
    const double depth = cycle.range / ageing.new_mwh;
    cycle_life_used_ += cycle.count * ageing.life_of_cycle(depth);
    full_cycles_ += cycle.count * depth;
    const int depth_class = static_cast<int>((depth - kDepthNoise) * kDepthClasses);
    cycles_by_depth_.at(std::clamp(depth_class, 0, kDepthClasses - 1)) += cycle.count;
  }
}

void BatteryHistory::add_day(const Ageing& ageing, Day day, double start_mwh, const std::vector<double>& levels_mwh) {
  const int rested_days = empty() ? 0 : day - last_day_ - 1;
  paced_days_ += rested_days * ageing.calendar_pace(start_mwh);
  days_ += rested_days + 1;
  last_day_ = day;
  const double noise_mwh = kDepthNoise * ageing.new_mwh;
  count(ageing, rainflow_.add(start_mwh, noise_mwh));
  for (const double level_mwh : levels_mwh) {
    paced_days_ += ageing.calendar_pace(level_mwh) / static_cast<double>(levels_mwh.size());
    count(ageing, rainflow_.add(level_mwh, noise_mwh));
  }
}

BatteryHealth BatteryHistory::health(const Ageing& ageing) const {
  BatteryHistory ended = *this;
  ended.count(ageing, rainflow_.open_cycles());
  BatteryHealth now{days_ / kDaysPerYear, ended.cycles_by_depth_, ended.full_cycles_};
  now.cycle_fade = ageing.end_of_life_fade * ended.cycle_life_used_;
  now.calendar_fade = ageing.calendar_fade(paced_days_ / kDaysPerYear);
  now.capacity_mwh = ageing.new_mwh * std::max(kLeastCapacity, 1 - now.cycle_fade - now.calendar_fade);
  now.life_used = (now.cycle_fade + now.calendar_fade) / ageing.end_of_life_fade;
  if (ageing.replacement_eur) now.cycle_cost_eur = *ageing.replacement_eur * ended.cycle_life_used_;
  if (empty()) return now;
  const auto beyond_end = [&](double years) {
    return now.cycle_fade * years / now.years + ageing.calendar_fade(paced_days_ / days_ * years) -
           ageing.end_of_life_fade;
  };
  now.life_years = root_between(beyond_end, 0, kCenturyYears);
  return now;
}

std::vector<Cycle> Rainflow::add(double value, double noise) {
  if (!turns.empty() && std::abs(value - turns.back()) <= noise) return {};
  if (turns.size() >= 2 && (value > turns.back()) == (turns.back() > turns.end()[-2])) turns.pop_back();
  turns.push_back(value);

  std::vector<Cycle> closed;
  while (turns.size() >= 3) {
    const double range = std::abs(turns.end()[-2] - turns.end()[-3]);
    if (std::abs(value - turns.end()[-2]) < range) break;
    const bool from_the_start = turns.size() == 3;
    closed.push_back({range, from_the_start ? 0.5 : 1});
    turns.erase(turns.end() - 3, turns.end() - (from_the_start ? 2 : 1));
  }
  return closed;
}

std::vector<Cycle> Rainflow::open_cycles() const {
  std::vector<Cycle> halves;
  for (size_t i = 1; i < turns.size(); ++i) halves.push_back({std::abs(turns[i] - turns[i - 1]), 0.5});
  return halves;
}

}  // namespace hpp
