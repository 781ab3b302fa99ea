#include "series/files/case_data.h"

#include <fmt/format.h>

#include "series/files/activations.h"
#include "series/files/bid_file.h"
#include "series/files/file_options.h"
#include "series/files/own_forecasts.h"
#include "series/files/track.h"
#include "series/files/units.h"
#include "support/error.h"
#include "support/values_of.h"

namespace hpp {
namespace {

constexpr size_t kMostFiles = 10'000;

// Shares add up only if they are shares of one capacity. Parts that never meet are not added, but follow each other.
void settle_parts(std::vector<files::Track>& tracks, std::vector<std::string>& warnings) {
  const files::Track* apart = nullptr;
  bool added = false;
  for (const files::Track& one : tracks) {
    if (one.meaning.part.empty()) continue;
    for (const files::Track& other : tracks) {
      if (other.meaning.part <= one.meaning.part) continue;
      if (extent_of(one).start >= extent_of(other).end || extent_of(other).start >= extent_of(one).end) {
        apart = &other;
        continue;
      }
      added = true;
      if (info(one.meaning.series).unit != Unit::share || (one.capacity_mw && one.capacity_mw == other.capacity_mw))
        continue;
      throw InputError(fmt::format(
          "{} and {} are added up as parts of {}, so both need the same {}_capacity_mw: that of all parts together",
          one.table, other.table, info(one.meaning.series).name,
          files::is_wind(one.meaning.series) ? "wind" : "solar"));
    }
  }
  if (added || apart == nullptr) return;
  warnings.push_back(fmt::format("{}: {} is that of the part \"{}\" here, but of another at other times", apart->table,
                                 info(apart->meaning.series).name, apart->meaning.part));
  for (files::Track& track : tracks) track.meaning.part.clear();
}

// Shares that the files give are kept, and volumes make the rest.
void add_shares_from_volumes(const files::ShareSource& source, LoadedData& loaded) {
  MarketData& data = loaded.data;
  if (data[source.volume].empty()) return;
  const TimeSeries made = files::activated_shares(data[source.volume], data[source.procured]);
  if (made.empty() && data[source.share].empty()) {
    loaded.warnings.push_back(
        fmt::format("to make {0} from {1}, add a file with {2} for the same times, or set {2} under [data]",
                    info(source.share).name, info(source.volume).name, info(source.procured).name));
  }
  const files::Track given = files::as_track(data[source.share], source.share, "", "");
  const files::Track rest = files::as_track(made, source.share, "", "");
  if (std::ranges::all_of(rest.readings,
                          [&](const files::Reading& one) { return data[source.share].gaps(one.interval).empty(); }))
    return;
  data[source.share] = files::merge_tracks({&given, &rest}, files::Duplicates::first);
  loaded.shares_from[source.share] = source.volume;
}

void join_series(Series series, const DataSettings& settings, LoadedData& loaded) {
  std::vector<files::Track> tracks;
  const files::DataFile* with_area = nullptr;
  Time filled = 0;
  for (size_t place = 0; place < loaded.files.size(); ++place) {
    const files::DataFile& file = loaded.files[place];
    const files::FileSeries* found = files::plain_series(file.series, series);
    if (found == nullptr) continue;
    tracks.push_back(files::as_track(found->values, series, file.name, found->columns.front()));
    const files::FileOptions& options = settings.files[place].options;
    tracks.back().meaning.part = found->part;
    tracks.back().capacity_mw = files::is_wind(series) ? options.wind_capacity_mw : options.solar_capacity_mw;
    filled += found->filled_seconds;
    if (file.area.empty()) continue;
    if (with_area != nullptr && with_area->area != file.area) {
      loaded.warnings.push_back(fmt::format("{} is that of {} in {}, but that of {} in {}", info(series).name,
                                            with_area->area, with_area->name, file.area, file.name));
    }
    with_area = &file;
  }
  settle_parts(tracks, loaded.warnings);
  loaded.data[series] =
      files::join_parts(values_of(tracks, [](const files::Track& track) { return &track; }), settings.duplicates);
  filled += files::fill_gaps(loaded.data[series], series, Time{settings.fill_gaps_minutes} * kMinute);
  if (filled > 0) loaded.filled_seconds[series] = filled;
}

}  // namespace

DataSettings read_data_settings(const Setting& data, const std::filesystem::path& case_folder) {
  files::FileOptions shared = files::read_shared_options(data, {});
  data.expect({"files"});
  DataSettings settings{{}, shared.duplicates, shared.fill_gaps_minutes};
  shared.fill_gaps_minutes = 0;  // another file may hold what this one lacks
  for (const Setting& entry : data["files"].items(1, kMostFiles)) {
    if (!entry.is_table()) {
      settings.files.push_back({case_folder / entry.text(), shared});
      continue;
    }
    files::FileOptions options = files::read_file_options(entry, shared);
    entry.expect({"path"});
    settings.files.push_back({case_folder / entry["path"].text(), std::move(options)});
  }
  return settings;
}

LoadedData load_market_data(const DataSettings& settings, const Calendar& calendar) {
  LoadedData loaded;
  for (DataSettings::Entry entry : settings.files) {
    entry.options.assumed_timezone = calendar.zone().name();
    const files::DataFile& file = loaded.files.emplace_back(files::read_data_file(entry.path, entry.options));
    loaded.synthetic |= file.synthetic;
    loaded.warnings.insert(loaded.warnings.end(), file.warnings.begin(), file.warnings.end());
  }
  for (const SeriesInfo& about : all_series()) join_series(about.series, settings, loaded);
  for (const files::ShareSource& source : files::kShareSources) add_shares_from_volumes(source, loaded);
  join_own_forecasts(settings, loaded);
  for (const auto& [name, path] : settings.bid_files) loaded.data.given_bids[name] = files::read_bid_file(path);
  loaded.made_from = add_power_from_weather(settings.weather, calendar, loaded.data);
  for (const std::string& warning : unused_weather(settings.weather, loaded.data)) loaded.warnings.push_back(warning);
  return loaded;
}

}  // namespace hpp
