#include "backtest/changes.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "settings/formats.h"
#include "support/error.h"
#include "support/words.h"

namespace hpp {
namespace {

void compare(const Value* before, const Value* now, const std::string& name, std::vector<std::string>& changes) {
  if (before && now ? *before == *now : now && now->line == Value::kDefaulted) return;
  if (!before || !now || !before->is_table() || !now->is_table()) {
    const auto show = [](const Value* value) { return value ? to_json_line(*value) : "not set"; };
    changes.push_back(fmt::format("{} was {:.200} and is now {:.200}", name, show(before), show(now)));
    return;
  }
  std::set<std::string> keys;
  for (const Value* side : {before, now})
    for (const Value::Member& member : side->table()) keys.insert(member.key);
  for (const std::string& key : keys)
    compare(before->find(key), now->find(key), name.empty() ? key : fmt::format("{}.{}", name, key), changes);
}

// The settings that a policy's results depend on; with no policy, the shared ones. Data are compared elsewhere.
Value decisive(Value settings, const std::string* policy) {
  Value own = Value::Table();
  if (policy) own[*policy] = settings.at("policy").at(*policy);
  settings["policy"] = std::move(own);
  settings.erase("data");
  settings.erase("economics");
  for (const char* key : {"from", "to", "benchmark"}) settings["backtest"].erase(key);
  return settings;
}

[[noreturn]] void refuse(const Ledger& ledger, const std::string& cause) {
  throw InputError(fmt::format("{}: {}\nUndo the change, choose another --out, or start over with --fresh.",
                               ledger.path().parent_path().string(), cause));
}

void refuse_changed_settings(const Ledger& ledger, const RunRecord& run) {
  std::set<std::string> changes;
  for (const auto& [policy, days] : ledger.entries()) {
    const std::string* in_use = std::ranges::binary_search(run.policies, policy) ? &policy : nullptr;
    std::set<int> runs;
    for (const auto& [day, entry] : days)
      if (entry.state == DayState::finished) runs.insert(entry.run);
    for (const int earlier : runs)
      for (std::string& change :
           changed_settings(decisive(ledger.settings(earlier), in_use), decisive(run.settings, in_use)))
        changes.insert(std::move(change));
  }
  if (!changes.empty())
    refuse(ledger,
           "holds days that were run with other settings:\n  " + join({changes.begin(), changes.end()}, "\n  "));
}

void refuse_changed_data(const Ledger& ledger, const RunRecord& run, const Case& study, const MarketData& data) {
  std::set<Day> days;
  std::set<std::string> series;
  for (const std::string& name : run.policies) {
    for (Day day = run.from; day <= run.to; ++day) {
      const Ledger::Entry* entry = ledger.latest(name, day);
      if (!entry || entry->state != DayState::finished) continue;
      Fingerprint before = ledger.read(*entry).fingerprint;
      Fingerprint now = study.policy(name).runner->fingerprint(data, day);
      if (before == now) continue;
      days.insert(day);
      for (const auto& [key, hash] : before) now.try_emplace(key);
      for (const auto& [key, hash] : now)
        if (before[key] != hash) series.insert(key);
    }
  }
  if (days.empty()) return;
  refuse(ledger,
         fmt::format("the data have changed for {} finished day{}, from {} on: {}", days.size(),
                     days.size() == 1 ? "" : "s", to_string(*days.begin()), join({series.begin(), series.end()})));
}

}  // namespace

std::vector<std::string> changed_settings(const Value& before, const Value& now) {
  std::vector<std::string> changes;
  compare(&before, &now, "", changes);
  return changes;
}

void refuse_changes(const Ledger& ledger, const RunRecord& run, const Case& study, const MarketData& data) {
  refuse_changed_settings(ledger, run);
  refuse_changed_data(ledger, run, study, data);
}

}  // namespace hpp
