#include "series/missing_data.h"

#include <fmt/format.h>

namespace hpp {

void note_missing(const std::string& what, const std::vector<double>& values, const Steps& steps,
                  const Calendar& calendar, MissingData& missing) {
  const auto count = std::ranges::count_if(values, is_missing);
  if (count == 0) return;
  const Time first = steps[static_cast<int>(std::ranges::find_if(values, is_missing) - values.begin())].start;
  const std::string text = count == steps.count ? fmt::format("no {} on {}", what, to_string(calendar.day_of(first)))
                                                : fmt::format("no {} for {} of {} steps, first at {}", what, count,
                                                              steps.count, calendar.iso_text(first));
  if (std::ranges::find(missing, text) == missing.end()) missing.push_back(text);
}

std::vector<double> require(const KnownData& known, Series series, const Steps& steps, MissingData& missing) {
  std::vector<double> values = known.means(series, steps);
  note_missing(std::string(info(series).name), values, steps, known.calendar(), missing);
  return values;
}

}  // namespace hpp
