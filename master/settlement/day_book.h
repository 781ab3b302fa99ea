#pragma once

#include "plant/plant_rows.h"
#include "settlement/actual_day.h"
#include "simulation/scheme.h"

namespace hpp {

inline constexpr int kMoneyDecimals = 4;  // enough for rounded parts to add up to the cent

// The columns that a DayBook fills, and after them a scheme's own.
Columns booked_columns(const Plant& plant, const Columns& own);

// What follows from a whole day's steps and its gap: the refill's cost, which the profit and the last step bear, the
// energies, the battery's cycles, and whether the gap is wide.
void add_closing_totals(const DayStart& start, double step_hours, DayResult& result);
// Adds those of their columns that `days` lacks. They come last, so that the others keep their places.
void add_closing_columns(std::vector<Column>& days);

// Money from one of a scheme's own markets.
struct Income {
  std::string column;  // of days.csv. One that ends in _cost_eur is a cost, and is subtracted.
  double eur = 0;
  bool first_stage = false;
};

struct BookedStep {
  AssetValues assets;
  double day_ahead_mw = 0;
  double sold_later_mw = 0;  // traded or called after the auction, so no imbalance
  std::vector<Income> incomes;
  bool violation = false;
  double planned_price = kMissing;  // what the bids rested on
  double forecast_mw = kMissing;

  // From the meters, whatever the dispatcher meant.
  double imbalance_mw() const { return assets.exchange_mw() - day_ahead_mw - sold_later_mw; }
};

// Settles a day at the real prices, step by step: day-ahead energy, imbalance whether allowed or not, hydrogen as it is
// delivered, starts, water, wear, the tariff on metered imports, and the refill.
class DayBook {
 public:
  DayBook(const DayStart& start, double step_hours);

  void add(const BookedStep& step, const ActualStep& actual);
  // A scheme's own columns: the next step's value, and an addition to the day's total.
  void put(const std::string& column, double value) { result_.steps[column].push_back(value); }
  void count(const std::string& column, double amount) { result_.totals[column] += amount; }

  // `plan` gives planned_eur and gap.
  DayResult close(const SolveSummary& plan) &&;

 private:
  std::vector<Income> asset_incomes(const AssetValues& assets) const;
  void put_step(const BookedStep& step, const ActualStep& actual);

  DayStart start_;
  double step_hours_;
  std::optional<ElectrolyzerState> state_before_;
  double stored_before_kg_;
  DayResult result_;
};

}  // namespace hpp
