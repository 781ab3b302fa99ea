#include "markets/afrr/afrr.h"

#include "dispatch/reserve_limits.h"
#include "markets/blocks.h"

namespace hpp {
namespace {

bool has_shares(const Balancing& market) { return !is_missing(market.share_up) && !is_missing(market.share_down); }

}  // namespace

Balancing balancing_in(const RealDay& real, int step) {
  const auto last = [&](Series series) { return real.data[series].last(real.steps[step]); };
  return {last(Series::activation_up_price), last(Series::activation_down_price), last(Series::activated_share_up),
          last(Series::activated_share_down), last(Series::regulation_state)};
}

void check_balancing_data(const RealDay& real, bool last_period_only, MissingData& missing) {
  const auto note = [&](const std::string& what, auto is_known) {
    std::vector<double> values(real.steps.count);
    for (int t = 0; t < real.steps.count; ++t) {
      const Span step = real.steps[t];
      values[t] = is_known(last_period_only ? Span{step.end - 1, step.end} : step) ? 0 : kMissing;
    }
    note_missing(what, values, real.steps, real.calendar, missing);
  };
  const auto has = [&](Series series, Span span) {
    return !is_missing(real.data[series].means({span.start, static_cast<int>(span.seconds()), 1}).front());
  };
  note("regulation_state or activated shares", [&](Span span) {
    return (has(Series::activated_share_up, span) && has(Series::activated_share_down, span)) ||
           has(Series::regulation_state, span);
  });
  for (const Series series : {Series::activation_up_price, Series::activation_down_price})
    note(std::string(info(series).name), [&](Span span) { return real.data[series].gaps(span).empty(); });
}

// The plant's energy bids are the day-ahead price upward, and at most 0 downward. A missing price calls nothing.
double called_share(const Balancing& market, double day_ahead_price, const AfrrRules& rules, bool holds_up,
                    bool holds_down) {
  const bool shares = has_shares(market);
  const bool up = holds_up && market.up_price > day_ahead_price &&
                  (shares ? market.share_up >= rules.activation_threshold : market.regulation_state == 1);
  const bool down = holds_down && market.down_price < std::min(0.0, day_ahead_price) &&
                    (shares ? market.share_down >= rules.activation_threshold : market.regulation_state == -1);
  if (!up && !down) return 0;
  const bool upward = up && (!down || market.share_up >= market.share_down);
  const double national_share = upward ? market.share_up : market.share_down;
  const double share = rules.partial_activation && shares ? std::clamp(national_share, 0.0, 1.0) : 1;
  return upward ? share : 0.0 - share;
}

std::vector<ReserveBlock> reserve_blocks(const KnownData& known, Day day, int block_hours) {
  const Steps steps = known.calendar().steps(day);
  const std::vector<double> up = known.means(Series::reserve_up_price, steps);
  const std::vector<double> down = known.means(Series::reserve_down_price, steps);
  std::vector<ReserveBlock> blocks;
  for (const StepRun& run : clock_blocks(known.calendar(), day, block_hours * kHour)) {
    ReserveBlock& block = blocks.emplace_back(ReserveBlock{run.size()});
    for (int step = run.first; step < run.end; ++step) {
      block.up_eur_per_mw += steps.hours() * up[step];
      block.down_eur_per_mw += steps.hours() * down[step];
    }
  }
  return blocks;
}

std::vector<DutyColumns> add_reserve_capacity(const std::vector<ReserveBlock>& blocks, const DispatchProblem& day,
                                              lp::Model& model) {
  std::vector<DutyColumns> duties;
  for (const ReserveBlock& block : blocks) {
    const double span_mw = plant_span_mw(day, static_cast<int>(duties.size()) + block.steps - 1);
    const lp::Variable up_mw = model.integer(0, span_mw);
    const lp::Variable down_mw = model.integer(0, span_mw);
    model.add(up_mw + down_mw <= span_mw);
    model.add_cost(-block.up_eur_per_mw * up_mw - block.down_eur_per_mw * down_mw);
    duties.insert(duties.end(), block.steps, {.up_mw = up_mw, .down_mw = down_mw});
  }
  return duties;
}

SeriesNeeds AfrrMarket::series() const {
  return {.at_gate = {Series::reserve_up_price, Series::reserve_down_price},
          .where_given = {kBalancingSeries.begin(), kBalancingSeries.end()}};
}

void AfrrMarket::note_absent(const MarketData& data, std::vector<std::string>& names) const {
  using enum Series;
  for (const Series series : {activation_up_price, activation_down_price}) {
    if (!data.has(series)) names.emplace_back(info(series).name);
  }
  if (!rules_.partial_activation)
    return note_one_or_both(data, regulation_state, activated_share_up, activated_share_down, names);
  for (const Series series : {activated_share_up, activated_share_down}) {
    if (!data.has(series)) names.push_back(std::string(info(series).name) + " (for market.partial_activation)");
  }
}

Columns AfrrMarket::columns() const {
  return {{{"reserve_up_mw"},
           {"reserve_down_mw"},
           {"activation"},
           {"shortfall_mw"},
           {"reserve_up_price", kMoneyDecimals},
           {"reserve_down_price", kMoneyDecimals},
           {"activation_price", kMoneyDecimals}},
          {{"reserve_eur", kMoneyDecimals},
           {"activation_eur", kMoneyDecimals},
           {"activations_managed"},
           {"activations_not_managed"}}};
}

std::vector<std::string> AfrrMarket::assumptions(const MarketData& /*data*/) const {
  return {kCapacityAssumption,
          "Capacity was decided at noon, with the day-ahead bids. Its own auction closes in the morning, on older "
          "forecasts.",
          "A violation cost nothing beyond its imbalance: no penalty, and no capacity payment withheld."};
}

void AfrrMarket::clear(const Gate& gate, const RealDay& real, const Portfolio& bids, Portfolio& held) const {
  gate.accept(bids.reserve_up_mw, held.reserve_up_mw);
  gate.accept(bids.reserve_down_mw, held.reserve_down_mw);
  held.reserve_prices = reserve_blocks({real.data, real.calendar, gate.time}, real.day, rules_.block_hours);
}

StepDuty AfrrMarket::duty_in(const RealDay& real, int step, const Portfolio& held) const {
  const double up_mw = held.reserve_up_mw[step];
  const double down_mw = held.reserve_down_mw[step];
  const double price = real.actual[step].day_ahead_price;
  return called_duty(0, up_mw, down_mw, called_share(balancing_in(real, step), price, rules_, up_mw > 0, down_mw > 0));
}

void AfrrMarket::add_duty(const RealDay& real, int step, const Portfolio& held, StepDuty& duty) const {
  const StepDuty own = duty_in(real, step, held);
  duty.up_mw += own.up_mw;
  duty.down_mw += own.down_mw;
  duty.called_mw += own.called_mw;
  duty.activation = own.activation;
}

void AfrrMarket::settle(const RealDay& real, Delivery& delivery, DayBook& book) const {
  const StepDuty own = duty_in(real, delivery.step, delivery.portfolio);
  const Balancing market = balancing_in(real, delivery.step);
  const double price = own.called_mw > 0 ? market.up_price : own.called_mw < 0 ? market.down_price : kMissing;
  const std::vector<ReserveBlock>& blocks = delivery.portfolio.reserve_prices;
  const ReserveBlock& block = blocks[block_index(blocks, delivery.step)];
  const double block_eur = own.up_mw * block.up_eur_per_mw + own.down_mw * block.down_eur_per_mw;
  book.earn("reserve_eur", block_eur / block.steps, Stage::first);
  book.earn("activation_eur", own.called_mw != 0 ? real.steps.hours() * own.called_mw * price : 0);
  const double block_hours = real.steps.hours() * block.steps;
  book.put("reserve_up_mw", own.up_mw);
  book.put("reserve_down_mw", own.down_mw);
  book.put("activation", own.activation);
  book.put("shortfall_mw", delivery.dispatch.shortfall_mw);
  book.put("reserve_up_price", block.up_eur_per_mw / block_hours);
  book.put("reserve_down_price", block.down_eur_per_mw / block_hours);
  book.put("activation_price", price);
  book.count("activations_managed", own.activation != 0 && !delivery.dispatch.violation ? 1 : 0);
  book.count("activations_not_managed", own.activation != 0 && delivery.dispatch.violation ? 1 : 0);
}

}  // namespace hpp
