#pragma once

#include <map>
#include <optional>
#include <string>

#include "plant/plant.h"

namespace hpp {

// What a policy has learnt so far, by name.
using Memory = std::map<std::string, double>;

// The plant as a day begins.
struct DayStart {
  Plant plant;                                    // its starting levels are the real ones
  std::optional<ElectrolyzerState> electrolyzer;  // before the first step; without one, that step is free
  bool carries_over = false;                      // the next day takes over its end levels, so nothing is refilled
};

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
