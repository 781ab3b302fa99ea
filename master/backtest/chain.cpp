#include "backtest/chain.h"

namespace hpp {

Chain::Chain(const Ledger& ledger, std::string policy)
    : ledger_(ledger), policy_(std::move(policy)), days_(ledger.last_run().days()) {
  pass_reusable_days();
}

const Ledger::Entry* Chain::reusable(size_t index) const {
  const Ledger::Entry* entry = ledger_.latest(policy_, days_[index]);
  return entry && entry->state == DayState::finished && entry->follows == mark_ ? entry : nullptr;
}

void Chain::pass_reusable_days() {
  for (; in_progress() == 0 && !all_assigned(); ended_ = ++assigned_) {
    const Ledger::Entry* entry = reusable(assigned_);
    if (!entry) return;
    mark_ = entry->mark;
  }
}

std::optional<Day> Chain::upcoming() const {
  return all_assigned() || reusable(assigned_) ? std::nullopt : std::optional(days_[assigned_]);
}

void Chain::note_ended() {
  if (const Ledger::Entry* entry = reusable(ended_++)) mark_ = entry->mark;
  pass_reusable_days();
}

std::optional<Link> Chain::left_before(Day day) const {
  if (ended_ < days_.size() && days_[ended_] < day) return std::nullopt;
  for (size_t i = ended_; i-- > 0;) {
    const Ledger::Entry& entry = *ledger_.latest(policy_, days_[i]);
    if (days_[i] < day && entry.state == DayState::finished) return Link{entry.mark, ledger_.read(entry).handover};
  }
  return Link();
}

}  // namespace hpp
