#include "backtest/data_warnings.h"

#include "series/suspects.h"

namespace hpp {

std::vector<std::string> warnings_on_used_data(const Case& source, const LoadedData& loaded,
                                               const std::vector<std::string>& policies, const std::vector<Day>& days) {
  const Calendar& calendar = source.setup.calendar;
  const Day first = days.front() - std::max(source.setup.history_days, 7);  // the naive forecast reads a week back
  std::set<Series> used;
  for (const std::string& policy : policies) {
    for (const Day day : {days.front(), days.back()}) {
      for (const auto& [name, hash] : source.policy(policy).runner->fingerprint(loaded.data, day)) {
        if (const std::optional<Series> series = find_series(name)) used.insert(*series);
      }
    }
  }
  for (const auto& [power, weather] : loaded.made_from) {
    if (used.contains(power)) used.insert(weather);
  }
  return suspect_data(loaded.data, calendar, {{calendar.start(first), calendar.start(days.back() + 1)}, used});
}

}  // namespace hpp
