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
  Forecaster(Setup setup, PriceMethod price_method) : setup_(std::move(setup)), price_method_(price_method) {}

  const Setup& setup() const { return setup_; }
  PriceMethod price_method() const { return price_method_; }
  std::vector<PowerSource> sources() const { return sources_of(setup_.wind_mw, setup_.solar_mw); }

  // With `hindsight`, the day's day-ahead prices count as known whatever the case says.
  KnownData known_at_gate(const MarketData& data, Day day, bool hindsight = false) const;

  // Notes what the next two would lack.
  void check(const KnownData& known, Day day, MissingData& missing) const;
  PriceForecast prices(const KnownData& known, Day day) const;
  GenerationForecast generation(const KnownData& known, Day day) const;

  // Adds all that they depend on, but for day-ahead prices taken as known.
  void hash_inputs(const MarketData& data, Day day, DataHashes& hashes) const;
  // What flatters every plan that rests on them, a sentence each.
  std::vector<std::string> assumptions(bool hindsight = false) const;
  // The same, and what flatters only a backtest: a bid is made with the forecasts that are really at hand.
  std::vector<std::string> backtest_assumptions(const MarketData& data) const;

 private:
  void hash_price_inputs(const KnownData& known, Day day, DataHashes& hashes) const;

  Setup setup_;
  PriceMethod price_method_;
  // The lasso takes longer than most plans, so policies share it. The key holds all that it depends on.
  mutable std::map<std::pair<Day, Fingerprint>, PriceForecast> price_forecasts_;
};

}  // namespace hpp
