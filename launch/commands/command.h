#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "api/api.h"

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
  std::string text_or_empty(const std::string& name) const { return has(name) ? text(name) : ""; }
  std::vector<std::string> texts(const std::string& name) const;
  // The option as a Setting, to be read with number(), integer(), day() or choice().
  Setting setting(const std::string& name) const;
  std::optional<double> seconds(const std::string& name) const;  // 90, 90s, 45m, 1h30m, 2d or 1:30:00

 private:
  std::map<std::string, std::vector<std::string>> given_;
};

// A command reads its options, calls the API, and prints. It runs on rank 0 alone.
struct Command {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::string example;
  int (*run)(const Arguments& arguments, const api::Context& context);  // returns the exit status
};

}  // namespace cli

Command init_command();
Command convert_command();
Command check_command();
Command backtest_command();
Command sweep_command();
Command report_command();
Command bid_command();
Command solve_command();
std::vector<Command> commands();  // all of them, in the order of --help

struct Invocation {
  Command command;
  Arguments arguments;
};

// Answers --help and --version itself, and then returns nothing. Throws InputError.
std::optional<Invocation> parse_command_line(int argc, const char* const* argv);

inline const Option kLogOption{"--log", "", "Print the solver's progress table on standard error"};

// Lists CASE and --set, followed by `own`.
std::vector<Option> case_options(const std::vector<Option>& own = {});
// Lists `own`, followed by --gap, --time-limit, --method and --effort.
std::vector<Option> with_solver_options(std::vector<Option> own);

// CASE, with the overrides of --set and of whichever of --from, --to and the solver's options were given.
api::CaseFile case_file(const Arguments& arguments);
SolveOptions solve_options(const Arguments& arguments);

}  // namespace hpp
