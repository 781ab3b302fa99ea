#pragma once

#include <set>
#include <variant>

#include "simulation/market_design.h"
#include "support/values_of.h"

namespace hpp {

// What a policy is given for one day. It holds no market data: those arrive as KnownData, as time passes.
struct Briefing {
  const MarketDesign& design;
  Day day;
  SolveOptions options;
  Team& team;
  std::function<Memory()> recall;  // what the method had learnt by gate closure; it may have to wait for another team
  std::vector<PricedBid> given_bids;
  MarketKind last_gate = MarketKind::day_ahead;  // the gates up to this one share a clock that is already running

  const Forecaster& forecaster() const { return design.forecaster; }
  const Setup& setup() const { return design.forecaster.setup(); }
  Steps steps() const { return setup().calendar.steps(day); }
};

// All that a policy knows at one moment.
struct Situation {
  KnownData known;
  const DayStart& state;  // before midnight, the levels that plans assume; from then on, the real ones
  const Portfolio& portfolio;
  int step = 0;  // the next to be delivered
};

// What the dispatcher is shown as a step begins. Whatever the scheme's Sight hides is missing or empty.
struct StepView {
  StepDuty duty;
  SourceShares shares;
  double available_mw = 0;
  double surplus_price = kMissing;
  double shortage_price = kMissing;
  std::span<const ActualStep> whole_day;
};

// The decisions of one day: bids at the gates, and a dispatch in each step.
class Policy {
 public:
  // Plays the day that has just ended with another policy, and returns its profit.
  using Rerun = std::function<double(Policy&)>;

  virtual ~Policy() = default;

  // Changes `bids`, which begin as the portfolio. Returns false if it found no plan; report() then says why.
  virtual bool bid(const Gate& gate, const Situation& now, Portfolio& bids) = 0;
  // In place of bid(), at a gate whose results the desk states.
  virtual void skip(const Gate& /*gate*/, const Situation& /*now*/) {}
  virtual Dispatch dispatch(const Situation& now, const StepView& seen) = 0;

  // The bids so far, as the command `bid` prints them.
  virtual Bid report() const = 0;
  // After the last step: books the forecasts that it rested on, and returns the profit and gap of its plan.
  virtual SolveSummary record(DayBook& book) const {
    const Bid bid = report();
    for (const char* column : {"planned_price", "forecast_mw"})
      book.put(column, values_of(bid.basis.at(column).list(), &Value::number));
    return bid.summary;
  }
  // After the day, for a method that remembers: returns what later days should know.
  virtual Memory learn(const Memory& /*so_far*/, const Rerun& /*rerun*/) const { return {}; }
};

// The future, which only a yardstick is given.
struct Hindsight {
  const RealDay& real;
  DayStart start;
};

// One [policy.NAME] table: how to make each day's policy, and what the simulator must know about it.
struct Method {
  using Causal = std::function<std::unique_ptr<Policy>(const Briefing&)>;
  using Clairvoyant = std::function<std::unique_ptr<Policy>(const Briefing&, const Hindsight&)>;

  std::variant<Causal, Clairvoyant> make;
  std::set<MarketKind> serves{MarketKind::day_ahead};  // at the gates of other markets the plant bids nothing
  SeriesNeeds series;
  LeftOut left_out;
  std::shared_ptr<const MarketDesign> own_design;     // where its markets or its sources are not all of the scheme's
  std::string bid_file;                               // of the user's own bids, as the case names it
  std::function<void(const MarketData&)> check_bids;  // throws InputError if any of them break the markets' rules
  std::function<std::vector<PricedBid>(const MarketData&, Day)> given_bids;
  // Notes what its own forecasts would lack at gate closure.
  std::function<void(const Forecaster&, const KnownData&, Day, MissingData&)> check_history;
  std::function<void()> refuse;  // throws InputError, for a method that a case may name but cannot run
  double relative_cost = 1;      // of a day, as a multiple of a deterministic plan's time
  double serial_share = 1;       // of that time: what is left of it in a team of any size
  bool uses_seed = false;
  bool serves_desk = false;     // it can bid at any one gate, after any awards and from any state
  bool remembers = false;       // its days depend on the memory that earlier days left
  bool searches = true;         // a rule does not, and so has no gap that could be wide
  bool checks_own_end = false;  // it marks unmet terminal constraints itself, whatever the scheme's MissedEnd

  bool has_hindsight() const { return std::holds_alternative<Clairvoyant>(make); }
};

// Throws the error that says why a solve left no plan.
[[noreturn]] void fail_without_plan(const SolveSummary& summary);

}  // namespace hpp
