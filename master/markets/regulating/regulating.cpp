#include "markets/regulating/regulating.h"

#include "support/tolerances.h"

namespace hpp {

Call real_call(const RealDay& real, int step) {
  using enum Series;
  constexpr double kMeanNoise = 1e-9;  // in the means of equal values
  const double lead_mwh = real.mean(regulating_up_volume, step) - real.mean(regulating_down_volume, step);
  const double price = real.mean(lead_mwh > 0 ? regulating_up_price : regulating_down_price, step);
  const bool called =
      std::abs(lead_mwh) > kMeanNoise && std::abs(price - real.mean(day_ahead_price, step)) > kMeanNoise;
  if (!called) return Call::none;
  return lead_mwh > 0 ? Call::up : Call::down;
}

Columns RegulatingMarket::columns() const {
  return {{{"plan_mw"},
           {kUpOfferColumn},
           {kDownOfferColumn},
           {"activation"},
           {"deviation_mw"},
           {"interval_low_mw"},
           {"interval_high_mw"},
           {"regulating_up_price", kMoneyDecimals},
           {"regulating_down_price", kMoneyDecimals}},
          {{"activation_eur", kMoneyDecimals},
           {"deviation_cost_eur", kMoneyDecimals},
           {"offered_hours"},
           {"called_hours"},
           {"failed_hours"}}};
}

std::vector<Gate> RegulatingMarket::gates(const Calendar& calendar, Day day) const {
  const Steps steps = calendar.steps(day);
  const Time evening = calendar.zone().moments(day.midnight() - Time{2} * kHour).first;
  const Time noon = calendar.gate_closure(day + 1);
  const int first_open = static_cast<int>((noon + kHour - steps.start) / steps.seconds);
  return {{MarketKind::regulating, evening, 0, steps.count}, {MarketKind::regulating, noon, first_open, steps.count}};
}

void RegulatingMarket::settle(const RealDay& real, Delivery& delivery, DayBook& book) const {
  const double hours = real.steps.hours();
  const Offer& offer = delivery.portfolio.regulating[delivery.step];
  const Call call = real_call(real, delivery.step);
  const double up_price = real.mean(Series::regulating_up_price, delivery.step);
  const double down_price = real.mean(Series::regulating_down_price, delivery.step);
  const double called_mw = offer.called_mw(call);
  const double deviation_mw = delivery.dispatch.assets.exchange_mw() - offer.plan_mw - called_mw;
  const bool failed = called_mw != 0 && std::abs(deviation_mw) > tolerance::kViolationMw;
  if (failed) delivery.dispatch.violation = true;
  book.earn("activation_eur", hours * called_mw * (call == Call::up ? up_price : down_price));
  book.pay("deviation_cost_eur", hours * std::abs(deviation_mw) * rules_.deviation_cost_eur_per_mwh);
  book.put("plan_mw", offer.plan_mw);
  book.put(kUpOfferColumn, offer.up_mw);
  book.put(kDownOfferColumn, offer.down_mw);
  book.put("activation", called_mw == 0 ? 0 : static_cast<double>(call));
  book.put("deviation_mw", deviation_mw);
  book.put("regulating_up_price", up_price);
  book.put("regulating_down_price", down_price);
  book.count("offered_hours", offer.up_mw != 0 || offer.down_mw != 0 ? hours : 0);
  book.count("called_hours", called_mw != 0 ? hours : 0);
  book.count("failed_hours", failed ? hours : 0);
}

// With hindsight the plant offers only what will be called, and plans what it will do. The least offer does not hold
// it, because a policy could otherwise beat it by offering that much and delivering less.
std::optional<HindsightTrades> RegulatingMarket::add_trades(const RealDay& real, const Grid& grid,
                                                            lp::Model& model) const {
  // Offering more than is delivered costs just what it earns, and this small price breaks the tie.
  constexpr double kEmptyOfferEurPerMw = 1e-5;
  HindsightTrades trades;
  for (int t = 0; t < real.steps.count; ++t) {
    const auto add_offer = [&](Call call, double cost_eur_per_mwh) {
      const double most_mw = real_call(real, t) == call ? grid.export_mw + grid.import_mw : 0;
      return model.add(lp::Column{0, most_mw, real.steps.hours() * cost_eur_per_mwh + kEmptyOfferEurPerMw});
    };
    const lp::Variable up_mw = add_offer(Call::up, -real.mean(Series::regulating_up_price, t));
    const lp::Variable down_mw = add_offer(Call::down, real.mean(Series::regulating_down_price, t));
    trades.sold_mw.push_back(up_mw - down_mw);
    trades.bids[kUpOfferColumn].emplace_back(up_mw);
    trades.bids[kDownOfferColumn].emplace_back(down_mw);
  }
  trades.enter = [](int step, double sold_mw, double exchange_mw, Portfolio& bids) {
    if (std::abs(sold_mw) <= tolerance::kSimplex) sold_mw = 0;
    bids.regulating[step] = {exchange_mw - sold_mw, std::max(0.0, sold_mw), std::max(0.0, -sold_mw)};
  };
  return trades;
}

}  // namespace hpp
