#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "support/calendar.h"

namespace hpp {

// The steps from `first` up to, and without, `end`.
struct StepRun {
  int first = 0;
  int end = 0;

  int size() const { return end - first; }
  Span span(const Steps& steps) const { return {steps[first].start, steps[end].start}; }
  double mean(std::span<const double> by_step) const {
    return std::accumulate(by_step.begin() + first, by_step.begin() + end, 0.0) / size();
  }
};

// The steps of a span that begins and ends with some of them.
inline StepRun steps_in(const Steps& steps, Span span) {
  const auto step_at = [&](Time time) { return static_cast<int>((time - steps.start) / steps.seconds); };
  return {step_at(span.start), step_at(span.end)};
}

// Blocks follow the local clock, so one is an hour shorter or longer when that changes; those within an hour are
// repeated.
inline std::vector<StepRun> clock_blocks(const Calendar& calendar, Day day, int block_seconds) {
  const Steps steps = calendar.steps(day);
  const auto block_of = [&](int step) {
    const Time start = steps[step].start;
    return (block_seconds <= kHour ? start - steps.start : calendar.zone().clock(start) - day.midnight()) /
           block_seconds;
  };
  std::vector<StepRun> blocks;
  for (int step = 0; step < steps.count; ++step) {
    if (step == 0 || block_of(step) > block_of(blocks.back().first)) blocks.push_back({step, step});
    ++blocks.back().end;
  }
  return blocks;
}

}  // namespace hpp
