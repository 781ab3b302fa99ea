#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "commands/command.h"
#include "support/console.h"
#include "support/error.h"
#include "support/version.h"
#include "support/words.h"

namespace hpp {
namespace {

void declare(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary)->group("Commands");
  parser.footer("Example:\n  " + command.example);
  for (const Option& option : command.options) {
    if (option.name.starts_with("--") && option.value.empty()) {
      parser.add_flag(option.name)->description(option.help)->disable_flag_override();
      continue;
    }
    CLI::Option& added = *parser.add_option(option.name)->description(option.help)->type_name(option.value);
    added.required(option.use == Option::required);
    if (option.use == Option::repeated) added.take_all();
  }
}

template <class Named>
std::vector<std::string> names_of(const std::vector<Named>& entries) {
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Named& entry : entries) names.push_back(entry.name);
  return names;
}

// An unknown word is named first, since it is often the reason that something else is missing.
std::string explain(const CLI::App& app, const Command* command, const CLI::ParseError& error) {
  const std::vector<std::string> unknown = app.remaining(true);
  if (!command) {
    const std::vector<std::string> names = names_of(commands());
    if (unknown.empty()) return fmt::format("a command is needed: {}\nSee `hppsolve --help`.", join(names));
    return fmt::format("unknown command \"{}\"; {}", unknown.front(), suggest(unknown.front(), names));
  }
  std::string cause = error.what();
  if (!unknown.empty() && unknown.front().starts_with("-")) {
    const std::string name = unknown.front().substr(0, unknown.front().find('='));
    cause = fmt::format("unknown option {}; {}", name, suggest(name, names_of(command->options)));
  }
  return fmt::format("{}\nSee `hppsolve {} --help`.", cause, command->name);
}

}  // namespace

std::optional<Invocation> parse_command_line(int argc, const char* const* argv) {
  CLI::App app("Plans and backtests the market bids of hybrid power plants.", "hppsolve");
  app.set_version_flag("--version", fmt::format("hppsolve {}", version()), "Print the version and exit");
  app.require_subcommand(1);
  const std::vector<Command> all = commands();
  for (const Command& command : all) declare(app, command);
  app.footer(
      "Every command runs as one process, or under `mpirun -np N` or `srun`.\n"
      "Exit status: 0 done, 2 bad input, 1 anything else. `hppsolve COMMAND --help` lists a command's options.");
  const auto chosen = [&]() -> const Command* {
    for (const Command& command : all)
      if (app.got_subcommand(command.name)) return &command;
    return nullptr;
  };
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_result(text.str());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    throw InputError(explain(app, chosen(), error));
  }
  const Command& command = *chosen();
  std::map<std::string, std::vector<std::string>> given;
  for (const Option& option : command.options) {
    const CLI::Option& parsed = *app.get_subcommand(command.name)->get_option(option.name);
    if (parsed.count() > 0) given[option.name] = parsed.results();
  }
  return Invocation{command, Arguments(std::move(given))};
}

}  // namespace hpp
