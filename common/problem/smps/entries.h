#pragma once

#include "problem/smps/time_file.h"

namespace hpp::smps {

// How a section's values combine with the core's.
enum class Mode { replace, add, multiply };

// Turns the fields of a stoch file's present line into changes of the recourse model.
class Entries {
 public:
  Entries(const Cards& cards, const Core& core, Periods& periods, std::vector<std::string>& warnings)
      : cards_(cards), core_(core), periods_(periods), warnings_(warnings) {}

  void set_mode(Mode mode) { mode_ = mode; }
  // Whether the line starts with this code, and not with a column of that name.
  bool starts_with(std::string_view code) const;
  bool is_bound() const { return starts_with("UP") || starts_with("LO") || starts_with("FX"); }

  // From a line `UP name column value`.
  Changes bound() const;
  // From the line's first field, the row in `field` and the value after it.
  Changes value(size_t field);

 private:
  double combined(double core, double given) const;
  // The first stage cannot be random, but files may repeat its numbers.
  Changes unchanged(double core, double given) const;
  Changes cost(int column, size_t field) const;
  Changes coefficient(int column, size_t field);
  Changes right_side(size_t field) const;
  Changes range(size_t field) const;
  void check_right_side_name();

  const Cards& cards_;
  const Core& core_;
  Periods& periods_;
  std::vector<std::string>& warnings_;
  Mode mode_ = Mode::replace;
  std::string right_side_name_;
};

}  // namespace hpp::smps
