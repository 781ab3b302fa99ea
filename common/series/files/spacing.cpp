#include <algorithm>
#include <map>
#include <set>

#include "series/files/row_clocks.h"

namespace hpp::files {
namespace {

constexpr Time kBlock = Time{4} * kHour;

// A change of the clock makes a block or a day one hour longer or shorter.
Time nominal(Time spacing) {
  for (const Time blocks : {spacing - kHour, spacing + kHour}) {
    if (blocks > 0 && blocks % kBlock == 0) return blocks;
  }
  return spacing;
}

// Whether so many equal spacings in a row are a resolution, and not gaps in a finer one.
bool is_resolution(Time spacing, size_t count, Time first_start, Time finest) {
  if (spacing == finest) return true;
  if (spacing == kHour) return count >= 2 && first_start % kHour == 0;
  if (spacing == kBlock || spacing == kClockDay) return count >= 3;
  return kHour % spacing == 0 && count >= 12;
}

// For each start, the resolution of its own run of equal spacings, or else of the last such run, or else of the first.
std::vector<Time> resolutions_of(const std::vector<Time>& starts, std::vector<bool>& regular) {
  const auto spacing = [&](size_t i) { return starts[i + 1] - starts[i]; };
  Time finest = nominal(spacing(0));
  for (size_t i = 0; i + 1 < starts.size(); ++i) finest = std::min(finest, nominal(spacing(i)));
  std::vector<Time> resolutions(starts.size(), 0);
  for (size_t first = 0, last = 0; first + 1 < starts.size(); first = last) {
    Time resolution = nominal(spacing(first));
    while (last + 1 < starts.size() && nominal(spacing(last)) == resolution) ++last;
    if (!is_resolution(resolution, last - first, starts[first], finest)) continue;
    if (last - first >= 2 && spacing(first) == spacing(first + 1)) resolution = spacing(first);  // such as three hours
    for (size_t i = first; i < last; ++i) {
      resolutions[i] = resolution;
      regular[i] = true;
    }
  }
  Time current = *std::ranges::find_if(resolutions, [](Time resolution) { return resolution > 0; });
  for (Time& resolution : resolutions) current = resolution = resolution > 0 ? resolution : current;
  return resolutions;
}

}  // namespace

std::vector<Time> lengths_from_starts(const std::vector<Time>& starts, const TimeZone& zone) {
  std::vector<bool> regular(starts.size(), false);
  std::vector<Time> lengths = resolutions_of(starts, regular);
  for (size_t i = 0; i < starts.size(); ++i) {
    if (!regular[i] && lengths[i] % kBlock == 0 && zone.clock(starts[i]) % kBlock == 0) {
      lengths[i] = zone.moments(zone.clock(starts[i]) + lengths[i]).first - starts[i];
    }
    if (i + 1 == starts.size()) break;
    lengths[i] = regular[i] ? starts[i + 1] - starts[i] : std::min(lengths[i], starts[i + 1] - starts[i]);
  }
  return lengths;
}

bool widen_to_hours(std::vector<Span>& valued, std::vector<Span> empty, bool marks_ends) {
  const auto hour_of = [](Span row) { return row.start / kHour; };
  std::ranges::sort(empty, {}, &Span::start);
  empty.erase(std::unique(empty.begin(), empty.end()), empty.end());
  std::map<Time, Time> empty_seconds;
  for (const Span& row : empty) empty_seconds[hour_of(row)] += row.seconds();
  const auto is_alone = [&](Span row) {
    const auto others = empty_seconds.find(hour_of(row));
    return (marks_ends ? row.end : row.start) % kHour == 0 && others != empty_seconds.end() &&
           others->second + row.seconds() == kHour;
  };
  std::set<Time> hours;
  for (const Span& row : valued) {
    if (is_alone(row)) hours.insert(hour_of(row));
  }
  const bool all = std::ranges::all_of(valued, is_alone);
  bool changed = false;
  for (Span& row : valued) {
    const Time hour = hour_of(row);
    if (!is_alone(row) || !(all || hours.contains(hour - 1) || hours.contains(hour + 1))) continue;
    row = {hour * kHour, (hour + 1) * kHour};
    changed = true;
  }
  return changed;
}

}  // namespace hpp::files
