#pragma once

#include "settlement/actual_day.h"
#include "settlement/day_result.h"
#include "settlement/plant_state.h"

namespace hpp {

inline constexpr int kMoneyDecimals = 4;  // enough for rounded parts to add up to the cent

// The columns that every scheme has, and after them the added ones, each once.
Columns booked_columns(const Plant& plant, const std::vector<Columns>& added);

// Adds what follows from a whole day's steps and its gap: the refill's cost, which the profit and the last step bear,
// the energies, the battery's cycles, and whether the gap is wide.
void add_closing_totals(const DayStart& start, double step_hours, DayResult& result);
// Adds those of their columns that `days` lacks. They come last, so that the others keep their places.
void add_closing_columns(std::vector<Column>& days);

// Money of the first stage is certain once the day-ahead auction has cleared.
enum class Stage { first, second };

// The accounts of one day. In each step the markets book their money, and end_step() adds the plant's own: hydrogen as
// it is delivered, starts, water, wear, and the tariff on metered imports.
class DayBook {
 public:
  DayBook(const DayStart& start, double step_hours);

  // Both add the amount to a column of days.csv. The first raises the profit by it, and the second lowers it.
  void earn(const std::string& column, double eur, Stage stage = Stage::second);
  void pay(const std::string& column, double eur);
  // Adds to a column of days.csv that is no money.
  void count(const std::string& column, double amount) { result_.totals[column] += amount; }
  // These fill a column of steps.csv: with the present step's value, which adds up over the markets that put one, and
  // with the whole day's.
  void put(const std::string& column, double value);
  void put(const std::string& column, std::vector<double> values) { result_.steps[column] = std::move(values); }

  void end_step(const AssetValues& assets, bool violation, const ActualStep& actual);
  // Takes the profit that the day's plan expected, and the gap to which that plan was proved.
  DayResult close(std::optional<double> planned_eur, std::optional<double> gap) &&;

 private:
  void book_assets(const AssetValues& assets, const Availability& availability);

  DayStart start_;
  double step_hours_;
  size_t step_ = 0;
  double first_stage_eur_ = 0;  // of the present step, like the next
  double second_stage_eur_ = 0;
  DayResult result_;
};

}  // namespace hpp
