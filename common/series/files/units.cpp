#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "series/files/formats/text.h"
#include "series/files/track.h"
#include "series/time_series.h"
#include "support/error.h"

namespace hpp::files {
namespace {

// Meters drift a little below zero, and fleets outgrow their listed capacity.
constexpr double kLeastShare = -0.05;
constexpr double kMostShare = 1.2;
constexpr double kMostPrice = 1e6;
constexpr double kMostPower = 1e7;

bool is_wind(Series series) { return info(series).name.starts_with("wind") && info(series).unit == Unit::share; }
bool is_solar(Series series) { return info(series).name.starts_with("solar"); }
bool is_power(Measure measure) { return measure == Measure::mw || measure == Measure::mwh; }
const char* capacity_key(Series series) { return is_solar(series) ? "solar_capacity_mw" : "wind_capacity_mw"; }

std::optional<double> capacity_of(Series series, const FileOptions& options) {
  return is_wind(series) ? options.wind_capacity_mw : is_solar(series) ? options.solar_capacity_mw : std::nullopt;
}

std::string how_to_scale(Series series) {
  return how_to_set("scale", fmt::format("{{ {} = FACTOR }}", info(series).name));
}

bool lacks_capacity(const Track& track, const FileOptions& options) {
  const Series series = track.meaning.series;
  return (is_wind(series) || is_solar(series)) && is_power(track.unit.measure) && !capacity_of(series, options) &&
         !options.scale.contains(series);
}

void settle_wind_or_solar(Track& track, const FileOptions& options) {
  if (options.wind_capacity_mw && options.solar_capacity_mw) {
    throw InputError(fmt::format("{}: column {} does not say whether it is wind or solar power; give one capacity only",
                                 track.table, excerpt(track.column)));
  }
  if (options.solar_capacity_mw) track.meaning.series = solar_counterpart(track.meaning.series);
}

// Without any capacity, the day-ahead forecasts of wind and sun together are still of use, as generation_forecast.
void add_generation_forecast(std::vector<Track>& tracks, const FileOptions& options) {
  const auto has = [&](Series series) {
    return std::ranges::any_of(tracks, [&](const Track& track) {
      return track.meaning.series == series &&
             (series == Series::generation_forecast || lacks_capacity(track, options));
    });
  };
  if (!has(Series::wind_forecast) || !has(Series::solar_forecast) || has(Series::generation_forecast)) return;
  for (size_t i = 0, count = tracks.size(); i < count; ++i) {
    const Series series = tracks[i].meaning.series;
    if ((series != Series::wind_forecast && series != Series::solar_forecast) || tracks[i].meaning.key() != series)
      continue;
    Track part = tracks[i];
    part.meaning = {Series::generation_forecast, 0, std::string(info(series).name) + part.meaning.part};
    tracks.push_back(std::move(part));
  }
}

void drop_those_without_capacity(Tracks& found, const std::string& file, const FileOptions& options) {
  const auto lacks = [&](const Track& track) { return lacks_capacity(track, options); };
  const bool fatal = std::ranges::all_of(found.tracks, lacks) || !options.columns.empty();
  for (const Track& track : found.tracks) {
    if (!lacks(track)) continue;
    const std::string cause =
        fmt::format("{}: column {} is in MW, but {} is a share of capacity; {}{}", file, excerpt(track.column),
                    info(track.meaning.series).name, how_to_set(capacity_key(track.meaning.series), "INSTALLED_MW"),
                    track.meaning.wind_or_solar ? ", or solar_capacity_mw if it is solar power" : "");
    if (fatal || track.meaning.rank == 0) throw InputError(cause);
    const bool unwanted = options.wind_capacity_mw || options.solar_capacity_mw;
    if (unwanted) found.unread.push_back(track.column);
    if (!unwanted) found.warnings.push_back(cause);
  }
  std::erase_if(found.tracks, lacks);
}

std::optional<Unit> weather_unit(Measure measure) {
  if (measure == Measure::speed) return Unit::m_per_s;
  if (measure == Measure::irradiance) return Unit::w_per_m2;
  return measure == Measure::celsius ? std::optional(Unit::celsius) : std::nullopt;
}

// The physically possible range of weather data. A value outside it must be in another unit.
std::optional<std::pair<double, double>> weather_range(Unit unit) {
  if (unit == Unit::m_per_s) return std::pair(0, 75);
  if (unit == Unit::w_per_m2) return std::pair(-50, 2000);  // sensors read a little below zero at night
  if (unit == Unit::celsius) return std::pair(-90, 60);
  return std::nullopt;
}

// A value becomes value * factor * hours^power, with the hours of its interval.
struct Conversion {
  double factor = 1;
  int power = 0;
};

Conversion price_conversion(const Track& track, std::vector<std::string>& warnings) {
  const Series series = track.meaning.series;
  if (!track.unit.currency.empty() && track.unit.currency != "eur") {
    throw InputError(fmt::format("{}: column {} is not in EUR; download it in EUR, or {}", track.table,
                                 excerpt(track.column), how_to_scale(series)));
  }
  if (track.unit.measure != Measure::money_per_mw_period) return {track.unit.factor};
  if (std::ranges::all_of(track.readings, [](const Reading& one) { return one.interval.seconds() <= kHour; }))
    return {1, -1};
  warnings.push_back(fmt::format("{}: column {} was read as per MW and 15 minutes; for another settlement period, {}",
                                 track.table, excerpt(track.column), how_to_scale(series)));
  return {4};
}

Conversion conversion_of(const Track& track, const FileOptions& options, std::vector<std::string>& warnings) {
  const Series series = track.meaning.series;
  if (const auto scale = options.scale.find(series); scale != options.scale.end()) return {scale->second};
  const Unit unit = info(series).unit;
  const Measure measure = track.unit.measure;
  const bool price = unit == Unit::eur_per_mwh || unit == Unit::eur_per_mw_hour;
  if (weather_unit(measure) == unit) return {track.unit.factor};
  if (price && !is_power(measure) && measure != Measure::percent && !weather_unit(measure))
    return price_conversion(track, warnings);
  if (unit == Unit::share && measure == Measure::percent) return {0.01};
  const std::optional<double> capacity = capacity_of(series, options);
  if (measure == Measure::unstated) return {1 / capacity.value_or(1)};
  if (is_power(measure) && (capacity || unit == Unit::mw || unit == Unit::mwh)) {
    return {track.unit.factor / capacity.value_or(1), (unit == Unit::mwh ? 1 : 0) - (measure == Measure::mwh ? 1 : 0)};
  }
  throw InputError(fmt::format("{}: the unit of column {} does not fit {} ({}); {}", track.table, excerpt(track.column),
                               info(series).name, to_string(unit), how_to_scale(series)));
}

}  // namespace

void convert_units(Tracks& found, const std::string& file, const FileOptions& options) {
  for (Track& track : found.tracks) {
    if (track.meaning.wind_or_solar) settle_wind_or_solar(track, options);
    // No publisher gives shares, even where its heading has no unit.
    const bool published_power = track.meaning.rank > 0 && info(track.meaning.series).unit == Unit::share;
    if (published_power && track.unit.measure == Measure::unstated) track.unit.measure = Measure::mw;
  }
  if (options.columns.empty()) add_generation_forecast(found.tracks, options);
  drop_those_without_capacity(found, file, options);
  for (Track& track : found.tracks) {
    const Conversion conversion = conversion_of(track, options, found.warnings);
    const bool volume = info(track.meaning.series).unit == Unit::mwh;
    for (Reading& reading : track.readings) {
      const double hours = static_cast<double>(reading.interval.seconds()) / kHour;
      reading.value *= conversion.factor * (conversion.power > 0 ? hours : conversion.power < 0 ? 1 / hours : 1);
      if (volume) reading.value = std::abs(reading.value);  // some publishers sign downward volumes
    }
  }
}

void check_range(const Track& track) {
  const SeriesInfo& about = info(track.meaning.series);
  for (const Reading& reading : track.readings) {
    const double value = reading.value;
    std::string cause;
    if (is_missing(value) && about.empty_means_none) continue;
    if (about.unit == Unit::share && !(value >= kLeastShare && value <= kMostShare)) {
      cause = "is a share from 0 to 1; for percent, " + how_to_scale(about.series);
      if (is_wind(about.series) || is_solar(about.series)) {
        cause += "; for MW, " + how_to_set(capacity_key(about.series), "INSTALLED_MW");
      }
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
