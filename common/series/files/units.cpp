#include "series/files/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "series/files/activations.h"
#include "series/files/formats/text.h"
#include "series/files/track.h"
#include "series/time_series.h"
#include "support/error.h"

namespace hpp::files {
namespace {

bool is_money(Measure measure) { return measure >= Measure::money && measure <= Measure::money_per_mw_row; }

bool unit_fits(Measure measure, Series series) {
  switch (info(series).unit) {
    case Unit::eur_per_mwh:
      return measure == Measure::money || measure == Measure::money_per_mw;
    case Unit::eur_per_mw_hour:
      return is_money(measure);
    case Unit::share:
      return measure == Measure::percent || measure == Measure::share || is_power(measure);
    case Unit::mw:
    case Unit::mwh:
      return is_power(measure);
    case Unit::m_per_s:
      return measure == Measure::speed;
    case Unit::w_per_m2:
      return measure == Measure::irradiance || measure == Measure::irradiation;
    case Unit::celsius:
      return measure == Measure::temperature;
    case Unit::state:
      break;
  }
  return false;
}

// Forgets the units that were not meant for a column: one for the whole table that suits other columns, a word that
// only looks like one, and kelvin for what has been turned into degrees Celsius already.
void drop_stray_units(std::vector<Track>& tracks) {
  const auto suits = [](const Track& track) { return unit_fits(track.unit.measure, track.meaning.series); };
  const bool suits_some = std::ranges::any_of(
      tracks, [&](const Track& track) { return track.unit.scope == UnitScope::table && suits(track); });
  for (Track& track : tracks) {
    const UnitScope scope = track.unit.scope;
    const bool celsius = scope == UnitScope::publisher && track.unit.offset < 0 && track.readings.front().value < 100;
    if (celsius || (!suits(track) && scope != UnitScope::column && (scope != UnitScope::table || suits_some)))
      track.unit = {.currency = scope == UnitScope::table ? "" : track.unit.currency};
  }
}

// A value becomes value * factor * hours^power + offset, with the hours of its interval.
struct Conversion {
  double factor = 1;
  int power = 0;
  double offset = 0;
};

Conversion price_conversion(const Track& track, std::vector<std::string>& warnings) {
  const Series series = track.meaning.series;
  const WrittenUnit& unit = track.unit;
  if (!unit.currency.empty() && unit.currency != "eur") {
    throw InputError(fmt::format("{}: column {} is not in EUR; download it in EUR, or {}", track.table,
                                 excerpt(track.column), how_to_scale(series)));
  }
  const auto warn = [&](std::string_view period) {
    warnings.push_back(fmt::format("{}: column {} was read as per MW and {}; for another settlement period, {}",
                                   track.table, excerpt(track.column), period, how_to_scale(series)));
  };
  const auto lasts_over = [&](Time seconds) {
    return std::ranges::any_of(track.readings, [&](const Reading& one) { return one.interval.seconds() > seconds; });
  };
  if (unit.measure == Measure::money_per_mw_row) return {unit.factor, -1};
  if (unit.measure == Measure::money_per_mw && info(series).unit == Unit::eur_per_mw_hour && lasts_over(kHour))
    warn("hour");
  if (unit.measure != Measure::money_per_mw_period) return {unit.factor};
  if (lasts_over(Time{15} * kMinute))
    warn(lasts_over(kHour) ? "15 minutes" : "row, though an ISP mostly lasts 15 minutes");
  return lasts_over(kHour) ? Conversion{4} : Conversion{1, -1};
}

Conversion conversion_of(const Track& track, const FileOptions& options, std::vector<std::string>& warnings) {
  const Series series = track.meaning.series;
  const std::optional<double> capacity = capacity_of(track, options);
  if (options.scale.contains(series)) return {options.scale.at(series) / capacity.value_or(1)};
  const Unit unit = info(series).unit;
  const Measure measure = track.unit.measure;
  if (measure == Measure::unknown) {
    throw InputError(fmt::format(
        "{}: column {} is in a unit that cannot be converted to {}; convert it, or if it is a multiple of that, {}",
        track.table, excerpt(track.column), to_string(unit), how_to_scale(series)));
  }
  if (is_power(measure) && !capacity && share_source(series) != nullptr) {
    throw InputError(fmt::format("{}: column {} is a volume, but {} is a share of the MW bought; {}", track.table,
                                 excerpt(track.column), info(series).name,
                                 how_to_set(info(share_source(series)->procured).name, "MW")));
  }
  if (measure != Measure::unstated &&
      (!unit_fits(measure, series) || (unit == Unit::share && is_power(measure) && !capacity))) {
    throw InputError(fmt::format("{}: the unit of column {} does not fit {} ({}); {}", track.table,
                                 excerpt(track.column), info(series).name, to_string(unit), how_to_scale(series)));
  }
  if (unit == Unit::eur_per_mwh || unit == Unit::eur_per_mw_hour) return price_conversion(track, warnings);
  if (measure == Measure::percent) return {0.01};
  const bool energy = measure == Measure::mwh || measure == Measure::irradiation;
  const int power = measure == Measure::unstated ? 0 : (unit == Unit::mwh ? 1 : 0) - (energy ? 1 : 0);
  return {track.unit.factor / capacity.value_or(1), power, track.unit.offset};
}

// One word in brackets, such as "(furlongs)".
bool may_be_unit(std::string_view bracket) {
  return bracket.size() > 3 && std::ranges::all_of(bracket.substr(1, bracket.size() - 2), is_letter) &&
         !known_area(bracket) &&
         !among("avg average mean actual forecast measured hub gross net total up down", squash(bracket));
}

void warn_of_assumptions(const Track& track, const FileOptions& options, std::vector<std::string>& warnings) {
  const Meaning& meaning = track.meaning;
  if (!meaning.caution.empty() && !options.scale.contains(meaning.series))
    warnings.push_back(fmt::format("{}: column {} {}", track.table, excerpt(track.column), meaning.caution));
  if (meaning.rank > 0 && info(meaning.series).unit >= Unit::m_per_s)
    warnings.push_back(fmt::format("{}: it was read as actual weather; for a forecast, {}", track.table,
                                   how_to_set("columns", "{ SERIES = \"HEADING\" }")));
  const size_t open = track.column.find_last_of("([");
  const std::string_view bracket = open == std::string::npos ? "" : std::string_view(track.column).substr(open);
  if (meaning.rank == 0 && track.unit.measure == Measure::unstated && !options.scale.contains(meaning.series) &&
      may_be_unit(bracket))
    warnings.push_back(fmt::format("{}: the {} of column {} is no known unit, and the values were not converted",
                                   track.table, excerpt(bracket), excerpt(track.column)));
  const std::optional<double> used = capacity_of(track, options);
  if (track.capacity_mw && used && std::abs(*used / *track.capacity_mw - 1) > 1e-6)
    warnings.push_back(fmt::format("{}: it states a capacity of {:g} MW, but the setting's {:g} MW were used",
                                   track.table, *track.capacity_mw, *used));
}

void convert_track(Track& track, const FileOptions& options, std::vector<std::string>& warnings) {
  const Conversion conversion = conversion_of(track, options, warnings);
  warn_of_assumptions(track, options, warnings);
  track.capacity_mw = capacity_of(track, options);
  const bool activated_power = is_activation(track.meaning.series) && track.capacity_mw;
  const bool volume = info(track.meaning.series).unit == Unit::mwh || activated_power;
  for (Reading& reading : track.readings) {
    const double hours = static_cast<double>(reading.interval.seconds()) / kHour;
    reading.value *= conversion.factor * (conversion.power > 0 ? hours : conversion.power < 0 ? 1 / hours : 1);
    if (conversion.offset != 0) reading.value += conversion.offset;
    if (volume) reading.value = std::abs(reading.value);  // some publishers sign downward volumes
    if (activated_power) reading.value = std::min(reading.value, 1.0);
  }
}

}  // namespace

std::string how_to_scale(Series series) {
  return how_to_set("scale", fmt::format("{{ {} = FACTOR }}", info(series).name));
}

void convert_units(Tracks& found, const std::string& file, const FileOptions& options) {
  drop_stray_units(found.tracks);
  settle_capacities(found, file, options);
  for (Track& track : found.tracks) convert_track(track, options, found.warnings);
}

}  // namespace hpp::files
