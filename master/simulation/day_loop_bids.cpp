#include <fmt/format.h>

#include "simulation/day_loop.h"

// The part of a day that the command `bid` plays.
namespace hpp {

size_t DayLoop::last_gate_of(const Desk& desk) const {
  size_t last = 0;
  if (!desk.gate) {
    const auto covers_day = [&](const Gate& gate) { return gate.end_step - gate.first_step == real_.steps.count; };
    while (last + 1 < gates_.size() && covers_day(gates_[last + 1].first)) ++last;
    return last;
  }
  const std::string_view name = to_string(*desk.gate);
  if (!method_.serves.contains(*desk.gate))
    throw InputError(fmt::format("--gate {0}: the policy takes no part in the market {0}", name));
  for (; last < gates_.size(); ++last) {
    const Gate& gate = gates_[last].first;
    if (gate.market == desk.gate && gate.time >= desk.at.value_or(gate.time)) return last;
  }
  throw InputError(fmt::format("--at: the day's last {} gate closed at {}", name,
                               real_.calendar.iso_text(gates_.back().first.time)));
}

void DayLoop::skip_gate(const Awards* awards) {
  const auto& [gate, market] = gates_[next_gate_++];
  if (!method_.serves.contains(gate.market)) return;
  policy_.skip(gate, situation_at(gate.time));
  if (awards) awards->enter(gate, real_, *market, portfolio_);
}

bool DayLoop::reach_gate(size_t target, const Desk& desk, const Deadline& deadline, std::vector<std::string>& notes) {
  DayBook unread(state_, real_.steps.hours());
  bool is_cut_short = false;
  const auto is_late = [&] { return is_cut_short = deadline.passed(); };
  bool made_own_trades = false;
  for (;;) {
    const Gate& gate = gates_[next_gate_].first;
    for (; step_ < real_.steps.count && real_.steps[step_].start < gate.time; ++step_) {
      if (!is_late()) deliver_step(unread);
    }
    if (next_gate_ == target) break;
    const bool is_trade = gate.market == MarketKind::intraday;
    if (desk.awards && desk.awards->settles(gate)) {
      skip_gate(&*desk.awards);
    } else if (is_trade && is_late()) {
      skip_gate(nullptr);
    } else if (pass_gate()) {
      made_own_trades = made_own_trades || is_trade;
    } else {
      return false;
    }
  }
  if (made_own_trades) {
    notes.emplace_back(
        "The day's earlier intraday trades were taken to be those that this policy would have made. To state your own, "
        "list them in the file of --awarded.");
  }
  if (is_cut_short)
    notes.emplace_back(
        "The time limit cut the replay of the day so far short, so the plant was taken to be idle from then on.");
  if (step_ > 0 && !desk.readings.battery_mwh && state_.plant.battery.energy_mwh > 0) {
    notes.push_back(
        fmt::format("The battery was taken to hold {:.3f} MWh, from a replay of the day so far. State its level with "
                    "--battery-mwh.",
                    state_.plant.battery.start_mwh()));
  }
  return true;
}

Bid DayLoop::bid(const Desk& desk, const Deadline& deadline) {
  const size_t target = last_gate_of(desk);
  const Gate gate = gates_[target].first;
  if (desk.awards) desk.awards->refuse_unserved(gate.market, method_.serves);
  const Plant planned = state_.plant;
  const DayStart read = desk.readings.applied_to(state_, planned);  // this refuses bad readings before any solving
  if (gate.time <= real_.steps.start) state_ = read;
  std::vector<std::string> notes;
  const bool is_reached = reach_gate(target, desk, deadline, notes);
  const size_t earlier_bids = portfolio_.priced.size();
  state_ = desk.readings.applied_to(state_, planned);
  if (is_reached) pass_gate();

  Bid bid = policy_.report();
  const auto is_open = [](const PricedBid& one) {
    return one.market < BidMarket::day_ahead && is_missing(one.accepted_mw);
  };
  if (std::ranges::any_of(std::span(portfolio_.priced).first(earlier_bids), is_open)) {
    notes.emplace_back(
        "The data lack a capacity auction's result, so the later bids assume that it goes as planned. Once it is out, "
        "give it with --gate and --awarded, or add its prices to the data.");
  }
  bid.assumptions.insert(bid.assumptions.end(), notes.begin(), notes.end());
  if (bid.priced && gate.market != MarketKind::intraday)
    bid.priced->assign(portfolio_.priced.begin() + static_cast<std::ptrdiff_t>(desk.gate ? earlier_bids : 0),
                       portfolio_.priced.end());
  return bid;
}

}  // namespace hpp
