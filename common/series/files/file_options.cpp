#include "series/files/file_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "series/files/activations.h"
#include "series/files/track.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp::files {
namespace {

constexpr Range kCapacity{1e-6, 1e7};
constexpr Range kScale{-1e9, 1e9};

Series series_named(const Setting& table, const std::string& name) {
  if (const std::optional<Series> series = find_series(name)) return *series;
  std::vector<std::string> names;
  for (const SeriesInfo& about : all_series()) names.emplace_back(about.name);
  table[name].fail("is no series; " + suggest(name, names));
}

// One value, or a list of them.
std::vector<Setting> items_of(const Setting& setting) {
  return setting.is_list() ? setting.items(1, kMostColumns) : std::vector{setting};
}

void read_columns(const Setting& columns, FileOptions& options) {
  for (const std::string& name : columns.keys()) {
    const std::optional<SeriesKey> part = find_key(name);
    const SeriesKey key = part ? *part : series_named(columns, name);
    const std::vector<Setting> headings = items_of(columns[name]);
    const size_t most = info(key.series).unit == Unit::m_per_s                             ? 2
                        : is_additive(key.series) && key.kind != SeriesKey::Kind::quantile ? kMostColumns
                                                                                           : 1;
    if (headings.size() > most)
      columns[name].fail(most == 2 ? "takes one column, or the wind's two components"
                                   : "takes one column, as its values cannot be added up");
    for (const Setting& heading : headings) options.columns.emplace(key, heading.text());
  }
}

void read_part_options(const Setting& table, FileOptions& options) {
  for (const std::string& heading : table["where"].keys()) {
    for (const Setting& label : items_of(table["where"][heading]))
      options.where.emplace(heading, label.is_text() ? label.text() : fmt::format("{}", label.number()));
  }
  if (table["sum_over"].given()) options.sum_over = table["sum_over"].text();
  if (table["part"].given()) options.part = table["part"].text();
}

void read_time_options(const Setting& table, FileOptions& options) {
  if (const Setting zone = table["timezone"]; zone.given()) {
    options.timezone = zone.text();
    try {
      options.timezone = TimeZone(options.timezone).name();
    } catch (const InputError& error) {
      zone.fail(error.what());
    }
  }
  if (table["time_column"].given()) options.time_column = table["time_column"].text();
  if (table["times"].given()) options.times_mark_ends = table["times"].choice({"start", "end"}) == 1;
  if (table["interval_minutes"].given()) options.interval_minutes = table["interval_minutes"].integer(1, 366 * 24 * 60);
  if (const Setting order = table["date_order"]; order.given()) {
    options.date_order = static_cast<DateOrder>(order.choice({"day_first", "month_first"}));
  }
}

void read_value_options(const Setting& table, FileOptions& options) {
  if (table["decimal"].given()) options.decimal = table["decimal"].choice({".", ","}) == 0 ? '.' : ',';
  read_columns(table["columns"], options);
  for (const std::string& name : table["scale"].keys()) {
    options.scale[series_named(table["scale"], name)] = table["scale"][name].number(kScale);
  }
  if (table["wind_capacity_mw"].given()) options.wind_capacity_mw = table["wind_capacity_mw"].number(kCapacity);
  if (table["solar_capacity_mw"].given()) options.solar_capacity_mw = table["solar_capacity_mw"].number(kCapacity);
  if (table["wind"].given())
    options.wind = static_cast<WindPart>(table["wind"].choice({"both", "onshore", "offshore"}));
}

}  // namespace

std::string how_to_set(std::string_view key, std::string_view example) {
  std::string flag(key);
  std::ranges::replace(flag, '_', '-');
  return fmt::format("set {} = {} for this file in data.files (convert: --{})", key, example, flag);
}

FileOptions read_shared_options(const Setting& table, FileOptions options) {
  if (table["area"].given()) options.area = table["area"].text();
  if (table["auction"].given()) options.auction = table["auction"].integer(1, 99);
  if (const Setting duplicates = table["duplicates"]; duplicates.given()) {
    options.duplicates = static_cast<Duplicates>(duplicates.choice({"refuse", "first", "last"}));
  }
  if (const Setting fill = table["fill_gaps_minutes"]; fill.given())
    options.fill_gaps_minutes = fill.integer(0, 7 * 24 * 60);
  for (const ShareSource& source : kShareSources) {
    if (const Setting procured = table[info(source.procured).name]; procured.given())
      options.procured_mw[source.procured] = procured.number(kCapacity);
  }
  return options;
}

FileOptions read_file_options(const Setting& table, FileOptions options) {
  options = read_shared_options(table, std::move(options));
  if (table["sheet"].given()) options.sheet = table["sheet"].text();
  read_time_options(table, options);
  read_value_options(table, options);
  read_part_options(table, options);
  return options;
}

}  // namespace hpp::files
