#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <tuple>
#include <vector>

#include "support/calendar.h"

namespace hpp {

inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
inline bool is_missing(double value) { return std::isnan(value); }
inline bool any_missing(const std::vector<double>& values) { return std::ranges::any_of(values, is_missing); }
inline void fill_missing(std::span<double> values, std::span<const double> others) {
  std::ranges::transform(values, others, values.begin(),
                         [](double own, double other) { return is_missing(own) ? other : own; });
}

// Values that each hold for an interval of their own. Intervals may differ in length and leave gaps. An interval that
// holds kMissing is no gap: it records that there was no activation.
class TimeSeries {
 public:
  // Intervals come in order and do not overlap.
  void append(Span interval, double value);

  bool empty() const { return values_.empty(); }
  size_t size() const { return values_.size(); }
  Span span() const;  // from the first value to the last

  // Calls `visit(interval, value)`, in order, for each interval that overlaps `window`.
  template <class Visit>
  void for_each(Span window, Visit&& visit) const {
    auto run = std::ranges::upper_bound(runs_, window.start, {}, [](const Run& r) { return r.steps.span().end; });
    for (; run != runs_.end() && run->steps.start < window.end; ++run) {
      const Steps& steps = run->steps;
      int step = window.start > steps.start ? static_cast<int>((window.start - steps.start) / steps.seconds) : 0;
      for (; step < steps.count && steps[step].start < window.end; ++step)
        visit(steps[step], values_[run->first + step]);
    }
  }

  // The mean over time in each step. Missing where a part of the step is a gap or lies at or after `limit`.
  std::vector<double> means(const Steps& steps, Time limit = std::numeric_limits<Time>::max()) const;
  // The value of the last period in `window`.
  double last(Span window) const;
  std::vector<Span> gaps(Span window) const;

  auto fields() { return std::tie(runs_, values_); }

 private:
  struct Run {
    Steps steps;
    size_t first = 0;  // in values_

    auto fields() { return std::tie(steps.start, steps.seconds, steps.count, first); }
  };

  std::vector<Run> runs_;
  std::vector<double> values_;
};

}  // namespace hpp
