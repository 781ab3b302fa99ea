#include "markets/capacity/calls.h"

#include <numeric>

#include "markets/afrr/afrr.h"
#include "markets/blocks.h"

namespace hpp {
namespace {

using enum Series;

// The balancing data of some steps, by their finest period.
class Periods {
 public:
  Periods(const KnownData& known, const Steps& steps, const ReserveMarkets& markets) : markets_(markets) {
    const std::vector<Series> all = call_series(markets, true);
    int seconds = steps.seconds;
    for (const Series series : all)
      seconds = std::gcd(seconds,
                         static_cast<int>(std::min<Time>(steps.seconds, known.finest_seconds(series, steps.span()))));
    per_step_ = steps.seconds / seconds;
    const Steps periods{steps.start, seconds, steps.count * per_step_};
    for (const Series series : all) values_[series] = known.means(series, periods);
  }

  StepCalls step(int step) const {
    StepCalls calls;
    const StepRun periods{step * per_step_, (step + 1) * per_step_};
    if (markets_.is_called(Product::fcr)) {
      const double net = periods.mean(values_.at(fcr_share_up)) - periods.mean(values_.at(fcr_share_down));
      calls.shares.fcr = {std::clamp(net, 0.0, 1.0), std::clamp(-net, 0.0, 1.0)};
    }
    for (int period = periods.first; markets_.is_called(Product::afrr_up) && period < periods.end; ++period) {
      const Balancing market{at(activation_up_price, period), at(activation_down_price, period),
                             at(activated_share_up, period), at(activated_share_down, period),
                             at(regulation_state, period)};
      const Directed<double> shares = afrr_shares(market, at(day_ahead_price, period));
      const Directed<double> prices{market.up_price, market.down_price};
      for (const Direction direction : kDirections) {
        calls.shares.afrr[direction] += shares[direction] / per_step_;
        if (shares[direction] > 0) calls.price[direction] += shares[direction] / per_step_ * prices[direction];
      }
    }
    for (const Direction direction : kDirections) {
      if (calls.shares.afrr[direction] > 0) calls.price[direction] /= calls.shares.afrr[direction];
    }
    return calls;
  }

 private:
  double at(Series series, int period) const { return values_.at(series)[period]; }

  Directed<double> afrr_shares(const Balancing& market, double price) const {
    const bool has_stand_in = markets_.activation_threshold && !is_missing(market.regulation_state);
    if (is_missing(price) || (is_missing(market.share_up + market.share_down) && !has_stand_in))
      return {kMissing, kMissing};
    if (markets_.activation_threshold) {
      const double call = called_share(market, price, {*markets_.activation_threshold}, true, true);
      return {std::max(0.0, call), std::max(0.0, -call)};
    }
    return {market.up_price >= energy_bid(Direction::up, price) ? std::clamp(market.share_up, 0.0, 1.0) : 0,
            market.down_price <= energy_bid(Direction::down, price) ? std::clamp(market.share_down, 0.0, 1.0) : 0};
  }

  const ReserveMarkets& markets_;
  int per_step_ = 1;
  std::map<Series, std::vector<double>> values_;
};

}  // namespace

std::vector<Series> call_series(const ReserveMarkets& markets, bool or_stand_in) {
  std::vector<Series> all;
  if (markets.is_called(Product::fcr)) all = {fcr_share_up, fcr_share_down};
  if (!markets.is_called(Product::afrr_up)) return all;
  if (or_stand_in || !markets.activation_threshold) all.insert(all.end(), {activated_share_up, activated_share_down});
  if (or_stand_in)
    all.insert(all.end(), {activation_up_price, activation_down_price, regulation_state, day_ahead_price});
  return all;
}

std::vector<StepCalls> read_calls(const KnownData& known, const Steps& steps, const ReserveMarkets& markets) {
  const Periods periods(known, steps, markets);
  std::vector<StepCalls> calls(steps.count);
  for (int step = 0; step < steps.count; ++step) calls[step] = periods.step(step);
  return calls;
}

std::vector<StepCalls> real_calls(const RealDay& real, const Steps& steps, const ReserveMarkets& markets) {
  return read_calls({real.data, real.calendar, real.calendar.start(real.day + 2)}, steps, markets);
}

}  // namespace hpp
