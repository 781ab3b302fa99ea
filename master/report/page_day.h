#pragma once

#include "journal/records.h"

namespace hpp {

// What a backtest's page holds of one day: its steps and its bids. This is DaySteps in page/types.d.ts.
Value page_day(const DayRecord& record, const Calendar& calendar);

}  // namespace hpp
