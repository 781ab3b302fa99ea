#pragma once

#include <cstdint>
#include <random>
#include <string_view>

#include "support/calendar.h"

namespace hpp {

// Random numbers that depend on the seed, the day and the purpose alone: not on the rank, the standard library or what
// else was drawn.
class Draws {
 public:
  Draws(std::uint64_t seed, Day day, std::string_view purpose);

  double normal();
  double uniform();  // in [0, 1)
  int below(int count);

 private:
  std::mt19937_64 engine_;
};

}  // namespace hpp
