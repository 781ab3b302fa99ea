#pragma once

#include <functional>
#include <optional>

namespace hpp {

// Where a continuous function is 0, to the last bits. Nothing if it has one sign at both ends.
std::optional<double> root_between(const std::function<double(double)>& function, double low, double high);

}  // namespace hpp
