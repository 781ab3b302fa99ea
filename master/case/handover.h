#pragma once

#include <functional>

#include "case/case.h"
#include "economics/battery_history.h"

namespace hpp {

// Totals that a day gets when the case carries levels over or ages its battery.
inline constexpr const char* kBatteryStart = "battery_start_mwh";
inline constexpr const char* kBatteryCapacity = "battery_capacity_mwh";

// What a policy's days so far leave to the next. Journals store it.
struct Handover {
  PlantLevels levels;  // if the case carries them over
  BatteryHistory battery_history;
  Memory memory;
};

Value to_value(const Handover& handover);
Handover read_handover(const Value& stored);  // null stands for the start

// The levels at the steps' ends. Null for a policy that does without the battery.
const std::vector<double>* battery_levels(const DayResult& result);

// The past of one day of a case.
class HandedPast : public Past {
 public:
  // What the days before the given one left. It may wait for them, and is asked only for what the case needs.
  using Source = std::function<Handover(Day before)>;

  HandedPast(const Case& source, Day day, Source left_before)
      : case_(source), day_(day), left_before_(std::move(left_before)) {}

  Plant plant_at_gate(const Plant& built) const override;
  DayStart start(const Plant& built) const override;
  Memory memory_at_gate() const override { return at_gate().memory; }
  Memory memory_at_midnight() const override { return at_midnight().memory; }

  // Adds the battery's start and capacity to the day's totals, if the case has those columns.
  void add_totals(DayResult& result) const;
  // What this day, with those totals, leaves to the next.
  Handover hand_on(const DayResult& result) const;

 private:
  Handover at_gate() const { return left_before_(day_ - 1); }
  Handover at_midnight() const { return left_before_(day_); }

  const Case& case_;
  Day day_;
  Source left_before_;
};

}  // namespace hpp
