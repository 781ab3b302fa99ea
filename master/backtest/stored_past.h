#pragma once

#include "case/handover.h"
#include "journal/ledger.h"

namespace hpp {

// Reads the state that a policy's days handed over in a backtest, for a bid to start from. It takes no lock.
class StoredPast {
 public:
  // Without a folder there are no days. Throws InputError if the policy's plans have no use for the folder's days, or
  // if it holds none of this policy and plant.
  StoredPast(const Case& source, const NamedPolicy& named, const std::filesystem::path& folder);

  Handover left_before(Day day) const;
  // A sentence on the days that a bid for this one rests on.
  std::string description(Day day) const;

 private:
  std::optional<Day> last_before(Day day) const;

  Ledger ledger_;
  std::string policy_;
  std::vector<Day> days_;  // the policy's finished days
};

}  // namespace hpp
