#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "messaging/rank_team.h"
#include "settings/setting.h"

namespace hpp {
// Keeps these everyday names apart from those of other layers.
inline namespace cli {

inline constexpr int kExitDone = 0;
inline constexpr int kExitFailed = 1;
inline constexpr int kExitBadInput = 2;

struct Option {
  enum Use { optional, required, repeated };

  std::string name;   // "--out", or "CASE" for a positional argument
  std::string value;  // "DIR"; empty for a flag and for a positional argument
  std::string help;
  Use use = optional;
};

// What the user typed, by option name. Bad values throw InputError.
class Arguments {
 public:
  explicit Arguments(std::map<std::string, std::vector<std::string>> given) : given_(std::move(given)) {}

  bool has(const std::string& name) const { return given_.contains(name); }
  const std::string& text(const std::string& name) const { return given_.at(name).back(); }
  std::vector<std::string> texts(const std::string& name) const;
  // For number(), integer(), day() and choice(). It is absent when the option is.
  Setting setting(const std::string& name) const;
  std::optional<double> seconds(const std::string& name) const;  // 90, 90s, 45m, 1h30m, 2d or 1:30:00

 private:
  std::map<std::string, std::vector<std::string>> given_;
};

// A command runs on rank 0 alone, while the other ranks wait for work.
struct Context {
  Network& network;
  ServiceFactory services;

  RankTeam team() const { return {network, network.size(), services}; }  // all ranks
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::string example;
  int (*run)(const Arguments& arguments, const Context& context);  // returns the exit status
};

}  // namespace cli

// In the order of --help.
std::vector<Command> commands();

}  // namespace hpp
