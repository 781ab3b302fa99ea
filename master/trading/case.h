#pragma once

#include <filesystem>

#include "series/data_files.h"
#include "trading/scheme.h"

namespace hpp {

inline constexpr int kMaxPolicies = 1000;
inline constexpr int kMaxSpanDays = 40'000;

struct NamedPolicy {
  std::string name;
  std::string method;
  SolveOptions options;
  std::unique_ptr<Policy> policy;
};

// A case file, checked.
struct Case {
  std::string file;
  Setup setup;
  DataSettings data;
  std::optional<Day> from;  // of the backtest
  std::optional<Day> to;
  std::string benchmark;  // the policy that the others are measured against
  std::string scheme_name;
  std::unique_ptr<Scheme> scheme;
  std::vector<NamedPolicy> policies;  // by name
  Value given_settings;
  Value settings;  // with the defaults

  // Throws InputError for a name that the case lacks.
  const NamedPolicy& policy(const std::string& name) const;
};

// Reads no file: other ranks call it with rank 0's `given_settings`. Paths are relative to `file`. Throws InputError.
Case read_case(Value settings, const std::filesystem::path& file);
// `overrides` are the KEY=VALUE of --set.
Case load_case(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

}  // namespace hpp
