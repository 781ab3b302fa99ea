#include "series/files/activations.h"

#include "series/files/track.h"

namespace hpp::files {
namespace {

void add_shares(const ShareSource& source, const FileOptions& options, std::vector<FileSeries>& all) {
  const FileSeries* volumes = plain_series(all, source.volume);
  if (volumes == nullptr || plain_series(all, source.share) != nullptr) return;
  const auto set = options.procured_mw.find(source.procured);
  if (set == options.procured_mw.end()) return;
  TimeSeries procured;
  volumes->values.for_each(volumes->values.span(),
                           [&](Span interval, double) { procured.append(interval, set->second); });
  FileSeries shares{source.share, activated_shares(volumes->values, procured), volumes->columns};
  if (!shares.values.empty()) all.push_back(std::move(shares));
}

void add_state(std::vector<FileSeries>& all) {
  const FileSeries* up = plain_series(all, Series::afrr_up_volume);
  const FileSeries* down = plain_series(all, Series::afrr_down_volume);
  if (up == nullptr || down == nullptr || plain_series(all, Series::activation_up_price) == nullptr ||
      plain_series(all, Series::regulation_state) != nullptr)
    return;
  FileSeries state{Series::regulation_state, {}, {up->columns.front(), down->columns.front()}};
  for_each_overlap(up->values, down->values, [&](Span piece, const Reading& upward, const Reading& downward) {
    const double equal = upward.value == 0 ? 0 : 2;
    state.values.append(piece, upward.value > downward.value ? 1 : upward.value < downward.value ? -1 : equal);
  });
  if (!state.values.empty()) all.push_back(std::move(state));
}

}  // namespace

const FileSeries* plain_series(const std::vector<FileSeries>& all, Series series) {
  const auto found =
      std::ranges::find_if(all, [&](const FileSeries& one) { return one.key == series && one.is_plain(); });
  return found == all.end() ? nullptr : &*found;
}

const ShareSource* share_source(Series share) {
  const auto* found = std::ranges::find(kShareSources, share, &ShareSource::share);
  return found == kShareSources.end() ? nullptr : found;
}

bool is_activation(Series series) {
  return info(series).empty_means_none || info(series).unit == Unit::mwh || series == Series::regulation_state ||
         share_source(series) != nullptr;
}

Series volume_behind(Series activation_price) {
  return activation_price == Series::activation_up_price ? Series::afrr_up_volume : Series::afrr_down_volume;
}

TimeSeries activated_shares(const TimeSeries& volumes, const TimeSeries& procured_mw) {
  TimeSeries shares;
  for_each_overlap(volumes, procured_mw, [&](Span piece, const Reading& volume, const Reading& procured) {
    const double mean_mw = volume.value * kHour / static_cast<double>(volume.interval.seconds());
    shares.append(piece, procured.value > 0 ? std::min(1.0, mean_mw / procured.value) : 0);
  });
  return shares;
}

void add_activations(const FileOptions& options, std::vector<FileSeries>& series) {
  for (const ShareSource& source : kShareSources) add_shares(source, options, series);
  add_state(series);
}

}  // namespace hpp::files
