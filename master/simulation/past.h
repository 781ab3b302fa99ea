#pragma once

#include "settlement/day_result.h"
#include "settlement/plant_state.h"

namespace hpp {

// What the same policy's earlier days leave to a day. A plan may rest on what was known at gate closure, which is the
// days up to the one before yesterday; only the replay may know yesterday. Each call waits for the days that it needs,
// so a policy asks as late as it can, and plans then overlap. This class itself stands for a day with no past.
class Past {
 public:
  virtual ~Past() = default;
  // The plant to plan for: `built`, with the capacity that its battery has left.
  virtual Plant plant_at_gate(const Plant& built) const { return built; }
  // That plant, holding what it held at the end of yesterday if the case carries that over.
  virtual DayStart start(const Plant& built) const { return {built, std::nullopt}; }
  // The DayResult::memory of the latest day that had ended by then; empty if there is none.
  virtual Memory memory_at_gate() const { return {}; }
  virtual Memory memory_at_midnight() const { return {}; }
};

inline const Past kNoPast;

}  // namespace hpp
