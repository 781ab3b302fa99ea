#include <fmt/format.h>

#include <map>
#include <numeric>
#include <queue>
#include <set>

#include "series/files/activations.h"
#include "series/files/formats/text.h"
#include "series/files/row_groups.h"
#include "series/files/units.h"
#include "support/error.h"

namespace hpp::files {
namespace {

struct Entry {
  const Reading* reading;
  const Track* track;

  Span interval() const { return reading->interval; }
  double on(Span piece) const { return value_of_piece(track->meaning.series, interval(), reading->value, piece); }
  std::string place() const {
    return reading->line > 0 ? fmt::format("{}:{}", track->table, reading->line) : track->table;
  }
  std::string value() const { return is_missing(reading->value) ? "none" : fmt::format("{:.10g}", reading->value); }
};

// Energinet keeps single precision, and writes 95.62 as 95.620003.
bool agree(double a, double b) {
  if (is_missing(a) || is_missing(b)) return is_missing(a) && is_missing(b);
  return std::abs(a - b) <= 1e-6 + 2e-7 * std::abs(a);
}

// `duplicates` is advised only where one value may be a correction of the other. Elsewhere it would drop data.
std::string advice_on(const Track& old, const Track& fresh) {
  if (&old == &fresh && !old.why_repeated.empty()) return old.why_repeated;
  if (&old != &fresh && old.table == fresh.table && old.column != fresh.column) {
    const auto [label, other] = std::ranges::mismatch(old.labels, fresh.labels);
    if (label != old.labels.end()) return differ_by(*label);
    return fmt::format("Columns {} and {} both hold it; to choose, {}", excerpt(old.column), excerpt(fresh.column),
                       how_to_set("columns", fmt::format("{{ {} = \"HEADING\" }}", old.meaning.key().name())));
  }
  const bool generation = is_additive(old.meaning.series) && info(old.meaning.series).unit == Unit::share;
  if (old.table != fresh.table && generation && extent_of(old) == extent_of(fresh)) {
    return "Remove one; or if they are parts of one fleet, give each a name, as in part = \"offshore\", and the "
           "capacity of all parts together";
  }
  return R"(Remove one, or say which counts: set duplicates = "first" or "last" under [data] (convert: --duplicates))";
}

void require_agreement(const Entry& old, const Entry& fresh) {
  const Span shared{fresh.interval().start, std::min(old.interval().end, fresh.interval().end)};
  if (agree(old.on(shared), fresh.on(shared))) return;
  throw InputError(fmt::format("{}: {} at {} is {} here, but {} in {}. {}", fresh.place(),
                               info(fresh.track->meaning.series).name, utc_text(shared.start), fresh.value(),
                               old.value(), old.place(), advice_on(*old.track, *fresh.track)));
}

TimeSeries sum_of(Series series, const TimeSeries& first, const TimeSeries& second) {
  TimeSeries sum;
  for_each_overlap(first, second, [&](Span piece, const Reading& one, const Reading& other) {
    sum.append(piece, value_of_piece(series, one.interval, one.value, piece) +
                          value_of_piece(series, other.interval, other.value, piece));
  });
  return sum;
}

}  // namespace

double value_of_piece(Series series, Span interval, double value, Span piece) {
  if (info(series).unit != Unit::mwh || piece == interval) return value;
  return value * static_cast<double>(piece.seconds()) / static_cast<double>(interval.seconds());
}

// Sweeps through time, with the entries that hold at each moment.
TimeSeries merge_tracks(const std::vector<const Track*>& tracks, Duplicates duplicates) {
  std::vector<Entry> entries;
  for (const Track* track : tracks) {
    for (const Reading& reading : track->readings) entries.push_back({&reading, track});
  }
  std::vector<size_t> by_start(entries.size());
  std::iota(by_start.begin(), by_start.end(), 0);
  std::ranges::stable_sort(by_start, {}, [&](size_t entry) { return entries[entry].interval().start; });

  TimeSeries merged;
  std::set<size_t> holding;
  std::priority_queue<std::pair<Time, size_t>, std::vector<std::pair<Time, size_t>>, std::greater<>> ends;
  Time now = 0;
  for (auto next = by_start.begin(); next != by_start.end() || !holding.empty();) {
    const auto next_start = [&] {
      return next == by_start.end() ? std::numeric_limits<Time>::max() : entries[*next].interval().start;
    };
    if (holding.empty()) now = next_start();
    for (; next_start() == now; ++next) {
      if (duplicates == Duplicates::refuse && !holding.empty())
        require_agreement(entries[*holding.begin()], entries[*next]);
      holding.insert(*next);
      ends.emplace(entries[*next].interval().end, *next);
    }
    const Span piece{now, std::min(ends.top().first, next_start())};
    merged.append(piece, entries[duplicates == Duplicates::last ? *holding.rbegin() : *holding.begin()].on(piece));
    for (now = piece.end; !ends.empty() && ends.top().first == now; ends.pop()) holding.erase(ends.top().second);
  }
  return merged;
}

Track as_track(const TimeSeries& values, Series series, const std::string& table, const std::string& column) {
  Track track{table, column, {series}};
  values.for_each(values.span(), [&](Span interval, double value) { track.readings.push_back({interval, value}); });
  return track;
}

Span extent_of(const Track& track) {
  return {std::ranges::min(track.readings, {}, [](const Reading& one) { return one.interval.start; }).interval.start,
          std::ranges::max(track.readings, {}, [](const Reading& one) { return one.interval.end; }).interval.end};
}

bool is_additive(Series series) {
  const SeriesInfo& about = info(series);
  if (about.unit == Unit::share) return is_wind(series) || is_solar(series);
  return about.unit == Unit::mw || about.unit == Unit::mwh || about.unit == Unit::w_per_m2;
}

TimeSeries join_parts(const std::vector<const Track*>& tracks, Duplicates duplicates) {
  std::map<std::string, std::vector<const Track*>> parts;
  for (const Track* track : tracks) {
    if (!track->meaning.part.empty()) parts[track->meaning.part].push_back(track);
  }
  if (parts.size() < 2) return merge_tracks(tracks, duplicates);
  const Track& first = *parts.begin()->second.front();
  std::optional<TimeSeries> sum;
  std::vector<std::string> columns;
  for (const auto& [part, overlapping] : parts) {
    const TimeSeries values = merge_tracks(overlapping, duplicates);
    sum = sum ? sum_of(first.meaning.series, *sum, values) : values;
    columns.push_back(overlapping.front()->column);
  }
  Track whole = as_track(*sum, first.meaning.series, first.table, list_of(columns));
  whole.capacity_mw = first.capacity_mw;
  check_range(whole);
  std::vector<const Track*> wholes;  // the sum stands where its first part did
  for (const Track* track : tracks) {
    if (track == &first || track->meaning.part.empty()) wholes.push_back(track == &first ? &whole : track);
  }
  return merge_tracks(wholes, duplicates);
}

Time fill_gaps(TimeSeries& values, Series series, Time seconds) {
  if (seconds == 0 || info(series).is_of_plant()) return 0;
  Time total = 0;
  TimeSeries filled;
  Reading before;
  values.for_each(values.span(), [&](Span interval, double value) {
    const Span gap{before.interval.end, interval.start};
    if (!filled.empty() && gap.seconds() <= seconds) {
      const Time length = std::max<Time>(before.interval.seconds(), 15 * kMinute);
      const double idle = info(series).empty_means_none ? kMissing : 0;
      total += gap.seconds();
      for (Time start = gap.start; start < gap.end; start += length) {
        const Span piece{start, std::min(start + length, gap.end)};
        filled.append(piece, is_activation(series) ? idle : before.value);
      }
    }
    filled.append(interval, value);
    before = {interval, value};
  });
  values = std::move(filled);
  return total;
}

}  // namespace hpp::files
