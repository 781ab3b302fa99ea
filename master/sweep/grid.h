#pragma once

#include "settings/value.h"

namespace hpp {

inline constexpr size_t kMostGridPoints = 10'000;  // with seeds

// One key of the case, with one of its values.
struct Variation {
  std::vector<std::string> path;  // of the key
  std::string key;                // as typed
  std::string typed_value;
  Value value;

  bool is_of_a_policy() const { return path.front() == "policy"; }
  void apply(Value& settings) const;
  std::string text(size_t first_part = 0) const;  // KEY=VALUE in canonical form, from this part of the key on
};

using GridPoint = std::vector<Variation>;
// What one --vary lists. Each of its points sets the same keys.
using GridAxis = std::vector<GridPoint>;

struct SweepGrid {
  std::vector<GridAxis> axes;
  std::vector<Value> seeds;  // repeats of every point; none unless they are varied

  size_t size() const;
  std::vector<int> place(size_t index) const;  // the point's index on each axis; the last one changes fastest
  GridPoint point(size_t index) const;
};

// From the KEY=V1,V2 or KEY,KEY=[A1,B1],[A2,B2] of each --vary. Throws InputError.
SweepGrid read_grid(const std::vector<std::string>& varied);

// Text as it is, and anything else as JSON.
std::string label_of(const Value& value);

}  // namespace hpp
