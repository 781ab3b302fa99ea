#include "settlement/availability_series.h"

#include "support/words.h"

namespace hpp {

std::vector<Availability> read_availability(const KnownData& known, const Steps& steps, const Grid& grid) {
  std::vector<Availability> all(steps.count);
  for (int t = 0; t < steps.count; ++t) {
    Availability& step = all[t];
    const auto lower = [&](double& limit, Series series) {
      known.for_each(series, steps[t], [&](Span /*part*/, double value) { limit = std::clamp(value, 0.0, limit); });
    };
    lower(step.export_mw, Series::export_limit_mw);
    lower(step.import_mw, Series::import_limit_mw);
    lower(step.battery, Series::battery_availability);
    lower(step.electrolyzer, Series::electrolyzer_availability);
    known.for_each(Series::import_tariff, steps[t], [&](Span part, double tariff) {
      const double usual = grid.import_tariff_eur_per_mwh, share = static_cast<double>(part.seconds()) / steps.seconds;
      step.import_tariff_eur_per_mwh = step.import_tariff_eur_per_mwh.value_or(usual) + share * (tariff - usual);
    });
  }
  return all;
}

Columns availability_columns() {
  Columns columns;
  for (const Series series : kAvailabilitySeries) columns.steps.push_back({std::string(info(series).name)});
  return columns;
}

void book_availability(const Availability& step, const Grid& grid, DayBook& book) {
  const Grid held = step.grid_of(grid);
  const std::array values{held.export_mw, held.import_mw, held.import_tariff_eur_per_mwh, step.battery,
                          step.electrolyzer};
  for (size_t k = 0; k < values.size(); ++k) book.put(std::string(info(kAvailabilitySeries[k]).name), values[k]);
}

void note_availability(const MarketData& data, bool is_kept, std::vector<std::string>& notes) {
  std::vector<std::string> names;
  for (const Series series : kAvailabilitySeries) {
    if (data.has(series)) names.emplace_back(info(series).name);
  }
  if (names.empty()) return;
  notes.push_back(is_kept ? "The plant knew " + join(names) +
                                " from the first gate, so no outage surprised it. Where such a series had no value, "
                                "the case's own held."
                          : "This scheme ignores " + join(names) + "; only the portfolio scheme keeps to such series.");
}

}  // namespace hpp
