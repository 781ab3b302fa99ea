#include "policies/regulating/offer_book.h"

#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr double kMeanNoise = 1e-9;  // in the means of equal values

}  // namespace

Columns regulating_columns(const Plant& plant) {
  return booked_columns(plant, {{{"plan_mw"},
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
                                 {"failed_hours"},
                                 {"end_shortfall_mwh"}}});
}

PolicyInputs regulating_inputs() {
  return {.imbalance = {Series::regulating_down_price, Series::regulating_up_price},
          .outcome = {Series::regulating_up_volume, Series::regulating_down_volume}};
}

std::vector<Call> real_calls(const MarketData& data, const Steps& steps) {
  const std::vector<double> prices = data[Series::day_ahead_price].means(steps);
  const std::vector<double> up_prices = data[Series::regulating_up_price].means(steps);
  const std::vector<double> down_prices = data[Series::regulating_down_price].means(steps);
  const std::vector<double> up_mwh = data[Series::regulating_up_volume].means(steps);
  const std::vector<double> down_mwh = data[Series::regulating_down_volume].means(steps);
  std::vector<Call> calls(steps.count, Call::none);
  for (int t = 0; t < steps.count; ++t) {
    const double lead_mwh = up_mwh[t] - down_mwh[t];
    if (lead_mwh > kMeanNoise && std::abs(up_prices[t] - prices[t]) > kMeanNoise) calls[t] = Call::up;
    if (lead_mwh < -kMeanNoise && std::abs(down_prices[t] - prices[t]) > kMeanNoise) calls[t] = Call::down;
  }
  return calls;
}

void book_offer(const Offer& offer, Call call, const ActualStep& actual, const RegulatingRules& rules,
                double step_hours, BookedStep& step, DayBook& book) {
  const double called_mw = offer.called_mw(call);
  const double deviation_mw = step.assets.exchange_mw() - offer.plan_mw - called_mw;
  const double price = call == Call::up ? actual.shortage_price : actual.surplus_price;
  step.sold_later_mw = called_mw;
  const bool failed = called_mw != 0 && std::abs(deviation_mw) > tolerance::kViolationMw;
  step.violation = step.violation || failed;
  step.incomes = {{"activation_eur", step_hours * called_mw * price},
                  {"deviation_cost_eur", step_hours * std::abs(deviation_mw) * rules.deviation_cost_eur_per_mwh}};
  book.put("plan_mw", offer.plan_mw);
  book.put("activation", called_mw == 0 ? 0 : static_cast<double>(call));
  book.put("deviation_mw", deviation_mw);
  book.put("regulating_up_price", actual.shortage_price);
  book.put("regulating_down_price", actual.surplus_price);
  book.count("offered_hours", offer.up_mw != 0 || offer.down_mw != 0 ? step_hours : 0);
  book.count("called_hours", called_mw != 0 ? step_hours : 0);
  book.count("failed_hours", failed ? step_hours : 0);
}

}  // namespace hpp
