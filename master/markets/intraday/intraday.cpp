#include "markets/intraday/intraday.h"

#include <fmt/format.h>

namespace hpp {

SeriesNeeds IntradayMarket::series() const {
  if (!is_open_) return {};
  return rules_.is_index ? SeriesNeeds{.outcome = {rules_.price}} : SeriesNeeds{.where_given = {rules_.price}};
}

// A step is traded on its first price, so it cannot be settled if it has that one and lacks a later one.
void IntradayMarket::check_day(const RealDay& real, MissingData& missing) const {
  if (!is_open_ || rules_.is_index) return;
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
  if (rules_.is_index) {
    return {fmt::format("Every intraday trade was filled at {}, less a spread of {:g} EUR/MWh.",
                        rules_.price == Series::intraday_price
                            ? "the intraday index, at which nobody can trade for sure"
                            : "the day-ahead price, which stood in for the intraday price",
                        rules_.spread_eur_per_mwh)};
  }
  if (!data.has(Series::intraday_price))
    return {"The data hold no intraday_price, so nothing was traded after the auction."};
  return {"Every intraday trade was filled at the step's intraday price, with no spread or fee."};
}

std::vector<Gate> IntradayMarket::gates(const Calendar& calendar, Day day) const {
  const Steps steps = calendar.steps(day);
  std::vector<Gate> gates(steps.count);
  const int lead_steps = rules_.lead_steps(steps.seconds);
  for (int t = 0; t < steps.count; ++t) gates[t] = {MarketKind::intraday, steps[t - lead_steps].start, t, t + 1};
  return gates;
}

void IntradayMarket::settle(const RealDay& real, Delivery& delivery, DayBook& book) const {
  const double sold_mw = delivery.portfolio.intraday_mw[delivery.step];
  const double paid = price(real, delivery.step);
  book.earn("intraday_eur", is_missing(paid) ? 0 : real.steps.hours() * sold_mw * paid);
  book.earn("intraday_eur", -real.steps.hours() * std::abs(sold_mw) * rules_.spread_eur_per_mwh);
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
