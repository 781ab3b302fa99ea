#include "policies/regulating/perfect_offers.h"

#include "policies/regulating/offer_book.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

// Offering more than is delivered costs just what it earns, and this keeps it from doing so.
constexpr double kEmptyOfferEurPerMw = 1e-5;

}  // namespace

PerfectOffers::PerfectOffers(const Forecaster& forecaster, const RegulatingRules& rules)
    : PerfectPolicy(forecaster, regulating_inputs()), rules_(rules) {}

LaterTrades PerfectOffers::add_trades(const DayTask& task, const std::vector<lp::Variable>& /*day_ahead_mw*/,
                                      lp::Model& model) const {
  const Steps steps = setup().calendar.steps(task.day);
  const std::vector<ActualStep> actual = actual_day(task);
  const std::vector<Call> calls = real_calls(task.data, steps);
  const double range_mw = setup().plant.grid.export_mw + setup().plant.grid.import_mw;
  LaterTrades trades;
  for (int t = 0; t < steps.count; ++t) {
    const auto add_offer = [&](Call call, double cost_eur_per_mwh) {
      return model.add(
          lp::Column{0, calls[t] == call ? range_mw : 0, steps.hours() * cost_eur_per_mwh + kEmptyOfferEurPerMw});
    };
    const lp::Variable up_mw = add_offer(Call::up, -actual[t].shortage_price);
    const lp::Variable down_mw = add_offer(Call::down, actual[t].surplus_price);
    trades.sold_mw.push_back(up_mw - down_mw);
    trades.bids[kUpOfferColumn].emplace_back(up_mw);
    trades.bids[kDownOfferColumn].emplace_back(down_mw);
  }
  return trades;
}

void PerfectOffers::book_trades(const DayTask& task, int index, PerfectStep& step, DayBook& book) const {
  const double sold_mw = std::abs(step.booked.sold_later_mw) > tolerance::kSimplex ? step.booked.sold_later_mw : 0;
  const Offer offer{step.booked.assets.exchange_mw() - sold_mw, std::max(sold_mw, 0.0), std::max(-sold_mw, 0.0)};
  book_offer(offer, sold_mw > 0 ? Call::up : Call::down, actual_day(task)[index], rules_,
             setup().calendar.steps(task.day).hours(), step.booked, book);
}

}  // namespace hpp
