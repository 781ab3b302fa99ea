#include "policies/portfolio/outlook.h"

#include "forecast/clock_hours.h"
#include "settlement/availability_series.h"
#include "support/draws.h"
#include "support/values_of.h"

namespace hpp::portfolio {
namespace {

constexpr int kDaysForMeanCalls = 28;

void add_shares(const Calls<double>& more, double weight, Calls<double>& sum) {
  for (const Direction direction : kDirections) {
    sum.fcr[direction] += weight * more.fcr[direction];
    sum.afrr[direction] += weight * more.afrr[direction];
  }
}

// By how much the intraday price lay above the day-ahead price when each step's calls could first be traded back. Calls
// and that spread have one cause, so restoring the battery costs more than the day-ahead price says.
std::vector<double> restoring_spreads(const KnownData& known, Steps steps, const Rules& rules) {
  if (!rules.intraday) return std::vector<double>(steps.count);
  steps.start = steps[*rules.lead_steps(steps) + 1].start;
  std::vector<double> spreads = known.means(rules.intraday->price, steps);
  const std::vector<double> day_ahead = known.means(Series::day_ahead_price, steps);
  for (int t = 0; t < steps.count; ++t)
    spreads[t] = is_missing(spreads[t] - day_ahead[t]) ? 0 : spreads[t] - day_ahead[t];
  return spreads;
}

// The calls of recent days.
class CallHistory {
 public:
  CallHistory(const KnownData& known, Day day, int days, const Rules& rules) {
    const Calendar& calendar = known.calendar();
    Directed<double> share_sums;
    std::array<int, kClockHours> counts{};
    for (Day past = day - days; past < day; ++past) {
      const std::vector<StepCalls>& calls = days_[past] = read_calls(known, calendar.steps(past), rules.reserves);
      const std::vector<double> restoring = restoring_spreads(known, calendar.steps(past), rules);
      const std::vector<double> prices = known.means(Series::day_ahead_price, calendar.steps(past));
      const std::vector<int> hours = clock_hours_of(calendar, past);
      for (size_t t = 0; t < calls.size(); ++t) {
        if (is_missing(calls[t].shares.net() + prices[t])) continue;
        for (const Direction direction : kDirections) {
          share_sums[direction] += calls[t].shares.afrr[direction];
          premium_[direction] += calls[t].shares.afrr[direction] *
                                 (calls[t].price[direction] - energy_bid(direction, prices[t]) - restoring[t]);
        }
        if (day - past > kDaysForMeanCalls) continue;
        add_shares(calls[t].shares, 1, by_hour_[hours[t]]);
        ++counts[hours[t]];
      }
    }
    for (const Direction direction : kDirections) premium_[direction] /= std::max(share_sums[direction], 1e-9);
    for (int hour = 0; hour < kClockHours; ++hour)
      add_shares(std::exchange(by_hour_[hour], {}), 1.0 / std::max(counts[hour], 1), by_hour_[hour]);
  }

  const Calls<double>& mean_at(int clock_hour) const { return by_hour_[clock_hour]; }
  const Calls<double>& on(Day past, int step) const { return days_.at(past)[step].shares; }
  // A few spikes make most of a call's worth, so every scenario takes the mean premium over the energy bid.
  StepCalls priced(const Calls<double>& shares, double day_ahead_price) const {
    return {shares,
            {energy_bid(Direction::up, day_ahead_price) + premium_.up,
             energy_bid(Direction::down, day_ahead_price) + premium_.down}};
  }

