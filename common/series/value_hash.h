#pragma once

#include <bit>
#include <cstdint>

#include "series/time_series.h"

// Journals store these hashes, so they must never change.
namespace hpp {

// One to one in each argument, so no single changed value goes unnoticed.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
  hash = (hash ^ word) * 0xBF58476D1CE4E5B9;
  return hash ^ (hash >> 29);
}

inline std::uint64_t hash_values(std::uint64_t hash, const TimeSeries& values, Span window) {
  values.for_each(window, [&](Span interval, double value) {
    const auto start = static_cast<std::uint64_t>(std::max(interval.start, window.start));
    const auto end = static_cast<std::uint64_t>(std::min(interval.end, window.end));
    hash = mix(mix(hash, start << 32 ^ end), is_missing(value) ? 1 : std::bit_cast<std::uint64_t>(value + 0.0));
  });
  return hash;
}

}  // namespace hpp
