#pragma once

#include <chrono>
#include <optional>

#include "support/error.h"

namespace hpp {

// Thrown when a deadline passes. The caller that holds the best plan so far catches it.
class OutOfTime : public Error {
 public:
  OutOfTime() : Error("the time limit has passed") {}
};

// A wall-clock limit that starts now; or none.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(std::optional<double> seconds) : seconds_(seconds) {}

  bool exists() const { return seconds_.has_value(); }
  std::optional<double> seconds_left() const {
    if (!seconds_) return {};
    return *seconds_ - std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  bool passed() const { return seconds_ && *seconds_left() <= 0; }
  void check() const {
    if (passed()) throw OutOfTime();
  }
  // An earlier deadline, after this share of the time that is left.
  Deadline after_share(double share) const { return seconds_ ? Deadline(share * *seconds_left()) : Deadline(); }

 private:
  std::optional<double> seconds_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace hpp
