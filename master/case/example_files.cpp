#include "case/example_files.h"

#include "forecast/synthetic_market.h"
#include "series/files/data_file.h"
#include "support/draws.h"

namespace hpp {
namespace {

constexpr double kNationalReserveMw = 300;

class LaterMarkets {
 public:
  LaterMarkets(MarketData& data, Draws draws) : data_(data), draws_(draws) {}

  void add_hour(Span hour) {
    using enum Series;
    const double price = mean(day_ahead_price, hour);
    const double settled = (mean(imbalance_surplus_price, hour) + mean(imbalance_shortage_price, hour)) / 2;
    put(imbalance_price, hour, settled);
    put(regulating_up_price, hour, std::max(price, settled));
    put(regulating_down_price, hour, std::min(price, settled));
    put(regulating_up_volume, hour, kNationalReserveMw * mean(activated_share_up, hour));
    put(regulating_down_volume, hour, kNationalReserveMw * mean(activated_share_down, hour));
    for (Time start = hour.start; start < hour.end; start += kHour / 4) add_quarter({start, start + kHour / 4});
  }

 private:
  double mean(Series series, Span span) const {
    return data_[series].means({span.start, static_cast<int>(span.seconds()), 1})[0];
  }

  void put(Series series, Span interval, double value) {
    const double precision = info(series).unit == Unit::share ? 1e4 : 1e2;
    data_[series].append(interval, std::round(value * precision) / precision + 0.0);
  }

  // An hour ahead, most of the day-ahead forecast's error has come to light.
  double add_forecast(Series intraday, Series day_ahead, Series actual, Span quarter) {
    const double early = mean(day_ahead, quarter);
    const double news = (mean(actual, quarter) - early) * (0.7 + 0.3 * draws_.normal());
    put(intraday, quarter, std::clamp(early + news, 0.0, 1.0));
    return news;
  }

  void add_quarter(Span quarter) {
    using enum Series;
    const bool up = mean(activated_share_up, quarter) > 0;
    const bool down = mean(activated_share_down, quarter) > 0;
    put(regulation_state, quarter, up ? 1 : down ? -1 : 0);
    double news = add_forecast(wind_intraday_forecast, wind_forecast, wind_actual, quarter);
    news += add_forecast(solar_intraday_forecast, solar_forecast, solar_actual, quarter);
    spread_ = 0.85 * spread_ + 5 * draws_.normal();
    put(intraday_price, quarter, mean(day_ahead_price, quarter) - 60 * news + spread_);
  }

  MarketData& data_;
  Draws draws_;
  double spread_ = 0;
};

}  // namespace

MarketData synthetic_markets(const Calendar& calendar, Day first, Day last, std::uint64_t seed) {
  MarketData data = synthetic_market(calendar, first, last, seed);
  LaterMarkets markets(data, Draws(seed, first, "synthetic later markets"));
  const Time end = calendar.span(last).end;
  for (Time start = calendar.start(first); start < end; start += kHour) markets.add_hour({start, start + kHour});
  return data;
}

MarketData example_market() {
  return synthetic_markets(Calendar("Europe/Amsterdam", 60), *make_day(2023, 11, 19), *make_day(2024, 4, 7), 1);
}

ExampleFile example_data_file(const std::string& name, const MarketData& data, const std::vector<Series>& columns) {
  std::vector<files::FileSeries> series;
  series.reserve(columns.size());
  for (const Series column : columns) series.push_back({column, data[column]});
  return {name,
          std::string(files::kSyntheticMark) + " made by hppsolve init. No real market.\n" + files::clean_text(series)};
}

}  // namespace hpp
