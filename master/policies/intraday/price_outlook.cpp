#include "policies/intraday/price_outlook.h"

#include <fmt/format.h>

#include <numeric>

#include "forecast/regression.h"

namespace hpp::intraday {
namespace {

constexpr int kFittedDays = 91;
constexpr int kLeastHistoryHours = 24;
constexpr double kLeastLossEurPerMwh = 0.01;  // so that a tie goes to keeping the position
constexpr double kHighestPersistence = 0.95;

// The distances between the markets' prices in each step. They are missing where a price is not known.
struct Spreads {
  Spreads(const KnownData& known, const Steps& steps, const MarketRules& rules);

  std::vector<double> market;    // the intraday price, or else the day-ahead price
  std::vector<double> intraday;  // less the day-ahead price
  std::vector<double> surplus;   // less the market's, like the next two
  std::vector<double> shortage;
  std::vector<double> imbalance;  // the middle of the two prices
};

Spreads::Spreads(const KnownData& known, const Steps& steps, const MarketRules& rules)
    : market(known.means(Series::day_ahead_price, steps)),
      intraday(tradable_prices(known, steps, rules)),
      surplus(known.means(Series::imbalance_surplus_price, steps)),
      shortage(known.means(Series::imbalance_shortage_price, steps)),
      imbalance(known.means(Series::imbalance_price, steps)) {
  for (int t = 0; t < steps.count; ++t) {
    const double day_ahead = market[t];
    if (!is_missing(intraday[t])) market[t] = intraday[t];
    intraday[t] -= day_ahead;
    for (double* price : {&surplus[t], &shortage[t]}) *price = (is_missing(*price) ? imbalance[t] : *price) - market[t];
    imbalance[t] = (surplus[t] + shortage[t]) / 2;
  }
}

Steps fitted_steps(const KnownData& known, Day day, int history_days) {
  return known.calendar().steps(day - std::min(history_days, kFittedDays), day - 1);
}

double mean_of_known(std::vector<double> values) {
  std::erase_if(values, is_missing);
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(std::max<size_t>(values.size(), 1));
}

// The mean part of the spreads that lies on one side of zero.
double mean_loss(std::vector<double> spreads, double side) {
  for (double& spread : spreads) spread = side * spread < 0 ? 0 : side * spread;
  return std::max(kLeastLossEurPerMwh, mean_of_known(std::move(spreads)));
}

}  // namespace

std::vector<double> tradable_prices(const KnownData& known, const Steps& steps, const MarketRules& rules) {
  if (!rules.intraday_trading) return std::vector(steps.count, kMissing);
  std::vector<double> prices = known.means(Series::intraday_price, steps);
  // A step is traded an hour before it starts. If it has several prices, only the first is known by then.
  const Time horizon = known.horizon(Series::intraday_price);
  if (horizon > steps.start && horizon < steps.span().end) {
    const int step = static_cast<int>((horizon - 1 - steps.start) / steps.seconds);
    const Steps quoted{steps[step].start, static_cast<int>(horizon - steps[step].start), 1};
    prices[step] = known.means(Series::intraday_price, quoted)[0];
  }
  return prices;
}

void check_price_history(const KnownData& known, Day day, int history_days, MissingData& missing) {
  const Steps steps = fitted_steps(known, day, history_days);
  const std::vector<double> spreads = Spreads(known, steps, {.intraday_trading = false}).imbalance;
  const double hours = steps.hours() * static_cast<double>(steps.count - std::ranges::count_if(spreads, is_missing));
  if (hours >= kLeastHistoryHours) return;
  missing.push_back(fmt::format(
      "too little history: {} hours of imbalance and day-ahead prices in the {} days before, and {} are needed", hours,
      std::min(history_days, kFittedDays), kLeastHistoryHours));
}

PriceOutlook::PriceOutlook(const KnownData& known, Day day, int history_days, const MarketRules& rules)
    : rules_(rules) {
  const Spreads past(known, fitted_steps(known, day, history_days), rules);
  surplus_loss_ = mean_loss(past.surplus, -1);
  shortage_loss_ = mean_loss(past.shortage, 1);
  mean_half_width_ = std::max(kLeastLossEurPerMwh, (mean_of_known(past.shortage) - mean_of_known(past.surplus)) / 2);
  mean_imbalance_spread_ = mean_of_known(past.imbalance);
  if (rules.follows_latest_imbalance)
    imbalance_persistence_ = persistence_of(past.imbalance, kHighestPersistence, false);
  intraday_persistence_ = persistence_of(past.intraday, kHighestPersistence, false);
}

std::vector<StepPrices> PriceOutlook::ahead(const KnownData& known, const Steps& steps, int closed) const {
  const int before = 2 * kHour / steps.seconds;  // enough to hold the latest hourly price
  const Spreads spreads(known, {steps.start - 2 * kHour, steps.seconds, before + steps.count}, rules_);
  const bool market_open = !std::all_of(spreads.intraday.begin() + before, spreads.intraday.end(), is_missing);
  std::vector<StepPrices> prices;
  double imbalance_news = 0;
  double intraday_news = 0;
  for (int k = 0; k < before + steps.count; ++k) {
    const bool settled = !is_missing(spreads.imbalance[k]);
    const bool quoted = !is_missing(spreads.intraday[k]);
    imbalance_news = settled ? spreads.imbalance[k] - mean_imbalance_spread_ : imbalance_persistence_ * imbalance_news;
    intraday_news = quoted ? spreads.intraday[k] : intraday_persistence_ * intraday_news;
    if (k < before) continue;
    if (market_open && k - before >= closed) {
      const double price = spreads.market[k] + (quoted ? 0 : intraday_news);
      prices.push_back({price, price, price});
    } else {
      const double middle = spreads.market[k] + mean_imbalance_spread_ + imbalance_news;
      prices.push_back({spreads.market[k], middle - mean_half_width_, middle + mean_half_width_});
    }
  }
  return prices;
}

}  // namespace hpp::intraday
