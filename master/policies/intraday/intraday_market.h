#pragma once

#include "policies/intraday/price_outlook.h"
#include "settlement/day_book.h"

// Intraday trades as they are settled, for every policy.
namespace hpp::intraday {

// The scheme's columns beside the common ones.
Columns intraday_columns();

// The mean price of each step; missing where it cannot be traded.
std::vector<double> settled_prices(const MarketData& data, const Steps& steps, const MarketRules& rules);

// Notes the steps that would be traded on their first price, and lack a later one.
void check_settled_prices(const MarketData& data, const Calendar& calendar, Day day, const MarketRules& rules,
                          MissingData& missing);

// Adds the income of the step's `sold_later_mw`, and the price's column.
void book_trade(double price, double step_hours, BookedStep& step, DayBook& book);

}  // namespace hpp::intraday
