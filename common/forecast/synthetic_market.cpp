#include "forecast/synthetic_market.h"

#include <numbers>

#include "support/draws.h"

namespace hpp {
namespace {

using enum Series;

// Wanders around 0 with a standard deviation of 1.
class Drift {
 public:
  explicit Drift(double persistence) : persistence_(persistence) {}
  double next(Draws& draws) {
    return value_ = persistence_ * value_ + std::sqrt(1 - persistence_ * persistence_) * draws.normal();
  }

 private:
  double persistence_;
  double value_ = 0;
};

double logistic(double x) { return 1 / (1 + std::exp(-x)); }
double bump(double hour, double centre, double width) { return std::exp(-std::pow((hour - centre) / width, 2)); }

class Generator {
 public:
  Generator(const Calendar& calendar, Day first, Day last, std::uint64_t seed)
      : calendar_(calendar),
        end_(calendar.span(last).end),
        draws_(seed, first, "synthetic market"),
        later_draws_(seed, first, "synthetic later markets") {}

  void add_day(Day day) {
    const Span span = calendar_.span(day);
    const double up_price = 16 * std::exp(0.4 * capacity_.next(draws_));
    const double down_price = 12 * std::exp(0.5 * draws_.normal());
    for (Time start = span.start; start < span.end; start += kHour) {
      const Span hour{start, start + kHour};
      put(reserve_up_price, hour, up_price);
      put(reserve_down_price, hour, down_price);
      add_hour(hour, day.weekday() >= 5);
      if (start < end_) add_later_markets(hour);
    }
  }

  MarketData take() { return std::move(data_); }

 private:
  void put(Series series, Span interval, double value) {
    if (interval.start >= end_ && info(series).publication != Publication::gate_closure) return;
    const double precision = info(series).unit == Unit::share ? 1e4 : 1e2;
    data_[series].append(interval, std::round(value * precision) / precision + 0.0);
  }

