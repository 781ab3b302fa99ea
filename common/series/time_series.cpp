#include "series/time_series.h"

#include "support/error.h"

namespace hpp {

void TimeSeries::append(Span interval, double value) {
  if (interval.seconds() <= 0 || interval.seconds() > std::numeric_limits<int>::max() ||
      (!empty() && interval.start < span().end)) {
    throw Error("the interval at " + utc_text(interval.start) + " is empty or out of order");
  }
  if (empty() || runs_.back().steps[runs_.back().steps.count] != interval) {
    runs_.push_back({{interval.start, static_cast<int>(interval.seconds()), 0}, values_.size()});
  }
  ++runs_.back().steps.count;
  values_.push_back(value);
}

Span TimeSeries::span() const {
  return empty() ? Span{} : Span{runs_.front().steps.start, runs_.back().steps.span().end};
}

std::vector<double> TimeSeries::means(const Steps& steps, Time limit) const {
  std::vector<double> means(steps.count, kMissing);
  const Span window{steps.start, std::min(steps.span().end, limit)};
  int step = 0;
  Time covered = 0;
  double sum = 0;
  for_each(window, [&](Span interval, double value) {
    const Time end = std::min(interval.end, window.end);
    for (Time time = std::max(interval.start, window.start); time < end;) {
      while (steps[step].end <= time) {
        ++step;
        covered = 0;
        sum = 0;
      }
      const Time seconds = std::min(end, steps[step].end) - time;
      sum += value * (static_cast<double>(seconds) / steps.seconds);
      covered += seconds;
      if (covered == steps.seconds) means[step] = sum;
      time += seconds;
    }
  });
  return means;
}

double TimeSeries::last(Span window) const {
  double last = kMissing;
  for_each({window.end - 1, window.end}, [&](Span, double value) { last = value; });
  return last;
}

std::vector<Span> TimeSeries::gaps(Span window) const {
  std::vector<Span> gaps;
  Time reached = window.start;
  for (const Run& run : runs_) {
    const Span covered = run.steps.span();
    if (covered.start >= window.end) break;
    if (covered.start > reached) gaps.push_back({reached, covered.start});
    reached = std::max(reached, covered.end);
  }
  if (reached < window.end) gaps.push_back({reached, window.end});
  return gaps;
}

}  // namespace hpp
