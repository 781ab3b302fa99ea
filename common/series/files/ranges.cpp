#include <fmt/format.h>

#include <cmath>

#include "series/files/formats/text.h"
#include "series/files/track.h"
#include "series/files/units.h"
#include "support/error.h"

namespace hpp::files {
namespace {

// Meters drift a little below zero, and fleets outgrow their listed capacity.
constexpr double kLeastShare = -0.05;
constexpr double kMostShare = 1.2;
constexpr double kMostPrice = 1e6;
constexpr double kMostPower = 1e7;

// The physically possible range of weather data. A value outside it must be in another unit.
std::optional<std::pair<double, double>> weather_range(Unit unit) {
  if (unit == Unit::m_per_s) return std::pair(0, 75);
  if (unit == Unit::w_per_m2) return std::pair(-50, 2000);  // sensors read a little below zero at night
  if (unit == Unit::celsius) return std::pair(-90, 60);
  return std::nullopt;
}

}  // namespace

void check_range(const Track& track) {
  const SeriesInfo& about = info(track.meaning.series);
  for (const Reading& reading : track.readings) {
    const double value = reading.value;
    std::string cause;
    if (is_missing(value) && about.empty_means_none) continue;
    if (about.unit == Unit::share && !(value >= kLeastShare && value <= kMostShare)) {
      cause = "is a share from 0 to 1; for percent, " + how_to_scale(about.series);
      if (is_additive(about.series)) cause += "; for MW, " + how_to_set_capacity(about.series);
      if (track.capacity_mw)
        cause = fmt::format(
            "is a share from 0 to 1; are the values in MW, and is {:g} MW the capacity of all that they cover?",
            *track.capacity_mw);
    } else if (about.is_of_plant() && value < 0) {
      cause = "is never negative";
    } else if (about.unit == Unit::state && value != -1 && value != 0 && value != 1 && value != 2) {
      cause = "is -1, 0, 1 or 2";
    } else if (const auto range = weather_range(about.unit);
               range && !(value >= range->first && value <= range->second)) {
      cause = fmt::format("lies from {} to {} {}; for a multiple of that unit, {}", range->first, range->second,
                          to_string(about.unit), how_to_scale(about.series));
    } else if (const double most = about.unit == Unit::mw ? kMostPower : kMostPrice; !(std::abs(value) <= most)) {
      cause = fmt::format("is at most {:.0f} {} either way", most, to_string(about.unit));
    } else {
      continue;
    }
    throw InputError(fmt::format("{}{}: column {} gives {:g} at {}, but {} {}", track.table,
                                 reading.line > 0 ? fmt::format(":{}", reading.line) : "", excerpt(track.column), value,
                                 utc_text(reading.interval.start), about.name, cause));
  }
}

}  // namespace hpp::files
