#pragma once

#include <filesystem>

#include "economics/ageing.h"
#include "economics/economics.h"
#include "series/files/case_data.h"
#include "simulation/scheme.h"

namespace hpp {

inline constexpr int kMaxPolicies = 1000;
inline constexpr int kMaxSpanDays = 40'000;

struct NamedPolicy {
  std::string name;
  std::string method;
  SolveOptions options;
  std::unique_ptr<DayRunner> runner;
};

// What the results mean for the plant's owner. No scheme sees it.
struct Ownership {
  std::optional<Ageing> ageing;
  std::optional<Economics> economics;
};

// A case file, checked.
struct Case {
  std::string file;
  Setup setup;
  Ownership ownership;
  DataSettings data;
  std::optional<Day> from;  // of the backtest
  std::optional<Day> to;
  bool carry_over = false;
  std::string benchmark;  // the policy that the others are measured against
  std::string scheme_name;
  std::unique_ptr<Scheme> scheme;
  std::vector<NamedPolicy> policies;  // by name
  Value given_settings;
  Value settings;  // with the defaults

  // Throws InputError for a name that the case lacks.
  const NamedPolicy& policy(const std::string& name) const;

  bool shrinks() const { return ownership.ageing && ownership.ageing->shrink; }
  bool follows_battery() const { return setup.plant.battery.energy_mwh > 0 && (carry_over || ownership.ageing); }
  // Whether the policy's plans depend on its earlier days, and whether its days do at all.
  bool plans_on_past(const NamedPolicy& named) const { return shrinks() || named.runner->remembers(); }
  bool chains_days(const NamedPolicy& named) const { return carry_over || plans_on_past(named); }
};

// Reads no file: other ranks call it with rank 0's `given_settings`. Paths are relative to `file`. Throws InputError.
Case read_case(Value settings, const std::filesystem::path& file);
// `overrides` are the KEY=VALUE of --set.
Case load_case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});
// These two read the settings that a journal stores.
Ownership stored_ownership(const Value& settings);
Setup stored_setup(const Value& settings);

}  // namespace hpp
