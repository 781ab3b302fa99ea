#include "series/files/own_forecasts.h"

#include <fmt/format.h>

#include "series/files/track.h"
#include "support/error.h"
#include "support/values_of.h"

namespace hpp {
namespace {

// In wind finance P90 is the value that is exceeded nine times in ten, which is the reverse of a quantile.
void refuse_reversed_quantiles(const files::DataFile& file) {
  std::map<std::pair<Series, std::optional<Time>>, std::vector<const files::FileSeries*>> by_issue;
  for (const files::FileSeries& one : file.series) {
    if (one.key.kind == SeriesKey::Kind::quantile) by_issue[{one.key.series, one.issued}].push_back(&one);
  }
  std::map<std::pair<SeriesKey, SeriesKey>, double> rises;
  for (const auto& [issue, quantiles] : by_issue) {
    const files::FileSeries &low = *quantiles.front(), &high = *quantiles.back();
    double& rise = rises[{low.key, high.key}];
    low.values.for_each(low.values.span(), [&](Span interval, double value) {
      if (const double above = high.values.last(interval); !is_missing(above)) rise += above - value;
    });
  }
  for (const auto& [keys, rise] : rises) {
    if (rise >= 0) continue;
    throw InputError(
        fmt::format("{}: {} lies above {} on average. The number is the chance in percent that the outcome is lower; "
                    "if yours is the chance "
                    "that it is higher, swap the headings",
                    file.name, keys.first.name(), keys.second.name()));
  }
}

// The issues that come after the auction are what the day's trades go by.
void lend_issues(Series day_ahead, Series intraday, MarketData& data) {
  if (data.has(intraday)) return;
  for (const auto& [key, issues] : data.own_forecasts) {
    if (key.series != day_ahead || issues.dated().empty()) continue;
    Issues& lent = data.own_forecasts[{intraday, key.kind, key.number}] = issues;
    lent.undated = {};
    if (key.kind == SeriesKey::Kind::point) return;
  }
}

}  // namespace

void join_own_forecasts(const DataSettings& settings, LoadedData& loaded) {
  std::map<std::pair<SeriesKey, std::optional<Time>>, std::vector<files::Track>> tracks;
  for (const files::DataFile& file : loaded.files) {
    refuse_reversed_quantiles(file);
    for (const files::FileSeries& one : file.series) {
      if (!one.is_plain())
        tracks[{one.key, one.issued}].push_back(files::as_track(one.values, one.key.series, file.name, ""));
    }
  }
  for (const auto& [place, parts] : tracks) {
    const auto& [key, issued] = place;
    TimeSeries values =
        files::merge_tracks(values_of(parts, [](const files::Track& part) { return &part; }), settings.duplicates);
    const Time filled = files::fill_gaps(values, key.series, Time{settings.fill_gaps_minutes} * kMinute);
    if (filled > 0) loaded.filled_seconds[key.series] += filled;
    if (issued) {
      loaded.data.own_forecasts[key].add(*issued, std::move(values));
    } else {
      loaded.data.own_forecasts[key].undated = std::move(values);
    }
  }
  lend_issues(Series::wind_forecast, Series::wind_intraday_forecast, loaded.data);
  lend_issues(Series::solar_forecast, Series::solar_intraday_forecast, loaded.data);
}

}  // namespace hpp
