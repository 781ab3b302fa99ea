#pragma once

#include <algorithm>

namespace hpp {

inline constexpr int kLanes = 4;

// One number for each of a few scenarios. They share a matrix pattern, so they share every loop and index.
struct Lanes {
  using Pair = double __attribute__((vector_size(2 * sizeof(double))));
  Pair low{};
  Pair high{};

  Lanes() = default;
  Lanes(double value) : low{value, value}, high{value, value} {}
  Lanes(Pair low_pair, Pair high_pair) : low(low_pair), high(high_pair) {}

  double get(int lane) const { return lane < 2 ? low[lane] : high[lane - 2]; }
  void set(int lane, double value) {
    // Named first: under its sanitizers, g++ 12 drops a write to an element of a conditional expression.
    Pair& pair = lane < 2 ? low : high;
    pair[lane % 2] = value;
  }
  double sum() const { return (low[0] + low[1]) + (high[0] + high[1]); }
  double largest() const { return std::max({low[0], low[1], high[0], high[1]}); }

  friend Lanes operator+(Lanes a, Lanes b) { return {a.low + b.low, a.high + b.high}; }
  friend Lanes operator-(Lanes a, Lanes b) { return {a.low - b.low, a.high - b.high}; }
  friend Lanes operator*(Lanes a, Lanes b) { return {a.low * b.low, a.high * b.high}; }
  friend Lanes operator/(Lanes a, Lanes b) { return {a.low / b.low, a.high / b.high}; }
  friend Lanes larger(Lanes a, Lanes b) { return {a.low > b.low ? a.low : b.low, a.high > b.high ? a.high : b.high}; }
  Lanes& operator+=(Lanes other) { return *this = *this + other; }
  Lanes& operator-=(Lanes other) { return *this = *this - other; }
};

}  // namespace hpp
