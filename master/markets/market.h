#pragma once

#include <functional>

#include "plant/reserves.h"
#include "plant/step_duty.h"
#include "settlement/actual_day.h"
#include "settlement/day_book.h"
#include "tasks/offer_problem.h"

namespace hpp {

// A run of steps for which reserve capacity is sold as one.
struct ReserveBlock {
  int steps = 0;
  double up_eur_per_mw = 0;  // for the whole block
  double down_eur_per_mw = 0;
};

inline size_t block_index(const std::vector<ReserveBlock>& blocks, int step) {
  size_t index = 0;
  for (; step >= blocks[index].steps; ++index) step -= blocks[index].steps;
  return index;
}

// One step's reserves, where they are won in auctions of their own.
struct HeldReserves {
  ByProduct<double> mw;
  ByProduct<double> price;  // that they are paid, in EUR per MW and hour
  // Once the step has passed: the shares that were called, and the power that this took of the battery.
  Calls<double> called;
  Calls<double> battery_mw;
};

// The plant's bids, or what has cleared of them, with an entry for each step of the day.
struct Portfolio {
  explicit Portfolio(int steps)
      : day_ahead_mw(steps),
        intraday_mw(steps),
        reserve_up_mw(steps),
        reserve_down_mw(steps),
        regulating(steps),
        reserves(steps) {}

  std::vector<double> day_ahead_mw;
  std::vector<double> intraday_mw;
  std::vector<double> reserve_up_mw;  // aFRR capacity
  std::vector<double> reserve_down_mw;
  std::vector<ReserveBlock> reserve_prices;  // what that capacity is paid, once it has cleared
  std::vector<Offer> regulating;
  // Bids with prices, which an auction takes in place of the quantities above. With such bids a policy also enters the
  // reserves that it expects to win, which stand in where an auction's result is not known yet.
  std::vector<PricedBid> priced;
  std::vector<HeldReserves> reserves;
};

// In the order of their gates.
enum class MarketKind { fcr, afrr, day_ahead, intraday, regulating };

inline std::string_view to_string(MarketKind market) {
  constexpr std::array kNames{"fcr", "afrr", "day_ahead", "intraday", "regulating"};
  return kNames[static_cast<int>(market)];
}

// A moment at which a market takes bids for the steps from `first_step` up to `end_step`.
struct Gate {
  MarketKind market;
  Time time = 0;
  int first_step = 0;
  int end_step = 0;

  // Accepts the bids for this gate's steps in full, as for a price taker.
  template <class Entry>
  void accept(const std::vector<Entry>& bids, std::vector<Entry>& held) const {
    std::copy(bids.begin() + first_step, bids.begin() + end_step, held.begin() + first_step);
  }
};

// What the plant does in one step.
struct Dispatch {
  AssetValues assets;
  bool violation = false;
  double shortfall_mw = 0;  // of headroom
  // Where calls come on top of a schedule: the electrolyzer's load without standby and compressor, and the aFRR that it
  // backs.
  double load_mw = 0;
  Directed<double> electrolyzer_reserve_mw;
};

// A step that has been delivered, as the markets settle it.
struct Delivery {
  int step = 0;
  const Portfolio& portfolio;
  StepDuty duty;
  Dispatch dispatch;
  ByProduct<double> missing_mw;  // of each reserve's headroom
  double undelivered_mw = 0;     // of the calls; positive where they went upward
};

// The series that a market or a policy reads, beside day-ahead prices, imbalance prices, generation and its forecasts.
struct SeriesNeeds {
  std::vector<Series> at_gate;      // the plan needs them for every step of the day
  std::vector<Series> outcome;      // the dispatch or the settlement needs them
  std::vector<Series> where_given;  // read on the day, if the data hold them
  std::vector<Series> history;      // read in the `history_days` before it, if the data hold them
};

// A market's columns in the model of a plant that knows the whole day.
struct HindsightTrades {
  std::vector<lp::Expression> sold_mw;                      // net, by step
  std::map<std::string, std::vector<lp::Expression>> bids;  // by the name under which `bid` prints them
  // Enters one step of the solution as a bid.
  std::function<void(int step, double sold_mw, double exchange_mw, Portfolio& bids)> enter;
};

// One market's rules. It holds no data and no state, and a market implements only the parts that it has.
class Market {
 public:
  virtual ~Market() = default;

  virtual SeriesNeeds series() const { return {}; }
  // These two make the checks that series() cannot express: of the data as a whole, and of one day.
  virtual void note_absent(const MarketData& /*data*/, std::vector<std::string>& /*names*/) const {}
  virtual void check_day(const RealDay& /*real*/, MissingData& /*missing*/) const {}
  // Its result columns, beside those that every scheme has.
  virtual Columns columns() const { return {}; }
  // How its rules flatter a backtest, a sentence each.
  virtual std::vector<std::string> assumptions(const MarketData& /*data*/) const { return {}; }

  virtual std::vector<Gate> gates(const Calendar& /*calendar*/, Day /*day*/) const { return {}; }
  virtual void clear(const Gate& /*gate*/, const RealDay& /*real*/, const Portfolio& /*bids*/,
                     Portfolio& /*held*/) const {}
  // Whether the gate sells capacity for just this span.
  virtual bool sells_block(const Gate& /*gate*/, const RealDay& /*real*/, Span /*span*/) const { return false; }
  virtual void add_duty(const RealDay& /*real*/, int /*step*/, const Portfolio& /*held*/, StepDuty& /*duty*/) const {}
  // For a market whose calls the dispatcher does not see: adds them to the schedule, as far as the assets can follow.
  virtual void respond(const RealDay& /*real*/, const DayStart& /*before*/, Delivery& /*delivery*/,
                       Portfolio& /*held*/) const {}
  // Books the step's money and columns. It marks a violation if the plant broke this market's rules.
  virtual void settle(const RealDay& real, Delivery& delivery, DayBook& book) const = 0;

  // Adds the trades that follow the day-ahead auction, with their income as a negative cost.
  virtual std::optional<HindsightTrades> add_trades(const RealDay& /*real*/, const Grid& /*grid*/,
                                                    lp::Model& /*model*/) const {
    return {};
  }
};

}  // namespace hpp
