#include <fmt/format.h>

#include "commands/command.h"
#include "report/data_report.h"
#include "series/files/formats/text.h"
#include "settings/formats.h"
#include "support/console.h"

namespace hpp {
namespace {

constexpr size_t kShownDays = 20;

// Each is the key of the same name in data.files. N stands for a number.
const std::vector<Option> kFileOptions{
    {"--timezone", "ZONE", "The zone of times that do not say theirs, such as Europe/Amsterdam or UTC"},
    {"--area", "NAME", "One of the file's areas, such as NL or DK1"},
    {"--auction", "N", "One of the file's auctions, by its sequence number"},
    {"--sheet", "NAME", "One of a workbook's sheets"},
    {"--columns", "SERIES=HEADING",
     "Read this column as that series, and no unnamed ones; may be repeated, and a series' columns are added up",
     Option::repeated},
    {"--scale", "SERIES=N", "Multiply a series by N, in place of converting its unit; may be repeated",
     Option::repeated},
    {"--wind-capacity-mw", "N", "The installed capacity that turns wind power into a share"},
    {"--solar-capacity-mw", "N", "The same for solar power"},
    {"--wind", "PART", "onshore, offshore or both (default)"},
    {"--where", "HEADING=LABEL", "Read only the rows with this label; may be repeated", Option::repeated},
    {"--sum-over", "HEADING", "Add up the rows that differ by this column, such as a turbine's name"},
    {"--afrr-up-procured-mw", "N", "The upward aFRR that was bought, which turns volumes into activated shares"},
    {"--afrr-down-procured-mw", "N", "The same for downward aFRR"},
    {"--fcr-procured-mw", "N", "The same for FCR"},
    {"--time-column", "HEADING", "The column of times"},
    {"--times", "MARK",
     "Whether a time marks its interval's start or end (default: as its heading says, or else start)"},
    {"--interval-minutes", "N", "How long each value holds (default: as the times are spaced)"},
    {"--date-order", "ORDER", "day_first or month_first"},
    {"--decimal", "MARK", "The decimal mark: . or ,"},
    {"--duplicates", "WHICH", "Of different values for one time: refuse (default), first or last"},
    {"--fill-gaps-minutes", "N", "Fill gaps of up to N minutes with the value before them"},
};

// A key that is given again makes a list, or else replaces the value.
void add_value(Value& place, Value value, bool makes_list) {
  if (place.is_null() || !makes_list) {
    place = std::move(value);
    return;
  }
  if (!place.is_list()) place = Value::List(1, place);
  place.list().push_back(std::move(value));
}

Value settings_of(const Arguments& arguments) {
  Value table = Value::Table();
  for (const Option& option : kFileOptions) {
    std::string key = option.name.substr(2);
    std::ranges::replace(key, '-', '_');
    const auto typed = [&](const std::string& text) {
      const std::optional<double> number = files::parse_number(text, '.');
      const bool numeric = option.value == "N" || option.value.ends_with("=N");
      return numeric && number && text.find(',') == std::string::npos ? Value(*number) : Value(text);
    };
    for (const std::string& text : arguments.texts(option.name)) {
      const size_t equals = text.find('=');
      if (option.use != Option::repeated) {
        table[key] = typed(text);
      } else if (equals != std::string::npos) {
        add_value(table[key][text.substr(0, equals)], typed(text.substr(equals + 1)), option.name != "--scale");
      } else {
        throw InputError(fmt::format("{} takes {}, not \"{}\"", option.name, option.value, text));
      }
    }
  }
  return table;
}

std::string days_text(const RunRecord& run) {
  std::string text = fmt::format("\nA backtest from {} to {} runs {} days and skips {}.\n", to_string(run.from),
                                 to_string(run.to), run.days().size(), run.skipped.size());
  for (size_t i = 0; i < std::min(run.skipped.size(), kShownDays); ++i) {
    text += fmt::format("  {}: {}\n", to_string(run.skipped[i].day), run.skipped[i].reason);
  }
  return run.skipped.size() > kShownDays ? text + fmt::format("  and {} more\n", run.skipped.size() - kShownDays)
                                         : text;
}

int init(const Arguments& arguments, const api::Context& /*context*/) {
  const std::vector<std::string> names = scheme_names();
  const std::string& scheme = names.at(arguments.has("--scheme") ? arguments.setting("--scheme").choice(names) : 0);
  print_result(fmt::format("Wrote {} and its synthetic data. Its first lines show the commands to try.\n",
                           api::init(arguments.text("DIR"), scheme).string()));
  return kExitDone;
}

int convert(const Arguments& arguments, const api::Context& context) {
  const files::FileOptions options = files::read_file_options(Setting(settings_of(arguments), "command line"), {});
  const files::DataFile file = api::convert(arguments.text("FILE"), options, context.log);
  print_result((file.synthetic ? std::string(files::kSyntheticMark) + '\n' : "") + files::clean_text(file.series));
  return kExitDone;
}

int check(const Arguments& arguments, const api::Context& /*context*/) {
  const api::CaseFile source = case_file(arguments);
  if (arguments.has("--settings")) {
    print_result(to_json(api::load_case(source.path, source.overrides).settings));
    return kExitDone;
  }
  const api::CheckResult result = api::check(source);
  std::string text = data_report_text(result.loaded, result.calendar) + result.coverage;
  if (!result.loaded.warnings.empty()) text += '\n';
  for (const std::string& warning : result.loaded.warnings) text += "warning: " + warning + '\n';
  print_result(text);  // first, as it explains a refusal
  if (!result.run) throw InputError(result.refusal);
  print_result(days_text(*result.run));
  return kExitDone;
}

}  // namespace

Command init_command() {
  return {"init",
          "Write a commented case file and synthetic data to start from",
          {{"DIR", "", "The folder, which is made if need be; no file in it is overwritten", Option::required},
           {"--scheme", "NAME", "The trading scheme (default: reserve)"}},
          "hppsolve init example",
          init};
}

Command convert_command() {
  std::vector<Option> options{{"FILE", "", "CSV, JSON, XML, .xlsx, .zip or .gz, as downloaded", Option::required}};
  options.insert(options.end(), kFileOptions.begin(), kFileOptions.end());
  return {"convert", "Print a downloaded file as a clean data file, with times in UTC", options,
          "hppsolve convert Elspotprices.csv --area DK1 > prices.csv", convert};
}

Command check_command() {
  return {"check", "Show what a case's data were read as, their gaps, and the days that a backtest would skip",
          case_options({{"--settings", "", "Read no data; print the case with its overrides and defaults, as JSON"}}),
          "hppsolve check case.toml", check};
}

}  // namespace hpp
