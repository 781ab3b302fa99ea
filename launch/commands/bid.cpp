#include <fmt/format.h>

#include "commands/command.h"
#include "report/solve_report.h"
#include "settings/formats.h"
#include "support/console.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr int kCsvDecimals = 6;

// Joins the lists of the bids, the forecasts behind them, and the worst outcome.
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

Value priced_list(const api::BidResult& result) {
  Value::List list;
  for (const PricedBid& bid : *result.bid.priced) {
    const Row& row = result.priced_rows[list.size() + 1];
    list.emplace_back(
        Value::Table{{"market", row[0]}, {"time", row[1]}, {"end", row[2]}, {"price", bid.price}, {"mw", bid.mw}});
  }
  return list;
}

std::string bid_json(const api::BidResult& result, Day day, int ranks) {
  Value json = solve_report(result.bid.summary, result.timing, ranks);
  json["day"] = to_string(day);
  json["policy"] = result.policy;
  json["time"] = result.times;
  json["plan"] = result.bid.plan;
  if (result.bid.priced) json["bids"] = priced_list(result);
  json["basis"] = result.bid.basis;
  if (!result.bid.worst_outcome.is_null()) json["worst_outcome"] = result.bid.worst_outcome;
  json["assumptions"] = result.bid.assumptions;
  json["warnings"] = result.bid.warnings;
  return to_json(json);
}

std::string bid_summary(const api::BidResult& result, Day day, int ranks) {
  std::string text = fmt::format("Bids for {} under policy {}\n", to_string(day), result.policy);
  for (const std::string& assumption : result.bid.assumptions) text += assumption + '\n';
  return text + '\n' + solve_report_text(result.bid.summary, result.timing, ranks, result.bid.objective_name);
}

void print_bid(const api::BidResult& result, Day day, int ranks, const Arguments& arguments) {
  if (arguments.has("--json")) return print_result(bid_json(result, day, ranks));
  const bool csv = arguments.has("--csv");
  const auto print_summary = csv ? print_note : print_result;
  print_summary(bid_summary(result, day, ranks));
  if (result.bid.plan.is_null()) return;
  const std::vector<Row>& priced = result.priced_rows;
  if (!csv) {
    constexpr size_t kTextColumns = 3;
    print_result('\n' + aligned_table(step_rows("time", result.times, step_lists(result.bid))));
    if (!priced.empty()) print_result('\n' + aligned_table(priced, kTextColumns));
    return;
  }
  std::string text;
  for (const Row& row : priced.empty() ? step_rows("time", result.times, step_lists(result.bid), kCsvDecimals) : priced)
    text += join(row, ",") + '\n';
  print_result(text);
}

PlantReadings readings_of(const Arguments& arguments) {
  const auto amount = [&](const char* option) {
    return arguments.has(option) ? std::optional(arguments.setting(option).number({0})) : std::nullopt;
  };
  PlantReadings readings{
      amount("--battery-mwh"), amount("--drawn-mwh"), {}, amount("--stored-kg"), amount("--delivered-kg")};
  if (arguments.has("--electrolyzer"))
    readings.electrolyzer =
        static_cast<ElectrolyzerState>(arguments.setting("--electrolyzer").choice({"off", "standby", "on"}));
  return readings;
}

int bid(const Arguments& arguments, const api::Context& context) {
  if (arguments.has("--json") && arguments.has("--csv")) throw InputError("choose one of --json and --csv");
  api::BidRequest request{.source = case_file(arguments),
                          .day = arguments.setting("--day").day(),
                          .after = arguments.text_or_empty("--after"),
                          .log_search = arguments.has("--log"),
                          .at = arguments.text_or_empty("--at"),
                          .awarded = arguments.text_or_empty("--awarded"),
                          .readings = readings_of(arguments)};
  if (arguments.has("--gate"))
    request.gate =
        static_cast<MarketKind>(arguments.setting("--gate").choice({"fcr", "afrr", "day_ahead", "intraday"}));
  if (arguments.has("--policy")) request.policy = arguments.text("--policy");
  const api::BidResult result = api::bid(request, context);
  if (arguments.has("--save-problem") && result.bid.problem.is_null())
    throw InputError(result.scheme == "reserve"
                         ? R"(--save-problem: a day file cannot hold objective = "expected")"
                         : fmt::format("--save-problem: the scheme {} has no day file", result.scheme));
  print_bid(result, request.day, context.network.size(), arguments);
  if (arguments.has("--save-problem")) replace_file(arguments.text("--save-problem"), to_json(result.bid.problem));
  return result.bid.plan.is_null() ? kExitFailed : kExitDone;
}

}  // namespace

Command bid_command() {
  return {"bid", "Plan one day's bids from what is known at gate closure, with all ranks as one team",
          with_solver_options(case_options(
              {{"--day", "DAY", "The day of delivery, as 2024-04-08", Option::required},
               {"--policy", "NAME", "Which of the case's policies (default: a robust one, else a stochastic one)"},
               {"--gate", "NAME", "Bid at one gate of the portfolio scheme: fcr, afrr, day_ahead or intraday"},
               {"--awarded", "FILE", "What has cleared before that gate, in the layout of bids.csv"},
               {"--at", "TIME", "Make the next intraday trade from this time, as 14:30 or with date and offset"},
               {"--battery-mwh", "N", "The battery's level at that time, or at midnight for a gate on the day before"},
               {"--drawn-mwh", "N", "The energy drawn from its cells so far today, for a cycle limit"},
               {"--electrolyzer", "STATE", "The electrolyzer's state then: on, standby or off"},
               {"--stored-kg", "N", "The hydrogen in the tank then"},
               {"--delivered-kg", "N", "The hydrogen delivered so far today, for a daily minimum"},
               {"--after", "DIR", "The backtest whose days an adaptive policy or a shrinking battery carries on from"},
               {"--json", "", "Print JSON"},
               kLogOption,
               {"--csv", "", "Print the bids as CSV, and the profit and gap on standard error"},
               {"--save-problem", "FILE", "Also write the day file, for `hppsolve solve`"}})),
          "hppsolve bid case.toml --day 2024-04-08 --policy robust --csv", bid};
}

}  // namespace hpp
