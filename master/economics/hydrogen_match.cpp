#include "economics/hydrogen_match.h"

#include <algorithm>

#include "markets/blocks.h"
#include "support/tolerances.h"

namespace hpp {

void HydrogenMatch::add_day(Day day, const DayResult& result, int step_seconds) {
  constexpr std::array kNeeded{"generation_mw", "electrolyzer_mw", "day_ahead_price"};
  if (!std::ranges::all_of(kNeeded, [&](const char* column) { return result.steps.contains(column); })) return;
  const int hour_steps = kHour / step_seconds;
  Month& month = months_[to_string(day).substr(0, std::size("2024-01") - 1)];
  for (int first = 0; first + hour_steps <= std::ssize(result.steps.at("generation_mw")); first += hour_steps) {
    const auto mean = [&](const char* column) {
      return StepRun{first, first + hour_steps}.mean(result.steps.at(column));
    };
    const double generated_mwh = mean("generation_mw"), used_mwh = mean("electrolyzer_mw");
    month.generated_mwh += generated_mwh;
    constexpr double kPriceNoise = 1e-9;
    if (mean("day_ahead_price") <= kMatchedPriceEurPerMwh + kPriceNoise) {
      cheap_mwh_ += used_mwh;
    } else {
      month.dear_mwh += used_mwh;
      hourly_matched_mwh_ += std::min(used_mwh, generated_mwh);
    }
  }
}

MatchedShares HydrogenMatch::shares() const {
  double used_mwh = cheap_mwh_, monthly_matched_mwh = 0;
  for (const auto& [name, month] : months_) {
    used_mwh += month.dear_mwh;
    monthly_matched_mwh += std::min(month.dear_mwh, month.generated_mwh);
  }
  if (used_mwh <= tolerance::kViolation) return {};
  return {used_mwh, (cheap_mwh_ + hourly_matched_mwh_) / used_mwh, (cheap_mwh_ + monthly_matched_mwh) / used_mwh};
}

}  // namespace hpp
