#pragma once

#include "markets/market.h"
#include "settlement/availability_series.h"
#include "simulation/forecaster.h"

namespace hpp {

// What the dispatcher is shown of a step before it acts. It always sees the step's generation and its duty,
// but for calls that a market adds in respond().
enum class Sight {
  generation,
  imbalance_price,  // of that step too
  whole_day,        // all later steps too, which makes the profit an upper bound
};

// What a day's unmet terminal constraints lead to. They are the end levels and the daily minimum of hydrogen.
enum class MissedEnd {
  violation,           // the last step is a violation
  hydrogen_violation,  // the same for the minimum alone, as `hydrogen_missing_kg`; the dispatcher checks the levels
  reported,            // the battery's shortfall is reported as `end_shortfall_mwh`
};

// The settings in which the papers' replays differ.
struct SimulationRules {
  ImbalanceRule imbalance;
  Sight sight = Sight::generation;
  MissedEnd missed_end = MissedEnd::violation;
  // A tariff on each purchase, day-ahead or as imbalance, in place of the grid's tariff on metered imports.
  std::optional<double> purchase_tariff_eur_per_mwh;
  double refill_surcharge_eur_per_mwh = 0;
  bool keeps_availability = false;    // the plant keeps to kAvailabilitySeries
  bool plans_on_source_model = true;  // and so follows forecast.correct_bias, and quantiles or members of generation
  bool takes_price_spread = false;
};

// All that a scheme's policies share.
struct MarketDesign {
  Forecaster forecaster;
  SimulationRules rules;
  std::vector<std::unique_ptr<Market>> markets;  // in the order in which they settle

  // Adds a sentence for whatever in the data the plant knew early, or passed over.
  void note_data(const MarketData& data, std::vector<std::string>& notes) const {
    note_availability(data, rules.keeps_availability, notes);
    forecaster.note_idle_spreads(data, rules.plans_on_source_model, rules.takes_price_spread, notes);
  }
};

}  // namespace hpp
