#pragma once

#include "journal/ledger.h"

namespace hpp {

// The days of one policy, where each depends on those before it. They are dealt in order, and end in order; several may
// be in progress, since a day waits only when it asks for its past. Skipped and failed days are passed over.
class Chain {
 public:
  // It covers the days of the ledger's last run. The ledger must outlive it.
  Chain(const Ledger& ledger, std::string policy);

  // The day to deal, if there is one now. There is none while a day in progress decides whether the next is reused.
  std::optional<Day> upcoming() const;
  bool all_dealt() const { return dealt_ == days_.size(); }
  size_t in_progress() const { return dealt_ - ended_; }
  void note_dealt() { ++dealt_; }
  // When the ledger has the end of the earliest day in progress.
  void note_ended();

  // Nothing while a day before `day` has yet to end.
  std::optional<Link> left_before(Day day) const;

 private:
  const Ledger::Entry* reusable(size_t index) const;
  void pass_reusable_days();

  const Ledger& ledger_;
  std::string policy_;
  std::vector<Day> days_;
  size_t ended_ = 0;
  size_t dealt_ = 0;
  std::string mark_{kFirstMark};  // of the last day that finished
};

}  // namespace hpp
