#include <fmt/format.h>

#include <algorithm>

#include "series/files/activations.h"
#include "series/files/formats/text.h"
#include "series/files/units.h"
#include "support/error.h"

namespace hpp::files {
namespace {

bool lacks_capacity(const Track& track, const FileOptions& options) {
  const Series series = track.meaning.series;
  return (is_wind(series) || is_solar(series)) && is_power(track.unit.measure) && !capacity_of(track, options) &&
         !options.scale.contains(series);
}

// The file's name may have told already.
void settle_wind_or_solar(Track& track, const FileOptions& options) {
  const bool solar = is_solar(track.meaning.series);
  if (solar || !track.meaning.part.empty()) {
    track.meaning.wind_or_solar = false;
    if (capacity_of(track, options) || !(solar ? options.wind_capacity_mw : options.solar_capacity_mw)) return;
    throw InputError(fmt::format("{}: by its name it holds {} power, and not {}; {}", track.table,
                                 solar ? "solar" : "wind", solar ? "wind" : "solar",
                                 how_to_set_capacity(track.meaning.series)));
  }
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
                    info(track.meaning.series).name, how_to_set_capacity(track.meaning.series),
                    track.meaning.wind_or_solar ? ", or solar_capacity_mw if it is solar power" : "");
    if (fatal || track.meaning.rank == 0) throw InputError(cause);
    const bool unwanted = options.wind_capacity_mw || options.solar_capacity_mw;
    if (unwanted) found.unread.push_back(track.column);
    if (!unwanted) found.warnings.push_back(cause);
  }
  std::erase_if(found.tracks, lacks);
}

}  // namespace

bool is_wind(Series series) { return info(series).name.starts_with("wind") && info(series).unit == Unit::share; }
bool is_solar(Series series) { return info(series).name.starts_with("solar"); }

// A file's own capacity does not count beside `scale`, which may make the share by itself.
std::optional<double> capacity_of(const Track& track, const FileOptions& options) {
  const Series series = track.meaning.series;
  if (!is_wind(series) && !is_solar(series)) {
    const ShareSource* source = share_source(series);
    const bool of_power = source != nullptr && is_power(track.unit.measure);
    return of_power && options.procured_mw.contains(source->procured)
               ? std::optional(options.procured_mw.at(source->procured))
               : std::nullopt;
  }
  if (track.unit.measure == Measure::percent || track.unit.measure == Measure::share) return std::nullopt;
  const std::optional<double> set = is_wind(series) ? options.wind_capacity_mw : options.solar_capacity_mw;
  return set || options.scale.contains(series) || !is_power(track.unit.measure) ? set : track.capacity_mw;
}

std::string how_to_set_capacity(Series series) {
  return how_to_set(is_solar(series) ? "solar_capacity_mw" : "wind_capacity_mw", "INSTALLED_MW");
}

void settle_capacities(Tracks& found, const std::string& file, const FileOptions& options) {
  for (Track& track : found.tracks) {
    if (track.meaning.wind_or_solar) settle_wind_or_solar(track, options);
    // No publisher gives shares, even where its heading has no unit.
    const bool published_power = track.meaning.rank > 0 && info(track.meaning.series).unit == Unit::share;
    if (published_power && track.unit.measure == Measure::unstated) track.unit.measure = Measure::mw;
  }
  if (options.columns.empty()) add_generation_forecast(found.tracks, options);
  drop_those_without_capacity(found, file, options);
}

}  // namespace hpp::files
