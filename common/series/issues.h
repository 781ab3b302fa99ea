#pragma once

#include <cstdint>
#include <span>

#include "series/time_series.h"

namespace hpp {

// One forecast as it was issued at several times.
class Issues {
 public:
  struct Issue {
    Time issued = 0;
    TimeSeries values;
    std::uint64_t hash = 0;  // of both

    auto fields() { return std::tie(issued, values, hash); }
  };

  // They come in the order of their times.
  void add(Time issued, TimeSeries values);
  const std::vector<Issue>& dated() const { return dated_; }
  // Gives each missing value, which is one for each step, that of the latest issue before `time` that has the step.
  void fill(const Steps& steps, Time time, std::span<double> values) const;

  TimeSeries undated;  // known by the series' own rule of publication

  auto fields() { return std::tie(dated_, reach_, undated); }

 private:
  std::vector<Issue> dated_;
  Time reach_ = 0;  // the farthest that an issue looks ahead
};

}  // namespace hpp
