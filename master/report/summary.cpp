#include "report/summary.h"

#include <fmt/format.h>

#include "support/values_of.h"
#include "support/words.h"

namespace hpp {
namespace {

constexpr size_t kDaysShown = 5;

void add_day(PolicySummary& policy, const DayRecord& record) {
  for (const auto& [name, total] : record.result.totals) {
    if (is_missing(total)) continue;
    policy.sums[name] += total;
    if (name == "profit_eur") policy.profits[record.heading.day] = total;
    if (name == "gap") policy.gaps.push_back(total);
  }
}

void add_metrics(Summary& summary, const RunRecord& run) {
  const std::string& wanted = run.settings.at("backtest").at("benchmark").text();
  const auto benchmark = std::ranges::find(summary.policies, wanted, &PolicySummary::name);
  const DailyProfits none;
  summary.benchmark = wanted;
  const DailyProfits& benchmark_profits = benchmark == summary.policies.end() ? none : benchmark->profits;
  for (PolicySummary& policy : summary.policies) {
    policy.metrics = measure(policy.profits, benchmark_profits);
    policy.lead = lead_over(policy.profits, benchmark_profits);
  }
}

void add_yields(Summary& summary, const RunRecord& run) {
  Yardstick perfect;
  for (const PolicySummary& policy : summary.policies) {
    if (run.has_hindsight(policy.name)) perfect.offer(policy.name, policy.profits);
  }
  summary.perfect = perfect.name();
  summary.rating = rating_of(stored_setup(run.settings));
  for (PolicySummary& policy : summary.policies) {
    policy.share_of_perfect = perfect.share(policy.profits);
    policy.yields = yearly_yields(run.columns.days, policy.sums, policy.profits.size(), summary.rating);
  }
}

void add_owner_figures(Summary& summary, const RunRecord& run, const std::vector<OwnerBook>& books) {
  std::vector<OwnedPolicy> policies;
  for (size_t i = 0; i < books.size(); ++i)
    policies.push_back({run.policies[i], run.has_hindsight(run.policies[i]), &books[i]});
  const std::vector<OwnerFigures> owners =
      owner_figures(policies, common_days(values_of(policies, &OwnedPolicy::book)));
  for (size_t i = 0; i < owners.size(); ++i) summary.policies[i].owner = owners[i];
  summary.economics_warnings = economics_warnings(owners);
  summary.notes = owner_notes(owners);
}

void add_warnings(Summary& summary) {
  double wide_gap_days = 0;
  for (const PolicySummary& policy : summary.policies) {
    if (policy.sums.contains("wide_gap")) wide_gap_days += policy.sum("wide_gap");
  }
  summary.warnings = gap_warnings(wide_gap_days);
}

// A column for each market in which some policy earned or paid anything, and one for all costs.
std::string yields_text(const Summary& summary) {
  Row headings{"policy"};
  for (const char* market : kIncomeNames) {
    const auto takes_part = [&](const PolicySummary& policy) {
      return std::abs(policy.sum(market + std::string("_eur"))) >= 1;
    };
    if (std::ranges::any_of(summary.policies, takes_part)) headings.emplace_back(market);
  }
  std::vector<Row> rows{headings};
  rows[0].insert(rows[0].end(), {"costs", "profit"});
  if (summary.perfect) rows[0].push_back("% of " + *summary.perfect);
  for (const PolicySummary& policy : summary.policies) {
    if (policy.yields.empty()) continue;
    std::map<std::string, double> yields(policy.yields.begin(), policy.yields.end());
    Row& row = rows.emplace_back(Row{policy.name});
    double costs = yields["profit"];
    for (const std::string& market : std::span(headings).subspan(1)) {
      row.push_back(grouped_text(yields[market]));
      costs -= yields[market];
    }
    row.insert(row.end(), {grouped_text(costs), grouped_text(yields["profit"])});
    if (summary.perfect) row.push_back(grouped_text(100 * policy.share_of_perfect, 1));
  }
  if (rows.size() == 1 || headings.size() == 1) return "";
  return fmt::format("\nEUR per MW and year, for the {:g} MW of {}:\n\n{}", summary.rating.mw, summary.rating.of,
                     aligned_table(rows));
}

std::string energy_text(const Summary& summary) {
  std::vector<Row> rows{energy_headings()};
  rows[0].insert(rows[0].begin(), "policy");
  for (const PolicySummary& policy : summary.policies) {
    if (!policy.sums.contains("generated_mwh")) continue;
    Row& row = rows.emplace_back(energy_cells([&](const std::string& column) { return policy.sum(column); }));
    row.insert(row.begin(), policy.name);
  }
  return rows.size() == 1 ? "" : '\n' + aligned_table(rows);
}

template <class Entry, class Describe>
std::string day_list(std::string_view title, const std::vector<Entry>& entries, const Describe& describe) {
  if (entries.empty()) return "";
  std::string text = fmt::format("\n{} ({}):\n", title, entries.size());
  for (size_t i = 0; i < std::min(entries.size(), kDaysShown); ++i)
    text += fmt::format("  {}  {}\n", to_string(entries[i].day), describe(entries[i]));
  return entries.size() > kDaysShown ? text + "  ... report.html lists them all\n" : text;
}

}  // namespace

Summary summarise(const Ledger& ledger, const std::function<void(const DayRecord&)>& visit) {
  const RunRecord& run = ledger.last_run();
  const std::vector<Day> days = run.days();
  const OwnerBook empty_book(run.settings);
  std::vector<OwnerBook> books;
  Summary summary;
  for (const std::string& name : run.policies) {
    summary.policies.push_back({name});
    OwnerBook& book = books.emplace_back(empty_book);
    for (const Day day : days) {
      const Ledger::Entry* entry = ledger.find(name, day);
      if (entry && entry->state == DayState::finished) {
        const DayRecord record = ledger.read(*entry);
        add_day(summary.policies.back(), record);
        book.add(record);
        if (!record.heading.reason.empty()) summary.retried.push_back(record.heading);
        if (visit) visit(record);
      } else if (ledger.is_settled(entry)) {
        summary.failed.push_back(ledger.read(*entry).heading);
      } else {
        ++summary.remaining;
      }
    }
  }
  add_metrics(summary, run);
  add_yields(summary, run);
  add_owner_figures(summary, run, books);
  add_warnings(summary);
  return summary;
}

std::vector<std::string> gap_warnings(double wide_gap_days) {
  if (wide_gap_days == 0) return {};
  return {fmt::format(
      "On {} day{}, counted once per policy, the plan ended with a wide gap: it was not proved within {:g} % "
      "of the best. More solver.effort or time may earn more.",
      grouped_text(wide_gap_days), wide_gap_days == 1 ? "" : "s", 100 * kWideGap)};
}

Row energy_headings() { return {"generated MWh", "curtailed MWh", "curtailed %", "imbalance MWh", "battery cycles"}; }

Row energy_cells(const std::function<double(const std::string&)>& total) {
  const double generated_mwh = total("generated_mwh");
  const double curtailed_mwh = total("curtailed_mwh");
  const double available_mwh = generated_mwh + curtailed_mwh;
  constexpr double kSolverNoiseMwh = 1e-3;
  return {grouped_text(generated_mwh, 1), grouped_text(curtailed_mwh, 1),
          grouped_text(available_mwh > kSolverNoiseMwh ? 100 * curtailed_mwh / available_mwh : kMissing, 1),
          grouped_text(total("imbalance_mwh"), 1), grouped_text(total("battery_cycles"), 1)};
}

std::string summary_text(const Summary& summary, const RunRecord& run) {
  std::vector<Row> rows{{"policy", "days", "profit EUR", "first stage", "second stage", "violations", "worst day",
                         "Sharpe", "worst gap %", "wide gaps"}};
  std::vector<std::pair<std::string, OwnerFigures>> owners;
  for (const PolicySummary& policy : summary.policies) {
    owners.emplace_back(policy.name, policy.owner);
    rows.push_back({policy.name, std::to_string(policy.profits.size()), grouped_text(policy.sum("profit_eur")),
                    grouped_text(policy.sum("first_stage_eur")), grouped_text(policy.sum("second_stage_eur")),
                    grouped_text(policy.sum("violations")), grouped_text(policy.metrics.worst_day_eur),
                    grouped_text(policy.metrics.sharpe, 2), grouped_text(100 * policy.worst_gap(), 2),
                    grouped_text(policy.sum("wide_gap"))});
  }
  return fmt::format("{} to {}\n\n{}{}{}{}{}{}", to_string(run.from), to_string(run.to), aligned_table(rows),
                     warnings_text(summary.warnings), energy_text(summary), yields_text(summary), owner_text(owners),
                     caveats_text(summary, run));
}

std::string warnings_text(const std::vector<std::string>& warnings) {
  return warnings.empty() ? "" : fmt::format("\n{}\n", join(warnings, "\n"));
}

std::string caveats_text(const Summary& summary, const RunRecord& run) {
  const auto policy_and_reason = [](const DayHeading& day) { return fmt::format("{}: {}", day.policy, day.reason); };
  std::string text = day_list("Skipped days", run.skipped, [](const SkippedDay& day) { return day.reason; });
  text += day_list("Days that took the plain path", summary.retried, policy_and_reason);
  text += day_list("Failed days", summary.failed, policy_and_reason);
  if (!run.assumptions.empty()) text += fmt::format("\nAssumptions:\n  {}\n", join(run.assumptions, "\n  "));
  if (summary.remaining > 0)
    text +=
        fmt::format("\nPARTIAL RESULTS: stopped with {} days to go. The same command carries on.\n", summary.remaining);
  return text;
}

}  // namespace hpp
