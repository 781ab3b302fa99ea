#include "simulation/forecaster.h"

#include <fmt/format.h>

namespace hpp {
namespace {

constexpr size_t kMostPriceForecasts = 400;  // kept at a time

}  // namespace

PriceMethod read_price_method(const Setting& market) {
  return static_cast<PriceMethod>(
      market["price_forecast"].otherwise("naive").choice({"perfect", "column", "naive", "lear"}));
}

Forecaster Forecaster::without(const LeftOut& left_out) const {
  Forecaster part = *this;
  part.setup_.plant = setup_.plant.without(left_out);
  if (left_out.wind) part.setup_.wind_mw = 0;
  if (left_out.solar) part.setup_.solar_mw = 0;
  return part;
}

KnownData Forecaster::known_at(Time now, const MarketData& data, Day day, bool hindsight) const {
  const bool is_bidding = now <= setup_.calendar.gate_closure(day, timetable_.day_ahead_gate);
  const bool knows_prices = is_bidding && (hindsight || price_method_ == PriceMethod::perfect);
  return {data, setup_.calendar, now, knows_prices, timetable_};
}

void Forecaster::check(const KnownData& known, Day day, MissingData& missing) const {
  check_prices(known, price_method_, day, setup_.history_days, missing);
  for (const PowerSource& source : sources()) check_source(known, source, day, setup_.history_days, missing);
}

PriceForecast Forecaster::prices(const KnownData& known, Day day) const {
  if (price_method_ != PriceMethod::lear) return forecast_prices(known, price_method_, day, setup_.history_days);
  DataHashes hashes(known);
  hash_price_inputs(known, day, hashes);
  const std::pair key(day, hashes.texts());
  if (const auto found = price_forecasts_->find(key); found != price_forecasts_->end()) return found->second;
  if (price_forecasts_->size() == kMostPriceForecasts) price_forecasts_->clear();
  return price_forecasts_->emplace(key, forecast_prices(known, price_method_, day, setup_.history_days)).first->second;
}

GenerationForecast Forecaster::generation(const KnownData& known, Day day) const {
  return {known, sources(), day, setup_.history_days};
}

void Forecaster::hash_price_inputs(const KnownData& known, Day day, DataHashes& hashes) const {
  // The naive forecast reads a week back, however short the history.
  const Time from = setup_.calendar.start(day - std::max(setup_.history_days, 7));
  for (const Series series : price_inputs(price_method_)) hashes.add(series, {from, known.horizon(series)});
}

void Forecaster::hash_inputs(const MarketData& data, Day day, DataHashes& hashes) const {
  const KnownData known = known_at_gate(data, day);
  hash_price_inputs(known, day, hashes);
  const Time from = setup_.calendar.start(day - setup_.history_days);
  for (const PowerSource& source : sources()) {
    hashes.add(source.forecast, {from, setup_.calendar.span(day).end});
    hashes.add(source.actual, {from, known.horizon(source.actual)});
  }
}

std::vector<std::string> Forecaster::assumptions(bool hindsight) const {
  if (!hindsight && price_method_ != PriceMethod::perfect) return {};
  return {"Day-ahead prices were taken as known when bidding."};
}

std::vector<std::string> Forecaster::corrections(const KnownData& known, Day day) const {
  constexpr double kMuchShare = 0.02;
  std::vector<std::string> notes;
  const Steps steps = setup_.calendar.steps(day);
  for (const PowerSource& source : sources()) {
    const std::vector<double> given = known.means(source.forecast, steps);
    const SourceModel model(known, source, day, setup_.history_days);
    const auto change = [&](int t) { return std::abs(model.expected()[t] - std::clamp(given[t], 0.0, 1.0)); };
    int most = 0;
    for (int t = 1; t < steps.count; ++t) most = change(t) > change(most) ? t : most;
    if (change(most) < kMuchShare) continue;
    notes.push_back(
        fmt::format("{} was corrected for its past bias, most at {}: from {:.1f} to {:.1f} MW. To take it as it is, "
                    "set forecast.correct_bias = false.",
                    info(source.forecast).name, setup_.calendar.iso_text(steps[most].start),
                    source.capacity_mw * given[most], source.capacity_mw * model.expected()[most]));
  }
  return notes;
}

void Forecaster::note_idle_spreads(const MarketData& data, bool takes_generation, bool takes_prices,
                                   std::vector<std::string>& notes) const {
  for (const auto& [forecast, outcome] : kSpreadForecasts) {
    if (KnownData(data, setup_.calendar, 0).parts_of(forecast).empty()) continue;
    const bool is_price = outcome == Series::day_ahead_price;
    if (is_price && price_method_ != PriceMethod::column) {
      notes.push_back(fmt::format(R"(Plans ignore {} and its spread, unless market.price_forecast = "column".)",
                                  info(forecast).name));
    } else if (!(is_price ? takes_prices : takes_generation)) {
      notes.push_back(
          fmt::format("This scheme takes the spread of {} from past errors, and not from its quantiles or members.",
                      info(forecast).name));
    }
  }
}

std::vector<std::string> Forecaster::backtest_assumptions(const MarketData& data) const {
  std::vector<Series> inputs = price_inputs(price_method_);
  for (const PowerSource& source : sources()) inputs.push_back(source.forecast);
  const auto is_forecast = [&](Series series) {
    const bool has_undated =
        !data[series].empty() || std::ranges::any_of(data.own_keys(series), [&](const SeriesKey& key) {
          return !data.own_forecasts.at(key).undated.empty();
        });
    return has_undated && info(series).publication == Publication::gate_closure;
  };
  std::vector<std::string> notes = assumptions();
  if (std::ranges::any_of(inputs, is_forecast)) {
    const int gate = timetable_.first_gate;
    notes.push_back(fmt::format(
        "Forecasts were taken as known at {} on the day before. Those of ENTSO-E and Energinet are published at "
        "about 18:00, and a national fleet is easier to forecast than a park.",
        gate == kNoon ? "noon" : clock_text(gate)));
  }
  return notes;
}

}  // namespace hpp
