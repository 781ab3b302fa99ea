#include "markets/capacity/capacity_market.h"

#include "markets/afrr/afrr.h"
#include "markets/capacity/calls.h"
#include "markets/capacity/response.h"

namespace hpp {
namespace {

constexpr ByProduct<const char*> kPriceColumn{"fcr_price", {"reserve_up_price", "reserve_down_price"}};
constexpr ByProduct<const char*> kMissingColumn{"fcr_missing_mw", {"up_missing_mw", "down_missing_mw"}};
constexpr ByProduct<const char*> kIncomeColumn{"fcr_eur", {"reserve_eur", "reserve_eur"}};
constexpr Directed<const char*> kCalledColumn{"called_up_mw", "called_down_mw"};
constexpr Directed<const char*> kElectrolyzerColumn{"up_by_electrolyzer_mw", "down_by_electrolyzer_mw"};

StepCalls calls_in(const RealDay& real, int step, const ReserveMarkets& rules) {
  return real_calls(real, {real.steps[step].start, real.steps.seconds, 1}, rules).front();
}

}  // namespace

BlockPrices block_prices(const RealDay& real, Product product, StepRun block) {
  const Span span = block.span(real.steps);
  const auto mean = [&](Series series) {
    return real.data[series].means({span.start, static_cast<int>(span.seconds()), 1}).front();
  };
  const double average = mean(kAveragePrice[product]);
  const double marginal = mean(kMarginalPrice[product]);
  return {average, is_missing(marginal) ? average : marginal};
}

SeriesNeeds CapacityMarket::series() const {
  SeriesNeeds needs{.outcome = call_series(rules_, false), .where_given = call_series(rules_, true)};
  for (const Product product : kProducts) {
    if (!rules_.of(product)) continue;
    needs.outcome.push_back(kAveragePrice[product]);
    needs.where_given.push_back(kMarginalPrice[product]);
  }
  return needs;
}

void CapacityMarket::note_absent(const MarketData& data, std::vector<std::string>& names) const {
  if (!rules_.is_called(Product::afrr_up)) return;
  for (const Series series : {Series::activation_up_price, Series::activation_down_price}) {
    if (!data.has(series)) names.emplace_back(info(series).name);
  }
  if (rules_.activation_threshold)
    note_one_or_both(data, Series::regulation_state, Series::activated_share_up, Series::activated_share_down, names);
}

void CapacityMarket::check_day(const RealDay& real, MissingData& missing) const {
  if (rules_.is_called(Product::afrr_up)) check_balancing_data(real, false, missing);
}

Columns CapacityMarket::columns() const {
  Columns columns{.has_bids = true};
  for (const Product product : kProducts) columns.steps.push_back({kHeldColumn[product]});
  for (const char* name : {"activation", "fcr_called_mw", kCalledColumn.up, kCalledColumn.down, "undelivered_mw",
                           "shortfall_mw", "curtailed_mw", kElectrolyzerColumn.up, kElectrolyzerColumn.down})
    columns.steps.push_back({name});
  for (const Product product : kProducts) columns.steps.push_back({kMissingColumn[product]});
  for (const Product product : kProducts) columns.steps.push_back({kPriceColumn[product], kMoneyDecimals});
  columns.steps.push_back({"activation_price", kMoneyDecimals});
  for (const char* name : {"fcr_eur", "reserve_eur", "activation_eur", "penalty_cost_eur"})
    columns.days.push_back({name, kMoneyDecimals});
  for (const char* name : {"activations_managed", "activations_not_managed", "undelivered_mwh"})
    columns.days.push_back({name});
  return columns;
}

std::vector<std::string> CapacityMarket::assumptions(const MarketData& /*data*/) const {
  std::vector<std::string> notes;
  if (rules_.fcr || rules_.afrr) {
    notes.emplace_back(
        "A capacity bid won in full if it was at most the auction's marginal price, and did not move that price. "
        "Missing headroom cost its penalty, and never the right to bid.");
  }
  if (rules_.is_called(Product::afrr_up)) {
    notes.emplace_back(
        "aFRR calls followed the national activation, at its mean price. A real plant's calls depend on its place in "
        "the merit order, and vary within a step.");
  }
  if (rules_.fcr && !rules_.fcr->is_called) notes.emplace_back("FCR was never called.");
  if (rules_.afrr && !rules_.afrr->is_called) notes.emplace_back("aFRR was never called.");
  return notes;
}

std::vector<Gate> CapacityMarket::gates(const Calendar& calendar, Day day) const {
  std::vector<Gate> gates;
  for (const Product product : {Product::fcr, Product::afrr_up}) {
    if (const std::optional<CapacityRules>& rules = rules_.of(product))
      gates.push_back({market_of(product), calendar.gate_closure(day, rules->gate), 0, calendar.steps(day).count});
  }
  return gates;
}

void CapacityMarket::clear(const Gate& gate, const RealDay& real, const Portfolio& bids, Portfolio& held) const {
  for (const Product product : kProducts) {
    if (market_of(product) != gate.market) continue;
    for (const StepRun& block : clock_blocks(real.calendar, real.day, rules_.of(product)->block_seconds))
      clear_block(product, block, real, bids, held);
  }
}

bool CapacityMarket::sells_block(const Gate& gate, const RealDay& real, Span span) const {
  return rules_.of(gate.market == MarketKind::fcr ? Product::fcr : Product::afrr_up)->has_block(real.calendar, span);
}

void CapacityMarket::clear_block(Product product, StepRun block, const RealDay& real, const Portfolio& bids,
                                 Portfolio& held) const {
  constexpr double kPriceNoise = 1e-6;
  const double marginal = block_prices(real, product, block).marginal;
  double won_mw = 0, paid_eur_per_h = 0;
  for (const PricedBid& bid : bids.priced) {
    if (bid.market != bid_market_of(product) || bid.span != block.span(real.steps)) continue;
    PricedBid& cleared = held.priced.emplace_back(bid);
    if (is_missing(marginal)) continue;
    cleared.accepted_mw = bid.price <= marginal + kPriceNoise ? bid.mw : 0;
    if (cleared.accepted_mw == 0) continue;
    cleared.paid_price = rules_.of(product)->pays_as_bid ? bid.price : marginal;
    won_mw += bid.mw;
    paid_eur_per_h += bid.mw * cleared.paid_price;
  }
  for (int t = block.first; t < block.end; ++t) {
    HeldReserves& step = held.reserves[t];
    step.mw[product] = is_missing(marginal) ? bids.reserves[t].mw[product] : lots_mw(won_mw, 1);
    step.price[product] = is_missing(marginal) ? bids.reserves[t].price[product]
                          : won_mw > 0         ? paid_eur_per_h / won_mw
                                               : 0;
  }
}

void CapacityMarket::respond(const RealDay& real, const DayStart& before, Delivery& delivery, Portfolio& held) const {
  Calls<double>& called = held.reserves[delivery.step].called = calls_in(real, delivery.step, rules_).shares;
  // A bid within the day may come before the data show the latest calls.
  for (Directed<double>* shares : {&called.fcr, &called.afrr}) {
    if (is_missing(shares->net())) *shares = {};
  }
  follow_calls(rules_, before, real.steps.hours(), held.reserves, delivery);
}

void CapacityMarket::settle(const RealDay& real, Delivery& delivery, DayBook& book) const {
  settle_capacity(real, delivery, book);
  settle_energy(real, delivery, book);
}

void CapacityMarket::settle_capacity(const RealDay& real, const Delivery& delivery, DayBook& book) const {
  const double hours = real.steps.hours();
  const HeldReserves& held = delivery.portfolio.reserves[delivery.step];
  for (const Product product : kProducts) {
    book.earn(kIncomeColumn[product], hours * held.mw[product] * held.price[product], Stage::first);
    book.pay("penalty_cost_eur", hours * delivery.missing_mw[product] * rules_.charge(product, held.price[product]));
    book.put(kHeldColumn[product], held.mw[product]);
    book.put(kMissingColumn[product], delivery.missing_mw[product]);
    book.put(kPriceColumn[product], rules_.of(product) ? real.mean(kAveragePrice[product], delivery.step) : kMissing);
  }
  book.put("shortfall_mw", delivery.dispatch.shortfall_mw);
  for (const Direction direction : kDirections)
    book.put(kElectrolyzerColumn[direction], delivery.dispatch.electrolyzer_reserve_mw[direction]);
}

// Undelivered energy counts against aFRR first. FCR's energy has no price of its own.
void CapacityMarket::settle_energy(const RealDay& real, const Delivery& delivery, DayBook& book) const {
  const double hours = real.steps.hours();
  const HeldReserves& held = delivery.portfolio.reserves[delivery.step];
  const ActualStep& actual = real.actual[delivery.step];
  const Directed<double> price = calls_in(real, delivery.step, rules_).price;
  const Directed<double> called_mw{held.called.afrr.up * held.mw.afrr.up, held.called.afrr.down * held.mw.afrr.down};
  for (const Direction direction : kDirections) {
    const double missed_mw = std::max(0.0, sign_of(direction) * delivery.undelivered_mw);
    const double missed_afrr_mw = std::min(missed_mw, called_mw[direction]);
    book.earn("activation_eur",
              hours * sign_of(direction) * (called_mw[direction] - missed_afrr_mw) * price[direction]);
    book.put(kCalledColumn[direction], called_mw[direction]);
    if (missed_mw == 0) continue;
    const double imbalance_price = std::abs(direction == Direction::up ? actual.shortage_price : actual.surplus_price);
    book.pay("penalty_cost_eur", hours * (missed_afrr_mw * std::max(std::abs(price[direction]), imbalance_price) +
                                          (missed_mw - missed_afrr_mw) * imbalance_price));
  }
  const bool is_called = called_mw.up + called_mw.down > 0;
  const Direction larger = called_mw.net() >= 0 ? Direction::up : Direction::down;
  book.put("fcr_called_mw", held.called.fcr.net() * held.mw.fcr);
  book.put("curtailed_mw", std::max(0.0, actual.available_mw - delivery.dispatch.assets.generation_mw));
  book.put("undelivered_mw", std::abs(delivery.undelivered_mw));
  book.put("activation", is_called ? sign_of(larger) * held.called.afrr[larger] : 0);
  book.put("activation_price", is_called ? price[larger] : kMissing);
  book.count("undelivered_mwh", hours * std::abs(delivery.undelivered_mw));
  book.count("activations_managed", is_called && !delivery.dispatch.violation ? 1 : 0);
  book.count("activations_not_managed", is_called && delivery.dispatch.violation ? 1 : 0);
}

}  // namespace hpp
