#include <fmt/format.h>

#include <algorithm>

#include "backtest/stored_past.h"
#include "report/solve_report.h"
#include "settings/formats.h"
#include "shared_options.h"
#include "support/console.h"
#include "support/error.h"
#include "support/files.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr int kCsvDecimals = 6;

// The safest that there is.
const NamedPolicy& usual_policy(const Case& source) {
  const auto standing = [](const NamedPolicy& policy) {
    return policy.method == "robust" ? 0 : policy.method == "stochastic" ? 1 : policy.method == "perfect" ? 3 : 2;
  };
  return *std::ranges::min_element(source.policies, {}, standing);
}

struct BidReport {
  const NamedPolicy& policy;
  Day day;
  Bid bid;
  std::vector<std::string> times;
  std::vector<std::string> assumptions;
  Timing timing;
  int ranks = 1;
  std::string objective_name;
};

std::string objective_name_of(const Case& source, const BidReport& report) {
  if (!report.bid.objective_name.empty()) return report.bid.objective_name;
  if (report.bid.worst_case) return "worst-case profit";
  const Value* cvar = source.settings.at("policy").at(report.policy.name).find("cvar");
  return cvar && cvar->at("weight").number() > 0 ? "profit with CVaR" : "expected profit";
}

// The bids, what they rest on, and the worst outcome.
Value step_lists(const Bid& bid) {
  Value lists = bid.plan;
  if (bid.basis.is_table()) {
    for (const auto& [name, list] : bid.basis.table()) lists[name] = list;
  }
  if (bid.worst_outcome.is_table()) {
    for (const auto& [name, list] : bid.worst_outcome.table()) lists["worst_" + name] = list;
  }
  return lists;
}

std::string as_json(const BidReport& report) {
  Value json = solve_report(report.bid.summary, report.timing, report.ranks);
  json["day"] = to_string(report.day);
  json["policy"] = report.policy.name;
  json["time"] = report.times;
  json["plan"] = report.bid.plan;
  json["basis"] = report.bid.basis;
  if (!report.bid.worst_outcome.is_null()) json["worst_outcome"] = report.bid.worst_outcome;
  json["assumptions"] = report.assumptions;
  return to_json(json);
}

std::string summary_text(const BidReport& report) {
  std::string text = fmt::format("Bids for {} under policy {}\n", to_string(report.day), report.policy.name);
  for (const std::string& assumption : report.assumptions) text += assumption + '\n';
  return text + '\n' + solve_report_text(report.bid.summary, report.timing, report.ranks, report.objective_name);
}

void print_bid(const BidReport& report, const Arguments& arguments) {
  if (arguments.has("--json")) return print_result(as_json(report));
  const bool csv = arguments.has("--csv");
  csv ? print_note(summary_text(report)) : print_result(summary_text(report));
  if (report.bid.plan.is_null()) return;
  if (!csv) return print_result('\n' + aligned_table(step_rows("time", report.times, step_lists(report.bid))));
  std::string text;
  for (const Row& row : step_rows("time", report.times, step_lists(report.bid), kCsvDecimals))
    text += join(row, ",") + '\n';
  print_result(text);
}

int bid(const Arguments& arguments, const Context& context) {
  if (arguments.has("--json") && arguments.has("--csv")) throw InputError("choose one of --json and --csv");
  const Day day = arguments.setting("--day").day();
  const Case source = load_case(arguments);
  const NamedPolicy& policy =
      arguments.has("--policy") ? source.policy(arguments.text("--policy")) : usual_policy(source);
  const SolveOptions options = policy.options.started();  // reading the data counts towards a time limit
  const Calendar& calendar = source.setup.calendar;
  const LoadedData loaded = load_market_data(source.data, calendar);
  for (const std::string& warning : loaded.warnings) print_note("warning: " + warning);

  const StoredPast stored(source, policy, arguments.has("--after") ? arguments.text("--after") : "");
  const HandedPast past(source, day, [&](Day before) { return stored.left_before(before); });

  RankTeam team = context.team();
  BidReport report{policy, day, policy.runner->bid({loaded.data, day, options, team, past})};
  if (arguments.has("--save-problem") && report.bid.problem.is_null())
    throw InputError(fmt::format("--save-problem: the scheme {} has no day file", source.scheme_name));
  report.objective_name = objective_name_of(source, report);
  report.timing = team.take_timing(), report.ranks = team.size();
  const Steps steps = calendar.steps(day);
  for (int step = 0; step < steps.count; ++step) report.times.push_back(calendar.iso_text(steps[step].start));
  report.assumptions = report.bid.assumptions;
  if (source.plans_on_past(policy)) report.assumptions.push_back(stored.description(day));
  if (loaded.synthetic) report.assumptions.emplace_back("The data are synthetic.");
  print_bid(report, arguments);
  if (arguments.has("--save-problem")) replace_file(arguments.text("--save-problem"), to_json(report.bid.problem));
  return report.bid.plan.is_null() ? kExitFailed : kExitDone;
}

}  // namespace

Command bid_command() {
  return {"bid", "Plan one day's bids from what is known at gate closure, with all ranks as one team",
          with_solver_options(case_options(
              {{"--day", "DAY", "The day of delivery, as 2024-04-08", Option::required},
               {"--policy", "NAME", "Which of the case's policies (default: a robust one, else a stochastic one)"},
               {"--after", "DIR", "The backtest whose days an adaptive policy or a shrinking battery carries on from"},
               {"--json", "", "Print JSON"},
               {"--csv", "", "Print the bids as CSV, and the profit and gap on standard error"},
               {"--save-problem", "FILE", "Also write the day file, for `hppsolve solve`"}})),
          "hppsolve bid case.toml --day 2024-04-08 --policy robust --csv", bid};
}

}  // namespace hpp
