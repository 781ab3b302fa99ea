#include "policies/intraday/trading_day.h"

#include "policies/intraday/generation_outlook.h"

namespace hpp::intraday {
namespace {

class TradingDay {
 public:
  TradingDay(const MarketData& data, const Forecaster& forecaster, const BidDay& bid)
      : data_(data),
        calendar_(forecaster.setup().calendar),
        bid_(bid),
        steps_(calendar_.steps(bid.gate.day)),
        generation_(known_at(steps_.start - kHour), forecaster.sources(), bid.gate.day,
                    forecaster.setup().history_days),
        positions_mw_(bid.bids.mw),
        plant_(bid.gate.start) {}

  std::vector<BookedStep> run(const DayStart& start, const std::vector<ActualStep>& actual) {
    // These close before midnight, when the day's starting levels are still the planned ones.
    for (int step = 0; step < lead(); ++step) trade(step);
    plant_ = start;
    std::vector<BookedStep> played;
    for (; now_ < steps_.count; ++now_) {
      if (now_ + lead() < steps_.count) trade(now_ + lead());
      played.push_back(dispatch(actual[now_]));
    }
    played.back().violation = played.back().violation || breaks_promise(plant_.plant);
    return played;
  }

 private:
  int lead() const { return kHour / steps_.seconds; }
  KnownData known_at(Time time) const { return {data_, calendar_, time}; }

  // From the step at hand to the day's end. The first `closed` steps can no longer be traded.
  Horizon horizon(const KnownData& known, int closed) const {
    const Steps rest{steps_[now_].start, steps_.seconds, steps_.count - now_};
    Horizon view{plant_, steps_.hours()};
    for (const StepPrices& prices : bid_.gate.price_outlook.ahead(known, rest, closed)) {
      const int step = now_ + view.size();
      view.steps.push_back({.prices = prices, .position_mw = positions_mw_[step]});
      if (!bid_.bids.states.empty()) view.steps.back().state = bid_.bids.states[step];
    }
    return view;
  }

  void trade(int step) {
    const KnownData known = known_at(steps_[step].start - kHour);
    const PriceOutlook& prices = bid_.gate.price_outlook;
    const double price = tradable_prices(known, {steps_[step].start, steps_.seconds, 1}, prices.rules())[0];
    if (is_missing(price)) return;
    Horizon view = horizon(known, step - now_);
    generation_.fill(known, view.steps);
    view.steps[step - now_].prices = prices.around(price);
    const Grid& grid = plant_.plant.grid;
    positions_mw_[step] = std::clamp(bid_.trader->trade(view, step - now_), -grid.import_mw, grid.export_mw);
  }

  BookedStep dispatch(const ActualStep& actual) {
    const KnownData known = known_at(steps_[now_].start);
    Horizon view = horizon(known, lead() + 1);
    view.steps[0].available_mw = actual.available_mw;
    generation_.meter(actual.shares);
    generation_.fill(known, std::span(view.steps).subspan(1));
    const AssetValues done = bid_.trader->dispatch(view);
    plant_ = after_step(std::move(plant_), done);
    const double day_ahead_mw = bid_.bids.mw[now_];
    return {.assets = done,
            .day_ahead_mw = day_ahead_mw,
            .sold_later_mw = positions_mw_[now_] - day_ahead_mw,
            .violation = view.steps[0].state == ElectrolyzerState::on && done.state != ElectrolyzerState::on,
            .planned_price = bid_.gate.prices.prices[now_],
            .forecast_mw = bid_.gate.generation.expected_mw[now_]};
  }

  const MarketData& data_;
  const Calendar& calendar_;
  const BidDay& bid_;
  Steps steps_;
  GenerationOutlook generation_;
  std::vector<double> positions_mw_;
  DayStart plant_;  // before the step at hand
  int now_ = 0;
};

}  // namespace

std::vector<BookedStep> trade_through_day(const MarketData& data, const Forecaster& forecaster, const BidDay& bid,
                                          const DayStart& start, const std::vector<ActualStep>& actual) {
  return TradingDay(data, forecaster, bid).run(start, actual);
}

}  // namespace hpp::intraday
