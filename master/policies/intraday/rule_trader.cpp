#include "policies/intraday/trader.h"

// The thesis's benchmark, from its section 6.1: the battery acts on the price at hand, and looks no further.
namespace hpp::intraday {
namespace {

constexpr double kFlatOut = std::numeric_limits<double>::infinity();

struct Thresholds {
  double charge_below = kMissing;
  double discharge_above = kMissing;

  // Comparisons with a missing threshold fail, which leaves the battery at rest.
  double wanted_output_mw(double price) const {
    return price > discharge_above ? kFlatOut : price < charge_below ? -kFlatOut : 0;
  }
};

// The mean prices by night, from 22:00 to 06:00, and by day, from 07:00 to 21:00. The lower is for charging.
Thresholds thresholds_of(const KnownData& known, Series series, Day day, int history_days) {
  const Span span = known.calendar().steps(day - history_days, day - 1).span();
  const Steps hours{span.start, kHour, static_cast<int>(span.seconds() / kHour)};
  const std::vector<double> prices = known.means(series, hours);
  const auto mean_within = [&](int from, int to) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < hours.count; ++k) {
      if (is_missing(prices[k])) continue;
      const ClockTime since = (known.calendar().zone().clock(hours[k].start) - Time{from} * kHour) % kClockDay;
      if (since >= Time{(to - from + 24) % 24} * kHour) continue;
      sum += prices[k];
      ++count;
    }
    return count > 0 ? sum / count : kMissing;
  };
  const double night = mean_within(22, 6);
  const double daytime = mean_within(7, 21);
  if (is_missing(night + daytime)) return {};
  return {std::min(night, daytime), std::max(night, daytime)};
}

// By step, the least level from which imports alone still reach the day's end level.
std::vector<double> least_levels_mwh(const Horizon& horizon) {
  const Plant& plant = horizon.start.plant;
  const Battery& battery = plant.battery;
  std::vector<double> least_levels(horizon.size(), battery.min_mwh());
  least_levels.back() = least_level_mwh(battery, true);
  for (int t = horizon.size() - 1; t > 0 && least_levels[t] > battery.min_mwh(); --t) {
    const auto reaches = [&](double level_mwh) {
      const double charge_mw = std::min(plant.grid.import_mw, battery.most_charge_mw(level_mwh, horizon.step_hours));
      return battery.level_after_mwh(level_mwh, -charge_mw, horizon.step_hours) >= least_levels[t] - 1e-12;
    };
    double low = battery.min_mwh();
    double high = reaches(low) ? low : battery.max_mwh();
    for (int halving = 0; halving < 50; ++halving) {
      const double middle = (low + high) / 2;
      if (reaches(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    least_levels[t - 1] = high;
  }
  return least_levels;
}

// Moves a battery through a horizon, step by step. All generation is delivered, unless the grid cannot take it.
class Walk {
 public:
  explicit Walk(const Horizon& horizon)
      : horizon_(horizon),
        least_levels_mwh_(least_levels_mwh(horizon)),
        level_mwh_(horizon.start.plant.battery.start_mwh()) {}

  // The next step, with an output as near to `wanted_mw` as the limits allow.
  AssetValues take(double wanted_mw) {
    const auto& [grid, battery, electrolyzer, storage] = horizon_.start.plant;
    const double hours = horizon_.step_hours;
    const double available_mw = horizon_.steps[step_].available_mw;
    const double most_mw = std::min(battery.most_output_mw(level_mwh_, least_levels_mwh_[step_], hours),
                                    std::max(0.0, grid.export_mw - available_mw));
    const double least_mw = -std::min(battery.most_charge_mw(level_mwh_, hours), available_mw + grid.import_mw);
    const double output_mw = std::max(least_mw, std::min(wanted_mw, most_mw));
    level_mwh_ =
        std::clamp(battery.level_after_mwh(level_mwh_, output_mw, hours), battery.min_mwh(), battery.max_mwh());
    ++step_;
    return {std::min(available_mw, grid.export_mw - output_mw), output_mw, level_mwh_};
  }

  AssetValues follow_position() { return take(horizon_.steps[step_].position_mw - horizon_.steps[step_].available_mw); }

 private:
  const Horizon& horizon_;
  std::vector<double> least_levels_mwh_;
  double level_mwh_;
  int step_ = 0;
};

class RuleTrader : public Trader {
 public:
  RuleTrader(const KnownData& at_gate, Day day, int history_days, const MarketRules& rules)
      : day_ahead_(thresholds_of(at_gate, Series::day_ahead_price, day, history_days)),
        intraday_(rules.intraday_trading ? thresholds_of(at_gate, Series::intraday_price, day, history_days)
                                         : Thresholds{}) {
    if (is_missing(intraday_.charge_below)) intraday_ = day_ahead_;
  }

  Positions bid(const Auction& auction) override {
    const Horizon day = auction.expected();
    const Plant& plant = day.start.plant;
    Walk walk(day);
    Positions positions{{SolveStatus::optimal, 0.0}};
    for (int first = 0; first < day.size(); first += auction.shared_steps) {
      const int count = std::min(auction.shared_steps, day.size() - first);
      double position_mw = 0;
      for (int t = first; t < first + count; ++t) {
        const double price = day.steps[t].prices.market;
        const AssetValues planned = walk.take(day_ahead_.wanted_output_mw(price));
        const double tariff = planned.exchange_mw() < 0 ? plant.grid.import_tariff_eur_per_mwh : 0;
        position_mw += planned.exchange_mw() / count;
        *positions.summary.objective += day.step_hours * (price + tariff) * planned.exchange_mw() -
                                        plant.battery.wear_cost_eur(planned.battery_mw, day.step_hours);
      }
      positions.mw.insert(positions.mw.end(), count, position_mw);
    }
    return positions;
  }

  double trade(const Horizon& rest_of_day, int step) override {
    Walk walk(rest_of_day);
    for (int t = 0; t < step; ++t) walk.follow_position();
    return walk.take(intraday_.wanted_output_mw(rest_of_day.steps[step].prices.market)).exchange_mw();
  }

  AssetValues dispatch(const Horizon& rest_of_day) override { return Walk(rest_of_day).follow_position(); }

 private:
  Thresholds day_ahead_;
  Thresholds intraday_;
};

}  // namespace

std::unique_ptr<Trader> make_rule_trader(const KnownData& at_gate, Day day, int history_days,
                                         const MarketRules& rules) {
  return std::make_unique<RuleTrader>(at_gate, day, history_days, rules);
}

}  // namespace hpp::intraday
