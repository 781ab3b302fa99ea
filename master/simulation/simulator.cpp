#include "simulation/simulator.h"

#include "dispatch/hydrogen_measure.h"
#include "settlement/availability_series.h"
#include "support/error.h"

namespace hpp {

void fail_without_plan(const SolveSummary& summary) {
  if (summary.status == SolveStatus::infeasible)
    throw InfeasibleError("no plan can be delivered in every outcome that the policy considers");
  throw SolverError("no deliverable plan was found within the limits; raise solver.effort");
}

// One policy's way through one day.
class Simulator::DayLoop {
 public:
  DayLoop(const Simulator& owner, const Past& past, const RealDay& real, Policy& policy)
      : owner_(owner),
        design_(owner.design_),
        method_(owner.method_),
        past_(past),
        real_(real),
        policy_(policy),
        state_(owner.own_start({past.plant_at_gate(owner.setup().plant)})),
        portfolio_(real.steps.count) {
    for (const std::unique_ptr<Market>& market : design_.markets) {
      for (const Gate& gate : market->gates(real.calendar, real.day)) gates_.emplace_back(gate, market.get());
    }
    std::ranges::stable_sort(gates_, {}, [](const auto& entry) { return entry.first.time; });
  }

  // Passes the leading gates, which take bids for the whole day.
  void bid_for_whole_day() {
    const auto covers_day = [&](const Gate& gate) { return gate.end_step - gate.first_step == real_.steps.count; };
    while (next_gate_ < gates_.size() && covers_day(gates_[next_gate_].first) && pass_gate()) continue;
  }

  DayResult run() {
    pass_gates_until(real_.steps.start - 1);
    // Asking for yesterday's end may have to wait for another team, so it comes as late as it can.
    const DayStart start = owner_.own_start(past_.start(design_.forecaster.setup().plant));
    state_ = start;
    DayBook book(start, real_.steps.hours());
    for (; step_ < real_.steps.count; ++step_) {
      pass_gates_until(real_.steps[step_].start);
      deliver_step(book);
    }
    const SolveSummary planned = policy_.record(book);
    DayResult result = std::move(book).close(planned.objective, planned.gap);
    result.bids = portfolio_.priced;
    return result;
  }

  const Portfolio& portfolio() const { return portfolio_; }

 private:
  Situation situation_at(Time time) const {
    return {design_.forecaster.known_at(time, real_.data, real_.day, method_.has_hindsight()), state_, portfolio_,
            step_};
  }

  // Returns false if the policy has no plan.
  bool pass_gate() {
    const auto& [gate, market] = gates_[next_gate_++];
    Portfolio bids = portfolio_;
    bids.priced.clear();
    if (method_.serves.contains(gate.market) && !policy_.bid(gate, situation_at(gate.time), bids)) return false;
    market->clear(gate, real_, bids, portfolio_);
    return true;
  }

  void pass_gates_until(Time time) {
    while (next_gate_ < gates_.size() && gates_[next_gate_].first.time <= time) {
      if (!pass_gate()) fail_without_plan(policy_.report().summary);
    }
  }

  StepView observe() const {
    const ActualStep& actual = real_.actual[step_];
    StepView seen{.shares = actual.shares, .available_mw = actual.available_mw};
    for (const std::unique_ptr<Market>& market : design_.markets) market->add_duty(real_, step_, portfolio_, seen.duty);
    if (design_.rules.sight == Sight::whole_day) seen.whole_day = real_.actual;
    if (design_.rules.sight != Sight::generation) {
      seen.surplus_price = actual.surplus_price;
      seen.shortage_price = actual.shortage_price;
    }
    return seen;
  }

  void deliver_step(DayBook& book) {
    const StepView seen = observe();
    Delivery delivery{step_, portfolio_, seen.duty, policy_.dispatch(situation_at(real_.steps[step_].start), seen)};
    DayStart available = state_;
    available.plant = real_.actual[step_].availability.applied_to(std::move(available.plant));
    for (const std::unique_ptr<Market>& market : design_.markets)
      market->respond(real_, available, delivery, portfolio_);
    if (design_.rules.keeps_availability) book_availability(real_.actual[step_].availability, state_.plant.grid, book);
    state_.drawn_mwh += state_.plant.battery.drawn_mwh(delivery.dispatch.assets.battery_mw, real_.steps.hours());
    state_ = after_step(std::move(state_), delivery.dispatch.assets);
    if (step_ + 1 == real_.steps.count && !method_.checks_own_end) check_terminal_constraints(delivery.dispatch, book);
    for (const std::unique_ptr<Market>& market : design_.markets) market->settle(real_, delivery, book);
    book.end_step(delivery.dispatch.assets, delivery.dispatch.violation, real_.actual[step_]);
  }

