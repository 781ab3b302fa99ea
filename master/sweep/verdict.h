#pragma once

#include "sweep/results.h"

namespace hpp {

// What a sweep says to the plant's owner.
struct SweepVerdict {
  std::string text;
  std::optional<size_t> best_row;  // by net present value, among the policies without hindsight
};

SweepVerdict verdict_of(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows);

}  // namespace hpp
