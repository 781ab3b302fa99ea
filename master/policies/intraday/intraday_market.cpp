#include "policies/intraday/intraday_market.h"

namespace hpp::intraday {

Columns intraday_columns() {
  return {{{"intraday_mw"}, {"intraday_price", kMoneyDecimals}}, {{"intraday_eur", kMoneyDecimals}}};
}

std::vector<double> settled_prices(const MarketData& data, const Steps& steps, const MarketRules& rules) {
  return rules.intraday_trading ? data[Series::intraday_price].means(steps) : std::vector(steps.count, kMissing);
}

void check_settled_prices(const MarketData& data, const Calendar& calendar, Day day, const MarketRules& rules,
                          MissingData& missing) {
  if (!rules.intraday_trading) return;
  const Steps steps = calendar.steps(day);
  std::vector<double> prices = settled_prices(data, steps, rules);
  for (int step = 0; step < steps.count; ++step) {
    if (is_missing(data[Series::intraday_price].last({steps[step].start, steps[step].start + 1}))) prices[step] = 0;
  }
  note_missing("complete intraday_price", prices, steps, calendar, missing);
}

void book_trade(double price, double step_hours, BookedStep& step, DayBook& book) {
  step.incomes.push_back({"intraday_eur", is_missing(price) ? 0 : step_hours * step.sold_later_mw * price});
  book.put("intraday_price", price);
}

}  // namespace hpp::intraday
