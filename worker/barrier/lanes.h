#pragma once

#include <algorithm>

// Compiles a function on lanes a second time, for processors that hold all four in one register. The operations and
// their order are the same, and so are the results.
#if defined(__x86_64__) && !defined(__clang__)
#define HPPSOLVE_WIDE_CLONE __attribute__((target_clones("avx2", "default"), flatten))
#else
#define HPPSOLVE_WIDE_CLONE
#endif

namespace hpp {

inline constexpr int kLanes = 4;

// One number for each of a few scenarios. They share a matrix pattern, so they share every loop and index.
class alignas(kLanes * sizeof(double)) Lanes {
 public:
  Lanes() = default;
  Lanes(double value) : values_{value, value, value, value} {}
  // A trivial copy would travel in registers, and a function's two clones would disagree on which.
  Lanes(const Lanes& other) : values_(other.values_) {}  // NOLINT(modernize-use-equals-default)
  Lanes& operator=(const Lanes& other) {                 // NOLINT(modernize-use-equals-default)
    values_ = other.values_;
    return *this;
  }

  double get(int lane) const { return values_[lane]; }
  void set(int lane, double value) { values_[lane] = value; }
  double sum() const { return (values_[0] + values_[1]) + (values_[2] + values_[3]); }
  double largest() const { return std::max({values_[0], values_[1], values_[2], values_[3]}); }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.values_ + b.values_); }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.values_ - b.values_); }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.values_ * b.values_); }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.values_ / b.values_); }
  friend Lanes larger(const Lanes& a, const Lanes& b) { return Lanes(a.values_ > b.values_ ? a.values_ : b.values_); }
  Lanes& operator+=(const Lanes& other) { return *this = *this + other; }
  Lanes& operator-=(const Lanes& other) { return *this = *this - other; }

 private:
  using Values = double __attribute__((vector_size(kLanes * sizeof(double))));
  explicit Lanes(const Values& values) : values_(values) {}

  Values values_{};
};

}  // namespace hpp
