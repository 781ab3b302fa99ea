#include "markets/intraday/intraday.h"

namespace hpp {

SeriesNeeds IntradayMarket::series() const {
  return is_open_ ? SeriesNeeds{.where_given = {Series::intraday_price}} : SeriesNeeds();
}

// A step is traded on its first price, so it cannot be settled if it has that one and lacks a later one.
void IntradayMarket::check_day(const RealDay& real, MissingData& missing) const {
  if (!is_open_) return;
  std::vector<double> prices(real.steps.count);
  for (int t = 0; t < real.steps.count; ++t) {
    const Time start = real.steps[t].start;
    if (!is_missing(real.data[Series::intraday_price].last({start, start + 1}))) prices[t] = price(real, t);
  }
  note_missing("complete intraday_price", prices, real.steps, real.calendar, missing);
}

Columns IntradayMarket::columns() const {
  return {{{"intraday_mw"}, {"intraday_price", kMoneyDecimals}}, {{"intraday_eur", kMoneyDecimals}}};
}

std::vector<std::string> IntradayMarket::assumptions(const MarketData& data) const {
  if (!is_open_) return {};
  if (!data.has(Series::intraday_price))
    return {"The data hold no intraday_price, so nothing was traded after the auction."};
  return {"Every intraday trade was filled at the step's intraday price, with no spread or fee."};
}

std::vector<Gate> IntradayMarket::gates(const Calendar& calendar, Day day) const {
  const Steps steps = calendar.steps(day);
  std::vector<Gate> gates(steps.count);
  for (int t = 0; t < steps.count; ++t) gates[t] = {MarketKind::intraday, steps[t].start - kHour, t, t + 1};
  return gates;
}

void IntradayMarket::settle(const RealDay& real, Delivery& delivery, DayBook& book) const {
  const double sold_mw = delivery.portfolio.intraday_mw[delivery.step];
  const double paid = price(real, delivery.step);
  book.earn("intraday_eur", is_missing(paid) ? 0 : real.steps.hours() * sold_mw * paid);
  book.put("intraday_mw", sold_mw);
  book.put("intraday_price", paid);
}

std::optional<HindsightTrades> IntradayMarket::add_trades(const RealDay& real, const Grid& grid,
                                                          lp::Model& model) const {
  const double most_mw = grid.export_mw + grid.import_mw;
  std::vector<lp::Expression> trades_mw(real.steps.count);
  for (int t = 0; t < real.steps.count; ++t) {
    const double paid = price(real, t);
    if (!is_missing(paid)) trades_mw[t] = model.add(lp::Column{-most_mw, most_mw, -real.steps.hours() * paid});
  }
  const auto enter = [](int step, double sold_mw, double, Portfolio& bids) { bids.intraday_mw[step] = sold_mw; };
  return HindsightTrades{trades_mw, {{"intraday_mw", trades_mw}}, enter};
}

}  // namespace hpp
