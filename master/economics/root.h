#pragma once

#include <boost/math/tools/roots.hpp>
#include <functional>
#include <optional>

namespace hpp {

// A root of a continuous function, by bisection to machine precision. Empty if its sign is the same at both ends.
inline std::optional<double> root_between(const std::function<double(double)>& function, double low, double high) {
  if ((function(low) > 0) == (function(high) > 0)) return std::nullopt;
  std::uintmax_t most_halvings = 200;
  const auto [left, right] =
      boost::math::tools::bisect(function, low, high, boost::math::tools::eps_tolerance<double>(), most_halvings);
  return (left + right) / 2;
}

}  // namespace hpp
