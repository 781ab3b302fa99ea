#include "report/result_files.h"

#include <fmt/format.h>

#include <fstream>
#include <numeric>

#include "report/backtest_page.h"
#include "report/bid_rows.h"
#include "settings/formats.h"
#include "support/tables.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr int kSummaryFormat = 1;
constexpr std::string_view kSteps = "steps.csv";
constexpr std::string_view kDays = "days.csv";
constexpr std::string_view kBids = "bids.csv";
constexpr std::string_view kSummary = "summary.json";

std::string header(std::string first_names, const std::vector<Column>& columns) {
  for (const Column& column : columns) first_names += ',' + csv_text(column.name);
  return first_names + '\n';
}

std::string cell(const Column& column, double value) {
  if (column.labels.empty() || is_missing(value)) return decimal_text(value, column.decimals);
  return csv_text(column.labels.at(static_cast<size_t>(value)));
}

std::string day_row(const DayRecord& record, const std::vector<Column>& columns) {
  std::string row = csv_text(record.heading.policy) + ',' + to_string(record.heading.day);
  for (const Column& column : columns) {
    const auto total = record.result.totals.find(column.name);
    row += ',' + cell(column, total == record.result.totals.end() ? kMissing : total->second);
  }
  return row + '\n';
}

std::string step_rows(const DayRecord& record, const std::vector<Column>& columns, const Calendar& calendar) {
  const Steps steps = calendar.steps(record.heading.day);
  std::string rows;
  for (int step = 0; step < steps.count; ++step) {
    rows += csv_text(record.heading.policy) + ',' + calendar.iso_text(steps[step].start);
    for (const Column& column : columns) {
      const auto values = record.result.steps.find(column.name);
      rows += ',' + cell(column, values == record.result.steps.end() ? kMissing : values->second.at(step));
    }
    rows += '\n';
  }
  return rows;
}

std::string bid_header() { return fmt::format("policy,{},accepted_mw,paid_price\n", join(bid_headings(), ",")); }

std::string bid_rows(const DayRecord& record, const Calendar& calendar) {
  std::string rows;
  for (const PricedBid& bid : record.result.bids) {
    rows += fmt::format("{},{},{},{}\n", csv_text(record.heading.policy), join(bid_cells(bid, calendar), ","),
                        decimal_text(bid.accepted_mw, kBidDecimals), decimal_text(bid.paid_price, kBidDecimals));
  }
  return rows;
}

Value to_value(const PolicySummary& policy) {
  const Metrics& metrics = policy.metrics;
  Value table = Value::Table{{"days", policy.profits.size()}};
  for (const char* total : {"profit_eur", "first_stage_eur", "second_stage_eur", "violations", "generated_mwh",
                            "curtailed_mwh", "imbalance_mwh", "battery_cycles"})
    table[total] = policy.profits.empty() ? 0 : rounded(policy.sum(total));
  const double gap_sum = std::accumulate(policy.gaps.begin(), policy.gaps.end(), 0.0);
  for (const auto& [name, number] : {std::pair{"mean_daily_eur", metrics.mean_daily_eur},
                                     {"volatility_eur", metrics.volatility_eur},
                                     {"sharpe", metrics.sharpe},
                                     {"information_ratio", metrics.information_ratio},
                                     {"worst_day_eur", metrics.worst_day_eur},
                                     {"profitable_share", metrics.profitable_share},
                                     {"mean_gap", policy.gaps.empty() ? kMissing : gap_sum / policy.gaps.size()},
                                     {"worst_gap", policy.worst_gap()},
                                     {"wide_gap_days", policy.sum("wide_gap")}})
    table[name] = rounded(number);
  table["lead"] = to_value(policy.lead);
  table["share_of_perfect"] = rounded(policy.share_of_perfect);
  table["eur_per_mw_year"] = Value::Table();
  for (const auto& [source, eur] : policy.yields) table["eur_per_mw_year"][source] = rounded(eur, 2);
  put_owner_figures(policy.owner, table);
  return table;
}

Value to_value(const Summary& summary, const RunRecord& run) {
  Value::Table policies;
  for (const PolicySummary& policy : summary.policies) policies.push_back({policy.name, to_value(policy)});
  return Value::Table{{"format", kSummaryFormat},
                      {"version", run.version},
                      {"complete", summary.remaining == 0},
                      {"remaining", summary.remaining},
                      {"from", to_string(run.from)},
                      {"to", to_string(run.to)},
                      {"benchmark", summary.benchmark},
                      {"perfect", summary.perfect},
                      {"rated_mw", summary.rating.mw},
                      {"rated_by", summary.rating.of},
                      {"policies", policies},
                      {"skipped", to_value(run.skipped)},
                      {"failed", to_value(summary.failed)},
                      {"retried", to_value(summary.retried)},
                      {"warnings", summary.warnings},
                      {"economics_warnings", summary.economics_warnings},
                      {"notes", summary.notes},
                      {"assumptions", run.assumptions},
                      {"data", run.data},
                      {"settings", run.settings}};
}

// Users keep bids of their own under this name too.
bool is_own_bid_file(const std::filesystem::path& path) {
  std::string first_line;
  return std::getline(std::ifstream(path), first_line) && first_line + '\n' == bid_header();
}

Value with_facts(Value overview, const RunFacts& facts) {
  overview["seconds"] = rounded(facts.seconds);
  overview["ranks"] = facts.ranks;
  overview["team_size"] = facts.team_size;
  overview["timing"] = to_value(facts.timing);
  return overview;
}

}  // namespace

Summary write_result_files(const Ledger& ledger, const RunFacts& facts) {
  const std::filesystem::path folder = ledger.path().parent_path();
  const RunRecord& run = ledger.last_run();
  const Calendar calendar = run.calendar();
  ReplacedFile steps(folder / kSteps);
  ReplacedFile days(folder / kDays);
  ReplacedFile overview(folder / kSummary);
  ReplacedFile report(folder / kPageName);
  std::vector<ReplacedFile*> files{&steps, &days, &overview, &report};
  std::optional<ReplacedFile> bids;
  if (run.columns.has_bids) {
    files.push_back(&bids.emplace(folder / kBids));
    bids->write(bid_header());
  }
  BacktestPage page(run, report);
  steps.write(header("policy,time", run.columns.steps));
  days.write(header("policy,day", run.columns.days));
  Summary summary = summarise(ledger, [&](const DayRecord& record) {
    steps.write(step_rows(record, run.columns.steps, calendar));
    days.write(day_row(record, run.columns.days));
    if (bids) bids->write(bid_rows(record, calendar));
    page.add(record);
  });
  overview.write(to_json(with_facts(to_value(summary, run), facts)));
  page.finish(to_value(summary, run));
  for (ReplacedFile* file : files) file->stage();
  for (ReplacedFile* file : files) file->commit();
  return summary;
}

void write_report(const Ledger& ledger, ReplacedFile& report) {
  BacktestPage page(ledger.last_run(), report);
  const Summary summary = summarise(ledger, [&](const DayRecord& record) { page.add(record); });
  page.finish(to_value(summary, ledger.last_run()));
}

void remove_result_files(const std::filesystem::path& folder) {
  for (const std::string_view name : {kPageName, kSummary, kDays, kSteps}) std::filesystem::remove(folder / name);
  if (is_own_bid_file(folder / kBids)) std::filesystem::remove(folder / kBids);
}

}  // namespace hpp
