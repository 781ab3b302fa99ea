#include "economics/root.h"

#include <boost/math/tools/roots.hpp>

namespace hpp {

std::optional<double> root_between(const std::function<double(double)>& function, double low, double high) {
  if ((function(low) > 0) == (function(high) > 0)) return std::nullopt;
  std::uintmax_t most_halvings = 200;
  const auto [left, right] =
      boost::math::tools::bisect(function, low, high, boost::math::tools::eps_tolerance<double>(), most_halvings);
  return (left + right) / 2;
}

}  // namespace hpp
