#include "case/presets/preset.h"
#include "embedded/embedded.h"
#include "forecast/synthetic_market.h"
#include "series/files/data_file.h"

namespace hpp {
namespace {

using enum Series;

using MarketMaker = decltype(&synthetic_market);

struct ExampleData {
  std::string file;
  std::vector<Series> columns;
};

// A scheme with its example: the case of its name in examples/, and these files of synthetic data. The data end on
// 2024-04-07, and the next day can be bid for.
SchemeEntry entry(const std::string& name, decltype(SchemeEntry::make) make, const std::vector<ExampleData>& files,
                  MarketMaker market = synthetic_market) {
  const auto example = [name, files, market] {
    const MarketData data = market(Calendar("Europe/Amsterdam", 60), *make_day(2023, 11, 19), *make_day(2024, 4, 7), 1);
    std::vector<ExampleFile> written{{"case.toml", std::string(embedded_file(name + ".toml"))}};
    for (const auto& [file, columns] : files) {
      std::vector<files::FileSeries> series(columns.size());
      std::ranges::transform(columns, series.begin(), [&](Series column) {
        return files::FileSeries{column, data[column]};
      });
      written.push_back({file, std::string(files::kSyntheticMark) + " made by hppsolve init. No real market.\n" +
                                   files::clean_text(series)});
    }
    return written;
  };
  return {name, make, example};
}

}  // namespace

std::vector<SchemeEntry>& schemes() {
  static std::vector<SchemeEntry> entries{
      entry("reserve", reserve_preset,
            {{"synthetic_day_ahead.csv",
              {day_ahead_price, day_ahead_price_forecast, reserve_up_price, reserve_down_price, load_forecast,
               wind_forecast, wind_actual, solar_forecast, solar_actual}},
             {"synthetic_balancing.csv",
              {imbalance_surplus_price, imbalance_shortage_price, activation_up_price, activation_down_price,
               activated_share_up, activated_share_down}}}),
      entry("single_price", single_price_preset,
            {{"synthetic_market.csv",
              {day_ahead_price, day_ahead_price_forecast, imbalance_price, load_forecast, wind_forecast, wind_actual,
               solar_forecast, solar_actual}}}),
      entry("intraday", intraday_preset,
            {{"synthetic_day_ahead.csv",
              {day_ahead_price, day_ahead_price_forecast, load_forecast, wind_forecast, wind_actual, solar_forecast,
               solar_actual}},
             {"synthetic_intraday.csv",
              {intraday_price, wind_intraday_forecast, solar_intraday_forecast, imbalance_surplus_price,
               imbalance_shortage_price, regulation_state}}}),
      entry("regulating", regulating_preset,
            {{"synthetic_market.csv",
              {day_ahead_price, day_ahead_price_forecast, regulating_up_price, regulating_down_price,
               regulating_up_volume, regulating_down_volume, wind_forecast, wind_actual}}}),
      entry(
          "portfolio", portfolio_preset,
          {{"synthetic_day_ahead.csv",
            {day_ahead_price, load_forecast, wind_forecast, wind_actual, solar_forecast, solar_actual}},
           {"synthetic_capacity.csv",
            {fcr_price, reserve_up_price, reserve_up_marginal_price, reserve_down_price, reserve_down_marginal_price}},
           {"synthetic_balancing.csv",
            {intraday_price, wind_intraday_forecast, solar_intraday_forecast, imbalance_price, activation_up_price,
             activation_down_price, activated_share_up, activated_share_down, fcr_share_up, fcr_share_down}}},
          synthetic_stacked_market)};
  return entries;
}

std::vector<std::string> scheme_names() {
  std::vector<std::string> names;
  for (const SchemeEntry& scheme : schemes()) names.push_back(scheme.name);
  return names;
}

}  // namespace hpp
