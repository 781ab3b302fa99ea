#include "report/owner_report.h"

#include <fmt/format.h>

#include "report/metrics.h"
#include "support/tables.h"
#include "trading/handover.h"

namespace hpp {
namespace {

using NamedFigures = std::vector<std::pair<std::string, OwnerFigures>>;

double rounded_if_any(std::optional<double> number) { return rounded(number.value_or(kMissing)); }

std::vector<double> to_the_cent(std::vector<double> amounts_eur) {
  for (double& amount : amounts_eur) amount = rounded(amount, 2);
  return amounts_eur;
}

Value ageing_table(const BatteryHealth& health) {
  constexpr int kFadeDecimals = 9;
  return Value::Table{{"years", rounded(health.years)},
                      {"full_cycles", rounded(health.full_cycles)},
                      {"cycles_by_depth", health.cycles_by_depth},
                      {"cycle_fade", rounded(health.cycle_fade, kFadeDecimals)},
                      {"calendar_fade", rounded(health.calendar_fade, kFadeDecimals)},
                      {"capacity_mwh", rounded(health.capacity_mwh)},
                      {"life_used", rounded(health.life_used, kFadeDecimals)},
                      {"life_years", rounded_if_any(health.life_years)},
                      {"cycle_cost_eur", rounded_if_any(health.cycle_cost_eur)}};
}

Value economics_table(const OwnerFigures& figures) {
  const Appraisal& appraisal = figures.appraisal.value();
  return Value::Table{{"from_days", figures.days},
                      {"yearly_profit_eur", rounded(appraisal.yearly_profit_eur)},
                      {"capital_eur", rounded(appraisal.costs.capital_eur)},
                      {"running_eur_per_year", rounded(appraisal.costs.running_eur_per_year)},
                      {"npv_eur", rounded(appraisal.net_present_value_eur())},
                      {"irr", rounded_if_any(appraisal.rate_of_return)},
                      {"why_no_irr", appraisal.rate_of_return ? Value() : Value(appraisal.why_no_rate)},
                      {"payback_years", rounded_if_any(appraisal.payback_years)},
                      {"discounted_payback_years", rounded_if_any(appraisal.discounted_payback_years)},
                      {"renewal_unpaid", figures.renewal_unpaid},
                      {"cash_eur", to_the_cent(appraisal.cash_eur)},
                      {"worth_eur", to_the_cent(appraisal.worth_eur)}};
}

std::string ageing_text(const NamedFigures& policies) {
  std::vector<Row> rows{
      {"policy", "full cycles", "cycle fade %", "calendar fade %", "MWh left", "life, years", "cycles' cost EUR"}};
  for (const auto& [name, figures] : policies) {
    if (!figures.battery) continue;
    const BatteryHealth& health = *figures.battery;
    rows.push_back({name, grouped_text(health.full_cycles, 1), grouped_text(100 * health.cycle_fade, 3),
                    grouped_text(100 * health.calendar_fade, 3), grouped_text(health.capacity_mwh, 3),
                    health.life_years ? grouped_text(*health.life_years, 1) : "over 100",
                    grouped_text(health.cycle_cost_eur.value_or(kMissing))});
  }
  return rows.size() == 1 ? "" : "\nBattery ageing:\n\n" + aligned_table(rows);
}

std::string economics_text(const NamedFigures& policies) {
  std::vector<Row> rows{
      {"policy", "from days", "profit EUR a year", "capital EUR", "NPV EUR", "IRR %", "payback, years"}};
  std::string notes;
  size_t years = 0;
  bool part_of_a_year = false;
  bool renewal_unpaid = false;
  for (const auto& [name, figures] : policies) {
    if (!figures.appraisal) continue;
    const Appraisal& appraisal = *figures.appraisal;
    years = appraisal.cash_eur.size() - 1;
    renewal_unpaid |= figures.renewal_unpaid;
    part_of_a_year |= figures.days < kDaysPerYear;
    rows.push_back(
        {name, std::to_string(figures.days), grouped_text(appraisal.yearly_profit_eur),
         grouped_text(appraisal.costs.capital_eur), grouped_text(appraisal.net_present_value_eur()),
         appraisal.rate_of_return ? grouped_text(100 * *appraisal.rate_of_return, 1) : "none",
         appraisal.payback_years ? grouped_text(*appraisal.payback_years, 1) : fmt::format("over {}", years)});
    if (!appraisal.rate_of_return) notes += fmt::format("{} has no rate of return: {}.\n", name, appraisal.why_no_rate);
  }
  if (rows.size() == 1) return "";
  if (renewal_unpaid) notes += "The battery wears out before then, and no wear cost pays for a new one.\n";
  if (part_of_a_year) notes += "The days are less than a year, so the other seasons are a guess.\n";
  return fmt::format("\nOver a life of {} year{}, extrapolated from the backtest's days:\n\n{}{}{}", years,
                     years == 1 ? "" : "s", aligned_table(rows), notes.empty() ? "" : "\n", notes);
}

}  // namespace

void OwnerBook::add(const DayRecord& record) {
  ++days_;
  profit_eur_ += record.result.totals.at("profit_eur");
  const std::vector<double>* levels = battery_levels(record.result);
  pays_wear_ |= record.result.totals.contains("wear_cost_eur") && record.result.totals.at("wear_cost_eur") > 0;
  has_battery_ |= levels != nullptr;
  if (levels && ownership_.ageing)
    history_.add_day(*ownership_.ageing, record.heading.day, record.result.totals.at(kBatteryStart), *levels);
}

OwnerFigures OwnerBook::figures() const {
  OwnerFigures figures{days_};
  if (ownership_.ageing && !history_.empty()) figures.battery = history_.health(*ownership_.ageing);
  if (ownership_.economics && days_ > 0)
    figures.appraisal = appraise(*ownership_.economics, profit_eur_ / days_, has_battery_);
  figures.renewal_unpaid = figures.appraisal && figures.battery && figures.battery->life_years && !pays_wear_ &&
                           *figures.battery->life_years < ownership_.economics->life_years;
  return figures;
}

void put_owner_figures(const OwnerFigures& figures, Value& table) {
  if (figures.battery) table["ageing"] = ageing_table(*figures.battery);
  if (figures.appraisal) table["economics"] = economics_table(figures);
}

std::string owner_text(const NamedFigures& policies) { return ageing_text(policies) + economics_text(policies); }

}  // namespace hpp
