#include "report/backtest_page.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "report/page_day.h"

namespace hpp {
namespace {

constexpr int kDayDecimals = 6;

// Offers such as reserve_up_mw, and their prices, are also drawn by the day.
bool is_offer(std::string_view name) {
  if (name.starts_with("called_")) return false;
  return std::ranges::any_of(std::array{"_up_mw", "_down_mw", "_up_price", "_down_price", "fcr_mw", "fcr_price"},
                             [&](std::string_view end) { return name.ends_with(end); });
}

}  // namespace

BacktestPage::BacktestPage(const RunRecord& run, ReplacedFile& file, size_t most_step_bytes)
    : run_(run),
      file_(file),
      calendar_(run.calendar()),
      days_(run.days()),
      policies_(run.policies.size()),
      step_bytes_per_policy_(most_step_bytes / std::max<size_t>(policies_.size(), 1)) {
  file_.write(page_start("backtest.html"));
}

void BacktestPage::add(const DayRecord& record) {
  const size_t policy = std::ranges::lower_bound(run_.policies, record.heading.policy) - run_.policies.begin();
  const size_t day = std::ranges::lower_bound(days_, record.heading.day) - days_.begin();
  PolicyDays& own = policies_.at(policy);
  const auto put = [&](const std::string& name, double value) {
    own.columns.try_emplace(name, days_.size(), kMissing).first->second.at(day) = rounded(value, kDayDecimals);
  };
  for (const auto& [name, total] : record.result.totals) put(name, total);
  for (const auto& [name, steps] : record.result.steps) {
    step_columns_.insert(name);
    if (is_offer(name)) put("mean_" + name, mean_of(steps));
  }
  own.profits[record.heading.day] = record.result.totals.at("profit_eur");
  own.left_out = left_out_of(record.result.totals);

  if (own.step_bytes >= step_bytes_per_policy_) return;
  const std::string steps = page_data(fmt::format("steps-{}-{}", policy, day), page_day(record, calendar_));
  own.step_bytes += steps.size();
  file_.write(steps);
}

const std::string& BacktestPage::method_of(size_t policy) const {
  return run_.settings.at("policy").at(run_.policies[policy]).at("method").text();
}

// Hindsight comes last, so that the winner and the runner-up are always among them.
std::vector<size_t> BacktestPage::paired_policies() const {
  std::vector<std::tuple<bool, double, size_t>> ranked;
  for (size_t i = 0; i < policies_.size(); ++i) {
    const DailyProfits& profits = policies_[i].profits;
    if (!profits.empty()) ranked.emplace_back(method_of(i) == "perfect", -measure(profits, {}).mean_daily_eur, i);
  }
  std::ranges::sort(ranked);
  std::vector<size_t> paired(std::min(ranked.size(), kMostPairedPolicies));
  for (size_t i = 0; i < paired.size(); ++i) paired[i] = std::get<size_t>(ranked[i]);
  return paired;
}

// Each pair once, under the indices of its policies, as in "2-0". The page turns a lead round for the other order.
Value BacktestPage::pair_leads() const {
  const std::vector<size_t> paired = paired_policies();
  Value::Table leads;
  for (size_t i = 0; i < paired.size(); ++i) {
    for (size_t k = i + 1; k < paired.size(); ++k) {
      const Lead lead = lead_over(policies_[paired[i]].profits, policies_[paired[k]].profits);
      leads.push_back({fmt::format("{}-{}", paired[i], paired[k]), to_value(lead)});
    }
  }
  return leads;
}

void BacktestPage::finish(Value overview) {
  // A list, since a script would reorder a table whose keys look like numbers.
  Value::List policies;
  for (size_t i = 0; i < policies_.size(); ++i) {
    const std::string& name = run_.policies[i];
    Value& policy = policies.emplace_back(overview.at("policies").at(name));
    policy["name"] = name;
    policy["method"] = method_of(i);
    policy["left_out"] = asset_names(policies_[i].left_out);
    policy["daily"] = Value::Table();
    for (const auto& [column, values] : policies_[i].columns) policy["daily"][column] = values;
  }
  overview["policies"] = std::move(policies);
  overview["pair_leads"] = pair_leads();
  overview["most_paired"] = kMostPairedPolicies;
  overview["step_columns"] = Value::List(step_columns_.begin(), step_columns_.end());
  overview["days"] = Value::List();
  for (const Day day : days_) overview["days"].list().emplace_back(to_string(day));
  overview["day_columns"] = Value::List();
  for (const Column& column : run_.columns.days) overview["day_columns"].list().emplace_back(column.name);
  overview["labels"] = Value::Table();
  for (const Column& column : run_.columns.steps)
    if (!column.labels.empty()) overview["labels"][column.name] = column.labels;
  file_.write(page_data("results", overview));
  file_.write(page_end({"policies.js", "leads.js", "ranking.js", "period.js", "offers.js", "money.js", "yields.js",
                        "economics.js", "ageing.js", "steps.js", "limits.js", "violations.js", "bids.js",
                        "day_charts.js", "day.js", "backtest.js"}));
}

}  // namespace hpp