  void check_terminal_constraints(Dispatch& last, DayBook& book) const {
    const Plant& ended = state_.plant;
    const MissedEnd rule = design_.rules.missed_end;
    if (rule == MissedEnd::violation) {
      if (misses_terminal_constraint(ended)) last.violation = true;
    } else if (rule == MissedEnd::reported) {
      book.count("end_shortfall_mwh", std::max(0.0, ended.battery.end_mwh() - last.assets.battery_mwh));
    } else if (design_.forecaster.setup().plant.tracks_hydrogen()) {
      const double owed_kg = ended.electrolyzer->daily_minimum_kg;
      book.count("hydrogen_missing_kg", owed_kg > kHydrogenToleranceKg ? owed_kg : 0);
      if (owed_kg > kHydrogenToleranceKg) last.violation = true;
    }
  }

  const Simulator& owner_;
  const MarketDesign& design_;
  const Method& method_;
  const Past& past_;
  const RealDay& real_;
  Policy& policy_;
  std::vector<std::pair<Gate, const Market*>> gates_;  // in time order
  size_t next_gate_ = 0;
  int step_ = 0;
  DayStart state_;
  Portfolio portfolio_;
};

DayStart Simulator::own_start(DayStart start) const {
  start.plant = start.plant.without(method_.left_out);
  if (method_.left_out.electrolyzer) start.electrolyzer.reset();
  start.refill_surcharge_eur_per_mwh = design_.rules.refill_surcharge_eur_per_mwh;
  return start;
}

std::unique_ptr<Policy> Simulator::make_policy(const DayTask& task, const RealDay& real) const {
  Briefing briefing{design_, task.day, task.options, task.team, [&past = task.past] { return past.memory_at_gate(); }};
  if (method_.given_bids) briefing.given_bids = method_.given_bids(task.data, task.day);
  if (!method_.has_hindsight()) return std::get<Method::Causal>(method_.make)(briefing);
  return std::get<Method::Clairvoyant>(method_.make)(briefing, {real, own_start(task.past.start(setup().plant))});
}

DayResult Simulator::run_day(const DayTask& task) const {
  if (const std::optional<std::string> reason = lacks(task.data, task.day)) throw InputError(*reason);
  MissingData none;
  const RealDay real = real_day(task.data, task.day, none);
  const auto play = [&](Policy& policy) { return DayLoop(*this, task.past, real, policy).run(); };
  const std::unique_ptr<Policy> policy = make_policy(task, real);
  DayResult result = play(*policy);
  mark_left_out(method_.left_out, result.totals);
  if (method_.left_out.battery) result.end.battery_mwh.reset();
  if (!method_.searches) result.totals.erase("wide_gap");
  if (method_.remembers) {
    const auto profit_eur = [&](Policy& other) { return play(other).totals.at("profit_eur"); };
    result.memory = policy->learn(task.past.memory_at_midnight(), profit_eur);
  }
  return result;
}

Bid Simulator::bid(const DayTask& task) const {
  if (method_.check_bids) method_.check_bids(task.data);
  require_bid_inputs(task.data, task.day);
  MissingData unknown;  // a day that is bid for need not have happened yet
  const RealDay real = real_day(task.data, task.day, unknown);
  const std::unique_ptr<Policy> policy = make_policy(task, real);
  DayLoop gates(*this, task.past, real, *policy);
  gates.bid_for_whole_day();
  Bid bid = policy->report();
  if (bid.priced) bid.priced = gates.portfolio().priced;
  const auto is_open = [](const PricedBid& one) {
    return one.market != BidMarket::day_ahead && is_missing(one.accepted_mw);
  };
  if (std::ranges::any_of(gates.portfolio().priced, is_open)) {
    bid.assumptions.emplace_back(
        "The data lack a capacity auction's result, so the later bids assume that it goes as planned. Add its prices, "
        "and bid again before the next gate.");
  }
  std::vector<std::string> notes = design_.forecaster.assumptions(method_.has_hindsight());
  note_availability(task.data, design_.rules.keeps_availability, notes);
  bid.assumptions.insert(bid.assumptions.begin(), notes.begin(), notes.end());
  return bid;
}

}  // namespace hpp
