#pragma once

#include <chrono>
#include <optional>

namespace hpp {

// A wall-clock limit that starts now; or none.
class Deadline {
 public:
  explicit Deadline(std::optional<double> seconds) : seconds_(seconds) {}

  std::optional<double> seconds_left() const {
    if (!seconds_) return {};
    return *seconds_ - std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  bool passed() const { return seconds_ && *seconds_left() <= 0; }

 private:
  std::optional<double> seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace hpp
