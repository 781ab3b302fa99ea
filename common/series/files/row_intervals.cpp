#include <algorithm>
#include <map>

#include "series/files/row_clocks.h"

namespace hpp::files {
namespace {

constexpr Time kPeriod = Time{15} * kMinute;
constexpr Time kLatestTime = 7'258'118'400;  // 2200-01-01
constexpr Time kLongestInterval = Time{367} * kClockDay;

// Tells the two passes through autumn's repeated hour apart, for rows that come oldest first.
class Fold {
 public:
  std::optional<Time> place(const WrittenTime& time, const TimeZone& zone) {
    if (time.offset) return time.clock - *time.offset;
    const TimeZone::Moments moments = zone.moments(time.clock);
    if (moments.count < 2) {
      turned_back_ = false;
      previous_ = 0;
      return moments.count == 0 ? std::nullopt : std::optional(moments.first);
    }
    if (time.summer) return *time.summer ? moments.first : moments.last;
    guessed_ = true;
    turned_back_ |= time.clock < previous_;
    previous_ = time.clock;
    const bool seen_before = passes_[time.clock]++ % 2 == 1;
    return turned_back_ || seen_before ? moments.last : moments.first;
  }

  bool relied_on_order() const { return guessed_; }

 private:
  std::map<ClockTime, int> passes_;
  ClockTime previous_ = 0;
  bool turned_back_ = false;
  bool guessed_ = false;
};

// Publishers write ends loosely around a change of the clock. Nothing if the end makes no sense.
std::optional<Time> end_of(const RowClock& row, Time start, const TimeZone& zone) {
  const std::optional<int> offset = row.end->offset ? row.end->offset : row.start.offset;
  for (int days = 0; days <= (row.end_lacks_date ? 1 : 0); ++days) {
    const ClockTime clock = row.end->clock + Time{days} * kClockDay;
    const Time on_clock = clock - row.start.clock;
    if (!row.end->offset && on_clock > 0 && on_clock <= kHour) return start + on_clock;
    const TimeZone::Moments moments =
        offset ? TimeZone::Moments{1, clock - *offset, clock - *offset} : zone.moments(clock);
    if (moments.last > start) return moments.first > start ? moments.first : moments.last;
  }
  return std::nullopt;
}

std::optional<Time> stated_length(const RowClock& row, Time start, const TimeZone& zone, const FileOptions& options) {
  if (row.period) return row.period_seconds;
  if (const std::optional<Time> end = row.end ? end_of(row, start, zone) : std::nullopt) {
    // A local end such as 00:59 or 00:59:59 is the interval's last moment.
    const Time short_by = kPeriod - *end % kPeriod;
    return *end - start + (!row.end->offset && (short_by == 1 || short_by == kMinute) ? short_by : 0);
  }
  if (options.interval_minutes) return Time{*options.interval_minutes} * kMinute;
  return std::nullopt;
}

class Placer {
 public:
  Placer(const Table& table, const Layout& layout, const TableClocks& clocks, const std::vector<int>& places,
         const FileOptions& options)
      : table_(table), layout_(layout), clocks_(clocks), places_(places), options_(options), spans_(places.size()) {}

  std::vector<std::optional<Span>> place() {
    place_stamps();
    const bool days = std::ranges::all_of(places_, [&](int place) { return clocks_.rows[place].whole_day; });
    for (size_t i = 0; i < spans_.size(); ++i) {
      if (!spans_[i]) continue;
      std::optional<Time> length = stated_length(clock(i), spans_[i]->start, clocks_.zone, options_);
      if (!length && days) length = clocks_.zone.moments(clock(i).start.clock + kClockDay).first - spans_[i]->start;
      if (!length) length = inferred_length(i);
      if (*length <= 0 || *length > kLongestInterval) fail(i, "an interval must last between a second and a year");
      if (clocks_.marks_ends && !clock(i).end && !clock(i).period) {
        spans_[i]->start -= *length;
      } else {
        spans_[i]->end += *length;
      }
      if (spans_[i]->start < 0 || spans_[i]->end > kLatestTime) fail(i, "times must lie between 1970 and 2200");
    }
    return std::move(spans_);
  }

 private:
  const RowClock& clock(size_t i) const { return clocks_.rows[places_[i]]; }
  [[noreturn]] void fail(size_t i, const std::string& cause) const { table_.fail(layout_.rows[places_[i]], cause); }

  // Sets both ends of each span to its row's timestamp.
  void place_stamps() {
    size_t rising = 0;
    size_t falling = 0;
    for (size_t i = 1; i < spans_.size(); ++i) {
      const Time change = clock(i).start.clock - clock(i - 1).start.clock;
      rising += change > 0 ? 1 : 0;
      falling += change < 0 ? 1 : 0;
    }
    const bool shuffled = std::min(rising, falling) > std::max<size_t>(1, spans_.size() / 4);
    Fold fold;
    for (size_t step = 0; step < spans_.size(); ++step) {
      const size_t i = falling > rising ? spans_.size() - 1 - step : step;
      std::optional<Time> time = fold.place(clock(i).start, clocks_.zone);
      // An interval may end at the very moment when the clock jumps.
      if (!time && clocks_.marks_ends && clocks_.zone.moments(clock(i).start.clock - 1).count == 1) {
        time = clocks_.zone.moments(clock(i).start.clock).first;
      }
      if (shuffled && fold.relied_on_order()) {
        fail(
            i,
            "the clock shows this time twice, and the rows are in no order that tells which; add offsets or sort them");
      }
      if (!time) continue;
      *time += (clock(i).period.value_or(1) - 1) * clock(i).period_seconds;
      spans_[i] = Span{*time, *time};
      stamps_.push_back(mirror() * *time);
    }
    std::ranges::sort(stamps_);
    stamps_.erase(std::unique(stamps_.begin(), stamps_.end()), stamps_.end());
  }

  // With time reversed, the intervals' ends act as starts.
  Time mirror() const { return clocks_.marks_ends ? -1 : 1; }

  Time inferred_length(size_t i) {
    if (stamps_.size() < 2 && clocks_.spacing && *clocks_.spacing <= kHour) return *clocks_.spacing;
    if (stamps_.size() < 2) {
      fail(i, "a single time does not tell how long its value holds; add an `end` column, or " +
                  how_to_set("interval_minutes", "60"));
    }
    if (lengths_.empty()) lengths_ = lengths_from_starts(stamps_, clocks_.marks_ends ? TimeZone("UTC") : clocks_.zone);
    return lengths_[std::ranges::lower_bound(stamps_, mirror() * spans_[i]->start) - stamps_.begin()];
  }

  const Table& table_;
  const Layout& layout_;
  const TableClocks& clocks_;
  const std::vector<int>& places_;
  const FileOptions& options_;
  std::vector<std::optional<Span>> spans_;
  std::vector<Time> stamps_;  // distinct, in order
  std::vector<Time> lengths_;
};

}  // namespace

std::vector<std::optional<Span>> intervals_of(const Table& table, const Layout& layout, const TableClocks& clocks,
                                              const std::vector<int>& places, const FileOptions& options) {
  return Placer(table, layout, clocks, places, options).place();
}

}  // namespace hpp::files
