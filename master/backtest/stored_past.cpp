#include "backtest/stored_past.h"

#include <fmt/format.h>

#include <algorithm>

#include "backtest/changes.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {

StoredPast::StoredPast(const Case& source, const NamedPolicy& named, const std::filesystem::path& folder)
    : ledger_(folder), policy_(named.name) {
  if (folder.empty()) return;
  const auto refusal = [&](const std::string& cause) {
    return InputError(fmt::format("--after {}: {}", folder.string(), cause));
  };
  if (!source.plans_on_past(named))
    throw refusal(fmt::format("the plans of policy \"{}\" do not depend on earlier days", policy_));
  ledger_.load();
  if (!ledger_.has_run()) throw refusal("holds no journal; name the --out folder of a backtest");
  for (const Day day : ledger_.last_run().days())
    if (const Ledger::Entry* entry = ledger_.find(policy_, day); entry && !entry->mark.empty()) days_.push_back(day);
  if (days_.empty()) throw refusal(fmt::format("holds no day that policy \"{}\" could carry on from", policy_));
  const auto decisive = [&](const Value& settings) {
    return Value::Table{{"plant", settings.at("plant")},
                        {"policy", Value::Table{{policy_, settings.at("policy").at(policy_)}}}};
  };
  const std::vector<std::string> changes =
      changed_settings(decisive(ledger_.settings(ledger_.find(policy_, days_.back())->run)), decisive(source.settings));
  if (!changes.empty()) throw refusal("its days were run with other settings:\n  " + join(changes, "\n  "));
}

std::optional<Day> StoredPast::last_before(Day day) const {
  const auto later = std::ranges::lower_bound(days_, day);
  return later == days_.begin() ? std::nullopt : std::optional(later[-1]);
}

Handover StoredPast::left_before(Day day) const {
  const std::optional<Day> last = last_before(day);
  return last ? read_handover(ledger_.read(*ledger_.find(policy_, *last)).handover) : Handover();
}

std::string StoredPast::description(Day day) const {
  const std::optional<Day> last = last_before(day - 1);
  if (!last) return "The plan is that of a first day; --after names a backtest whose earlier days it should rest on.";
  return fmt::format("The plan rests on the backtest's days from {} to {}.", to_string(days_.front()),
                     to_string(*last));
}

}  // namespace hpp
