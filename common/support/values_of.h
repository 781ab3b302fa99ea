#pragma once

#include <algorithm>
#include <vector>

namespace hpp {

// One number of each item. `number` is a function or a pointer to a member.
template <class Items, class Number>
std::vector<double> values_of(const Items& items, Number number) {
  std::vector<double> values(std::size(items));
  std::ranges::transform(items, values.begin(), number);
  return values;
}

}  // namespace hpp
