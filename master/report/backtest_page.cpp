#include "report/backtest_page.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace hpp {
namespace {

constexpr int kStepDecimals = 3;
constexpr int kDayDecimals = 6;

// Offers such as reserve_up_mw, and their prices, are also drawn by the day.
bool is_offer(std::string_view name) {
  if (name.starts_with("called_")) return false;
  return std::ranges::any_of(std::array{"_up_mw", "_down_mw", "_up_price", "_down_price", "fcr_mw", "fcr_price"},
                             [&](std::string_view end) { return name.ends_with(end); });
}

// Stores a constant day as a single number.
Value compact(std::vector<double> steps) {
  for (double& step : steps) step = rounded(step, kStepDecimals);
  if (std::ranges::all_of(steps, [](double step) { return is_missing(step); })) return {};
  if (std::ranges::count(steps, steps.front()) == std::ssize(steps)) return steps.front();
  return steps;
}

Value step_table(const DayRecord& record, const Calendar& calendar) {
  Value::Table columns;
  for (const auto& [name, values] : record.result.steps) columns.push_back({name, compact(values)});
  const Steps steps = calendar.steps(record.heading.day);
  Value table = Value::Table{{"count", steps.count}, {"columns", std::move(columns)}};
  if (steps.span().seconds() == kClockDay) return table;
  Value::List clock;
  for (int step = 0; step < steps.count; ++step) clock.emplace_back(calendar.iso_text(steps[step].start).substr(11, 5));
  table["clock"] = std::move(clock);
  return table;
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
  for (const auto& [name, steps] : record.result.steps)
    if (is_offer(name)) put("mean_" + name, mean_of(steps));

  if (own.step_bytes >= step_bytes_per_policy_) return;
  const std::string steps = page_data(fmt::format("steps-{}-{}", policy, day), step_table(record, calendar_));
  own.step_bytes += steps.size();
  file_.write(steps);
}

void BacktestPage::finish(Value overview) {
  // A list, since a script would reorder a table whose keys look like numbers.
  Value::List policies;
  for (size_t i = 0; i < policies_.size(); ++i) {
    const std::string& name = run_.policies[i];
    Value& policy = policies.emplace_back(overview.at("policies").at(name));
    policy["name"] = name;
    policy["method"] = run_.settings.at("policy").at(name).at("method");
    policy["daily"] = Value::Table();
    for (const auto& [column, values] : policies_[i].columns) policy["daily"][column] = values;
  }
  overview["policies"] = std::move(policies);
  overview["days"] = Value::List();
  for (const Day day : days_) overview["days"].list().emplace_back(to_string(day));
  overview["day_columns"] = Value::List();
  for (const Column& column : run_.columns.days) overview["day_columns"].list().emplace_back(column.name);
  overview["labels"] = Value::Table();
  for (const Column& column : run_.columns.steps)
    if (!column.labels.empty()) overview["labels"][column.name] = column.labels;
  file_.write(page_data("results", overview));
  file_.write(page_end({"ranking.js", "money.js", "owner.js", "day.js", "backtest.js"}));
}

}  // namespace hpp