 private:
  std::map<Day, std::vector<StepCalls>> days_;
  std::array<Calls<double>, kClockHours> by_hour_{};
  Directed<double> premium_;
};

// Whole days, so not yesterday, without repeats.
std::vector<Day> draw_days(const PriceForecast& prices, Day day, int days, int count, int seed) {
  std::vector<Day> pool;
  for (Day past = day - days; past < day - 1; ++past) {
    if (prices.error_days.empty() || std::ranges::binary_search(prices.error_days, past)) pool.push_back(past);
  }
  Draws draws(seed, day, "scenario days");
  std::vector<Day> drawn;
  while (!pool.empty() && drawn.size() < count) {
    const auto place = pool.begin() + draws.below(static_cast<int>(pool.size()));
    drawn.push_back(*place);
    pool.erase(place);
  }
  return drawn;
}

// The errors are centred, so that a few days' luck does not move the mean.
std::vector<std::vector<double>> price_paths(const PriceForecast& prices, const std::vector<Day>& days) {
  std::vector paths(days.size(), prices.prices);
  if (prices.error_days.empty()) return paths;
  for (size_t s = 0; s < days.size(); ++s) {
    const auto place = std::ranges::lower_bound(prices.error_days, days[s]) - prices.error_days.begin();
    for (size_t t = 0; t < prices.prices.size(); ++t) {
      const double error = prices.errors[place][t];
      paths[s][t] += error;
      for (std::vector<double>& path : paths) path[t] -= error / static_cast<double>(days.size());
    }
  }
  return paths;
}

std::vector<double> shares_with_errors_of(Day past, Day day, const PowerSource& source, const SourceModel& model,
                                          const KnownData& known) {
  const Steps steps = known.calendar().steps(past);
  const int first_step = static_cast<int>((steps.start - known.calendar().start(day)) / steps.seconds);
  const std::vector<double> forecast = known.means(source.forecast, steps), actual = known.means(source.actual, steps);
  std::vector<double> shares;
  for (const int then : same_clock_steps(known.calendar(), past, day)) {
    const double error = model.error_of(first_step + then, forecast[then], actual[then]);
    shares.push_back(model.share(static_cast<int>(shares.size()), is_missing(error) ? 0 : error));
  }
  return shares;
}

Paths available_paths_mw(const std::vector<Day>& days, Day day, const GenerationForecast& generation,
                         const KnownData& known) {
  Paths paths_mw(days.size(), std::vector<double>(generation.steps()));
  for (size_t k = 0; k < generation.sources.size(); ++k) {
    const PowerSource& source = generation.sources[k];
    Paths shares = values_of(
        days, [&](Day past) { return shares_with_errors_of(past, day, source, generation.models[k], known); });
    generation.models[k].spread().impose_on(shares);
    for (size_t s = 0; s < days.size(); ++s) {
      for (int t = 0; t < generation.steps(); ++t)
        paths_mw[s][t] += source.capacity_mw * std::clamp(shares[s][t], 0.0, 1.0);
    }
  }
  return paths_mw;
}

// Every member of an ensemble gets as many scenarios, and at least one, even if past days must then serve twice.
std::vector<Day> for_members(std::vector<Day> days, size_t members) {
  if (members == 0 || days.empty()) return days;
  const size_t drawn = days.size();
  days.resize(members * std::max<size_t>(1, drawn / members));
  for (size_t s = drawn; s < days.size(); ++s) days[s] = days[s % drawn];
  return days;
}

}  // namespace

Path coarse_path(const Path& path, int stride) {
  if (stride == 1) return path;
  Path coarse(path.size() / stride);
  for (size_t t = 0; t < path.size(); ++t) {
    StepOutcome& mean = coarse[t / stride];
    mean.available_mw += path[t].available_mw / stride;
    mean.price += path[t].price / stride;
    add_shares(path[t].calls.shares, 1.0 / stride, mean.calls.shares);
    for (const Direction direction : kDirections)
      mean.calls.price[direction] += path[t].calls.shares.afrr[direction] / stride * path[t].calls.price[direction];
  }
  for (StepOutcome& mean : coarse) {
    for (const Direction direction : kDirections) {
      if (mean.calls.shares.afrr[direction] > 0) mean.calls.price[direction] /= mean.calls.shares.afrr[direction];
    }
  }
  return coarse;
}

DayOutlook::DayOutlook(const Forecaster& forecaster, const KnownData& known, Day day, const Strategy& strategy) {
  const Setup& setup = forecaster.setup();
  const int days = std::min(kErrorDays, setup.history_days);
  const PriceForecast prices = forecaster.prices(known, day);
  const GenerationForecast generation = forecaster.generation(known, day);
  availability = read_availability(known, setup.calendar.steps(day), setup.plant.grid);
  const CallHistory calls(known, day, days, strategy.rules);
  const std::vector<int> hours = clock_hours_of(setup.calendar, day);
  for (size_t t = 0; t < hours.size(); ++t)
    expected.push_back(
        {generation.expected_mw[t], prices.prices[t], calls.priced(calls.mean_at(hours[t]), prices.prices[t])});

  const Spread price_spread = forecaster.price_method() == PriceMethod::column
                                  ? Spread(known, Series::day_ahead_price_forecast, setup.calendar.steps(day))
                                  : Spread();
  size_t members = price_spread.member_count();
  for (const SourceModel& model : generation.models) members = std::max(members, model.spread().member_count());
  const std::vector<Day> drawn = for_members(draw_days(prices, day, days, strategy.scenarios, setup.seed), members);
  Paths drawn_prices = price_paths(prices, drawn);
  price_spread.impose_on(drawn_prices);
  const Paths drawn_mw = available_paths_mw(drawn, day, generation, known);
  for (size_t s = 0; s < drawn.size(); ++s) {
    const std::vector<int> same_clock = same_clock_steps(setup.calendar, drawn[s], day);
    Path& path = scenarios.emplace_back();
    for (size_t t = 0; t < hours.size(); ++t) {
      const Calls<double>& seen = calls.on(drawn[s], same_clock[t]);
      const double price = drawn_prices[s][t];
      path.push_back(
          {drawn_mw[s][t], price, calls.priced(is_missing(seen.net()) ? calls.mean_at(hours[t]) : seen, price)});
    }
  }
  if (strategy.scenarios > 0 && scenarios.empty()) scenarios = {expected};
}

}  // namespace hpp::portfolio
