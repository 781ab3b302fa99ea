#pragma once

#include "simulation/awards.h"

namespace hpp {

// Where the plant stands at a gate of the day itself, or will stand at midnight. The rest is as the bid would assume.
struct PlantReadings {
  std::optional<double> battery_mwh;
  std::optional<double> drawn_mwh;  // from the battery's cells, so far today
  std::optional<ElectrolyzerState> electrolyzer;
  std::optional<double> stored_kg;
  std::optional<double> delivered_kg;  // so far today

  bool empty() const { return !battery_mwh && !drawn_mwh && !electrolyzer && !stored_kg && !delivered_kg; }
  // `planned` is the plant as the case has it. Throws InputError for a reading that it cannot have.
  DayStart applied_to(DayStart state, const Plant& planned) const;
};

// What a trading desk tells a bid.
struct Desk {
  std::optional<MarketKind> gate;  // the only one to bid at; otherwise all that take bids for the whole day
  std::optional<Time> at;          // chooses the next intraday gate
  std::optional<Awards> awards;    // otherwise the policy's own earlier bids clear against the data
  PlantReadings readings;

  bool empty() const { return !gate && !awards && readings.empty(); }
};

}  // namespace hpp
