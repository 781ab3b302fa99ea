#include "series/known_data.h"

namespace hpp {
namespace {

// The end of the last day whose gate had closed by `time`.
Time end_of_closed_days(const Calendar& calendar, Time time) {
  const Day tomorrow = calendar.day_of(time) + 1;
  return calendar.start(calendar.gate_closure(tomorrow) <= time ? tomorrow + 1 : tomorrow);
}

// The interval that holds `time`, or an empty one there.
Span interval_at(const TimeSeries& series, Time time) {
  Span found{time, time};
  series.for_each({time, time + 1}, [&](Span interval, double) { found = interval; });
  return found;
}

}  // namespace

Time KnownData::horizon(Series series) const {
  switch (info(series).publication) {
    case Publication::gate_closure:
      return end_of_closed_days(calendar_, now_);
    case Publication::auction_result:
      return end_of_closed_days(calendar_, prices_at_gate_ ? now_ : now_ - kHour);
    case Publication::hour_ahead:
      return interval_at(data_[series], now_ + kHour).end;
    case Publication::interval_end:
      break;
  }
  return interval_at(data_[series], now_).start;
}

}  // namespace hpp
