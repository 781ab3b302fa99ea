#pragma once

#include <algorithm>
#include <vector>

namespace hpp {

// One value of each item. `number` is a function or a pointer to a member. Numbers of every kind become doubles.
template <class Items, class Number>
auto values_of(const Items& items, Number number) {
  using Found = std::remove_cvref_t<std::invoke_result_t<Number, decltype(*std::begin(items))>>;
  std::vector<std::conditional_t<std::is_arithmetic_v<Found>, double, Found>> values(std::size(items));
  std::ranges::transform(items, values.begin(), number);
  return values;
}

}  // namespace hpp
