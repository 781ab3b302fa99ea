#include "series/files/case_data.h"

#include <fmt/format.h>

#include "series/files/bid_file.h"
#include "series/files/file_options.h"
#include "series/files/own_forecasts.h"
#include "series/files/track.h"

namespace hpp {
namespace {

constexpr size_t kMostFiles = 10'000;

void join_series(Series series, const DataSettings& settings, LoadedData& loaded) {
  std::vector<files::Track> tracks;
  const files::DataFile* with_area = nullptr;
  Time filled = 0;
  for (const files::DataFile& file : loaded.files) {
    const auto found = std::ranges::find_if(
        file.series, [&](const files::FileSeries& one) { return one.key == series && one.is_plain(); });
    if (found == file.series.end()) continue;
    tracks.push_back(files::as_track(found->values, series, file.name, ""));
    filled += found->filled_seconds;
    if (file.area.empty()) continue;
    if (with_area != nullptr && with_area->area != file.area) {
      loaded.warnings.push_back(fmt::format("{} is that of {} in {}, but that of {} in {}", info(series).name,
                                            with_area->area, with_area->name, file.area, file.name));
    }
    with_area = &file;
  }
  std::vector<const files::Track*> all(tracks.size());
  std::ranges::transform(tracks, all.begin(), [](const files::Track& track) { return &track; });
  loaded.data[series] = files::merge_tracks(all, settings.duplicates);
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
  join_own_forecasts(settings, loaded);
  for (const auto& [name, path] : settings.bid_files) loaded.data.given_bids[name] = files::read_bid_file(path);
  loaded.made_from = add_power_from_weather(settings.weather, calendar, loaded.data);
  for (const std::string& warning : unused_weather(settings.weather, loaded.data)) loaded.warnings.push_back(warning);
  return loaded;
}

}  // namespace hpp