  void add_hour(Span hour, bool weekend) {
    const double clock = static_cast<double>(calendar_.zone().clock(hour.start) % kClockDay) / kHour + 0.5;
    const double weather = 1.4 * weather_.next(draws_) - 0.6;
    const double wind = logistic(weather);
    const double daylight = std::max(0.0, std::cos((clock - 12.5) / 12 * std::numbers::pi));
    const double sun = 0.7 * daylight * logistic(clouds_.next(draws_));
    const double load = 10'000 + 2500 * bump(clock, 9, 3) + 3000 * bump(clock, 18.5, 3) - (weekend ? 1200 : 0);
    put(wind_forecast, hour, wind);
    put(wind_actual, hour, 0.95 * logistic(weather + 0.35 * wind_error_.next(draws_)));
    put(solar_forecast, hour, sun);
    put(solar_actual, hour, std::min(1.0, sun * std::exp(0.2 * sun_error_.next(draws_))));
    put(load_forecast, hour, load);
    const double usual = 85 + 0.018 * (load - 10'000) - 95 * wind - 70 * sun;
    const double price = usual + 12 * price_error_.next(draws_);
    put(day_ahead_price_forecast, hour, usual);
    put(day_ahead_price, hour, price);
    for (Time start = hour.start; start < hour.end; start += kHour / 4) add_quarter({start, start + kHour / 4}, price);
  }

  void add_quarter(Span quarter, double price) {
    const double need = need_.next(draws_);  // positive when the system is short
    const double premium = 45 * need * need * std::exp(0.4 * draws_.normal());
    const bool up = need > 0.4;
    const bool down = need < -0.4;
    const double settled = price + (up ? premium : down ? -premium : 0);
    put(activation_up_price, quarter, up ? settled : kMissing);
    put(activation_down_price, quarter, down ? settled : kMissing);
    put(activated_share_up, quarter, up ? std::min(1.0, 0.3 * (need - 0.4)) : 0);
    put(activated_share_down, quarter, down ? std::min(1.0, 0.3 * (-need - 0.4)) : 0);
    put(imbalance_surplus_price, quarter, settled - (up || down ? 0 : 5));
    put(imbalance_shortage_price, quarter, settled + (up || down ? 0 : 5));
  }

  double mean(Series series, Span span) const {
    return data_[series].means({span.start, static_cast<int>(span.seconds()), 1})[0];
  }

  // The single imbalance price and the regulating and intraday markets follow from the hour's other series.
  void add_later_markets(Span hour) {
    constexpr double kNationalReserveMw = 300;
    const double price = mean(day_ahead_price, hour);
    const double settled = (mean(imbalance_surplus_price, hour) + mean(imbalance_shortage_price, hour)) / 2;
    put(imbalance_price, hour, settled);
    put(regulating_up_price, hour, std::max(price, settled));
    put(regulating_down_price, hour, std::min(price, settled));
    put(regulating_up_volume, hour, kNationalReserveMw * mean(activated_share_up, hour));
    put(regulating_down_volume, hour, kNationalReserveMw * mean(activated_share_down, hour));
    for (Time start = hour.start; start < hour.end; start += kHour / 4) add_intraday({start, start + kHour / 4});
  }

  // An hour ahead, most of the day-ahead forecast's error has come to light. Returns the forecast's change.
  double add_intraday_forecast(Series intraday, Series day_ahead, Series actual, Span quarter) {
    const double early = mean(day_ahead, quarter);
    const double news = (mean(actual, quarter) - early) * (0.7 + 0.3 * later_draws_.normal());
    put(intraday, quarter, std::clamp(early + news, 0.0, 1.0));
    return news;
  }

  void add_intraday(Span quarter) {
    const bool up = mean(activated_share_up, quarter) > 0;
    const bool down = mean(activated_share_down, quarter) > 0;
    put(regulation_state, quarter, up ? 1 : down ? -1 : 0);
    double news = add_intraday_forecast(wind_intraday_forecast, wind_forecast, wind_actual, quarter);
    news += add_intraday_forecast(solar_intraday_forecast, solar_forecast, solar_actual, quarter);
    intraday_spread_ = 0.85 * intraday_spread_ + 5 * later_draws_.normal();
    put(intraday_price, quarter, mean(day_ahead_price, quarter) - 60 * news + intraday_spread_);
  }

  const Calendar& calendar_;
  Time end_;
  Draws draws_;
  Draws later_draws_;
  double intraday_spread_ = 0;
  Drift weather_{0.98};
  Drift wind_error_{0.9};
  Drift clouds_{0.97};
  Drift sun_error_{0.8};
  Drift price_error_{0.9};
  Drift capacity_{0.8};
  Drift need_{0.7};
  MarketData data_;
};

double rounded_to(double value, double precision) { return std::round(value * precision) / precision + 0.0; }

// Upward reserve is dearest in the morning and the evening, and FCR and downward reserve at noon.
void add_capacity_auctions(const Calendar& calendar, Day first, Day last, Draws draws, MarketData& data) {
  constexpr int kBlockHours = 4;
  Drift fcr(0.85), up(0.85), down(0.85);
  data[reserve_up_price] = data[reserve_down_price] = {};
  for (Day day = first; day <= last; ++day) {
    const double fcr_level = fcr.next(draws), up_level = up.next(draws), down_level = down.next(draws);
    for (int hour = 0; hour < 24; hour += kBlockHours) {
      const auto at = [&](int clock_hour) {
        return calendar.zone().moments(day.midnight() + clock_hour * kHour).first;
      };
      const Span block{at(hour), at(hour + kBlockHours)};
      const double noon = bump(hour + 2, 13.5, 4), peaks = bump(hour + 2, 7, 3) + bump(hour + 2, 18.5, 3);
      const auto put = [&](Series average, Series marginal, double usual, double level) {
        const double price = usual * std::exp(0.3 * level + 0.15 * draws.normal());
        data[average].append(block, rounded_to(price, 1e2));
        if (marginal != average) data[marginal].append(block, rounded_to(price * (1.1 + 0.5 * draws.uniform()), 1e2));
      };
      put(fcr_price, fcr_price, 11 + 12 * noon, fcr_level);
      put(reserve_up_price, reserve_up_marginal_price, 6 + 12 * peaks, up_level);
      put(reserve_down_price, reserve_down_marginal_price, 6 + 16 * noon, down_level);
    }
  }
}

}  // namespace

MarketData synthetic_stacked_market(const Calendar& calendar, Day first, Day last, std::uint64_t seed) {
  MarketData data = synthetic_market(calendar, first, last, seed);
  add_capacity_auctions(calendar, first, last, Draws(seed, first, "synthetic auctions"), data);
  Draws draws(seed, first, "synthetic frequency");
  Drift frequency(0.4);
  data[imbalance_price] = {};
  data[imbalance_surplus_price].for_each(data[imbalance_surplus_price].span(), [&](Span quarter, double surplus) {
    data[imbalance_price].append(quarter,
                                 rounded_to((surplus + data[imbalance_shortage_price].last(quarter)) / 2, 1e2));
    const double share = rounded_to(0.06 * frequency.next(draws), 1e4);
    data[fcr_share_up].append(quarter, std::max(0.0, share));
    data[fcr_share_down].append(quarter, std::max(0.0, -share));
  });
  data[imbalance_surplus_price] = data[imbalance_shortage_price] = {};
  return data;
}

MarketData synthetic_market(const Calendar& calendar, Day first, Day last, std::uint64_t seed) {
  Generator generator(calendar, first, last, seed);
  for (Day day = first; day <= last + 1; ++day) generator.add_day(day);
  return generator.take();
}

}  // namespace hpp
