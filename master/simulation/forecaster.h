#pragma once

#include <map>

#include "forecast/generation.h"
#include "forecast/prices.h"
#include "series/data_hashes.h"
#include "simulation/scheme.h"

namespace hpp {

// The key `price_forecast` of the [market] table.
PriceMethod read_price_method(const Setting& market);

// A case's forecasts at gate closure. A scheme holds one for all of its policies.
class Forecaster {
 public:
  Forecaster(Setup setup, PriceMethod price_method, const Timetable& timetable = {})
      : setup_(std::move(setup)), price_method_(price_method), timetable_(timetable) {}

  // The same for a part of the plant. The two share their price forecasts.
  Forecaster without(const LeftOut& left_out) const;

  const Setup& setup() const { return setup_; }
  PriceMethod price_method() const { return price_method_; }
  const Timetable& timetable() const { return timetable_; }
  std::vector<PowerSource> sources() const { return sources_of(setup_.wind_mw, setup_.solar_mw, setup_.corrects_bias); }

  // With `hindsight`, the day's day-ahead prices count as known whatever the case says.
  KnownData known_at(Time now, const MarketData& data, Day day, bool hindsight = false) const;
  // The same at the day's first gate, when its forecasts are made.
  KnownData known_at_gate(const MarketData& data, Day day, bool hindsight = false) const {
    return known_at(setup_.calendar.gate_closure(day, timetable_.first_gate), data, day, hindsight);
  }

  // Notes what the next two would lack.
  void check(const KnownData& known, Day day, MissingData& missing) const;
  PriceForecast prices(const KnownData& known, Day day) const;
  GenerationForecast generation(const KnownData& known, Day day) const;

  // Adds all that they depend on, but for day-ahead prices taken as known.
  void hash_inputs(const MarketData& data, Day day, DataHashes& hashes) const;
  // What flatters every plan that rests on them, a sentence each.
  std::vector<std::string> assumptions(bool hindsight = false) const;
  // Says by how much each generation forecast of the day was corrected, where that is much.
  std::vector<std::string> corrections(const KnownData& known, Day day) const;
  // Says which of the data's quantiles and members plans do not use. `takes_prices` is for those of the price.
  void note_idle_spreads(const MarketData& data, bool takes_generation, bool takes_prices,
                         std::vector<std::string>& notes) const;
  // assumptions(), and what flatters only a backtest: a bid is made with the forecasts that are really at hand.
  std::vector<std::string> backtest_assumptions(const MarketData& data) const;

 private:
  void hash_price_inputs(const KnownData& known, Day day, DataHashes& hashes) const;

  Setup setup_;
  PriceMethod price_method_;
  Timetable timetable_;
  // The lasso takes longer than most plans, so policies share it. The key holds all that it depends on.
  using PriceForecasts = std::map<std::pair<Day, Fingerprint>, PriceForecast>;
  std::shared_ptr<PriceForecasts> price_forecasts_ = std::make_shared<PriceForecasts>();
};

}  // namespace hpp
