#include "simulation/day_loop.h"

#include "dispatch/hydrogen_measure.h"
#include "settlement/availability_series.h"

namespace hpp {

DayLoop::DayLoop(const MarketDesign& design, const Method& method, const RealDay& real, Policy& policy,
                 DayStart planned)
    : design_(design),
      method_(method),
      real_(real),
      policy_(policy),
      state_(std::move(planned)),
      portfolio_(real.steps.count) {
  for (const std::unique_ptr<Market>& market : design_.markets) {
    for (const Gate& gate : market->gates(real.calendar, real.day)) gates_.emplace_back(gate, market.get());
  }
  std::ranges::stable_sort(gates_, {}, [](const auto& entry) { return entry.first.time; });
}

DayResult DayLoop::run(const std::function<DayStart()>& start) {
  pass_gates_until(real_.steps.start - 1);
  state_ = start();
  DayBook book(state_, real_.steps.hours());
  for (; step_ < real_.steps.count; ++step_) {
    pass_gates_until(real_.steps[step_].start);
    deliver_step(book);
  }
  const SolveSummary planned = policy_.record(book);
  DayResult result = std::move(book).close(planned.objective, planned.gap);
  result.bids = portfolio_.priced;
  return result;
}

Situation DayLoop::situation_at(Time time) const {
  return {design_.forecaster.known_at(time, real_.data, real_.day, method_.has_hindsight()), state_, portfolio_, step_};
}

bool DayLoop::pass_gate() {
  const auto& [gate, market] = gates_[next_gate_++];
  Portfolio bids = portfolio_;
  bids.priced.clear();
  if (method_.serves.contains(gate.market) && !policy_.bid(gate, situation_at(gate.time), bids)) return false;
  market->clear(gate, real_, bids, portfolio_);
  return true;
}

void DayLoop::pass_gates_until(Time time) {
  while (next_gate_ < gates_.size() && gates_[next_gate_].first.time <= time) {
    if (!pass_gate()) fail_without_plan(policy_.report().summary);
  }
}

StepView DayLoop::observe() const {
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

void DayLoop::deliver_step(DayBook& book) {
  const StepView seen = observe();
  Delivery delivery{step_, portfolio_, seen.duty, policy_.dispatch(situation_at(real_.steps[step_].start), seen)};
  DayStart available = state_;
  available.plant = real_.actual[step_].availability.applied_to(std::move(available.plant));
  for (const std::unique_ptr<Market>& market : design_.markets) market->respond(real_, available, delivery, portfolio_);
  if (design_.rules.keeps_availability) book_availability(real_.actual[step_].availability, state_.plant.grid, book);
  state_.drawn_mwh += state_.plant.battery.drawn_mwh(delivery.dispatch.assets.battery_mw, real_.steps.hours());
  state_ = after_step(std::move(state_), delivery.dispatch.assets);
  if (step_ + 1 == real_.steps.count && !method_.checks_own_end) check_terminal_constraints(delivery.dispatch, book);
  for (const std::unique_ptr<Market>& market : design_.markets) market->settle(real_, delivery, book);
  book.end_step(delivery.dispatch.assets, delivery.dispatch.violation, real_.actual[step_]);
}

void DayLoop::check_terminal_constraints(Dispatch& last, DayBook& book) const {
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

}  // namespace hpp
