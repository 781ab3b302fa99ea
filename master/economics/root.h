#pragma once

#include <functional>
#include <optional>

namespace hpp {

// A root of a continuous function, by bisection to machine precision. Empty if its sign is the same at both ends.
std::optional<double> root_between(const std::function<double(double)>& function, double low, double high);

}  // namespace hpp
