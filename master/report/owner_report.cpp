#include "report/owner_report.h"

#include <fmt/format.h>

#include "case/handover.h"
#include "report/metrics.h"
#include "support/tables.h"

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
                      {"yearly_wear_eur", rounded(appraisal.yearly_wear_eur)},
                      {"replacements", appraisal.replacements},
                      {"replacement_eur", rounded(appraisal.replacement_eur)},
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
  std::vector<Row> rows{{"policy", "from days", "profit EUR a year", "wear added back", "capital EUR", "new batteries",
                         "NPV EUR", "IRR %", "payback, years"}};
  std::string notes;
  size_t years = 0;
  std::vector<OwnerFigures> owners;
  for (const auto& [name, figures] : policies) {
    if (!figures.appraisal) continue;
    const Appraisal& appraisal = *figures.appraisal;
    years = appraisal.cash_eur.size() - 1;
    owners.push_back(figures);
    rows.push_back(
        {name, std::to_string(figures.days), grouped_text(appraisal.yearly_profit_eur),
         grouped_text(appraisal.yearly_wear_eur), grouped_text(appraisal.costs.capital_eur),
         grouped_text(appraisal.replacements), grouped_text(appraisal.net_present_value_eur()),
         appraisal.rate_of_return ? grouped_text(100 * *appraisal.rate_of_return, 1) : "none",
         appraisal.payback_years ? grouped_text(*appraisal.payback_years, 1) : fmt::format("over {}", years)});
    if (!appraisal.rate_of_return) notes += fmt::format("{} has no rate of return: {}.\n", name, appraisal.why_no_rate);
  }
  if (rows.size() == 1) return "";
  for (const std::string& warning : economics_warnings(owners)) notes += warning + '\n';
  return fmt::format("\nOver a life of {} year{}, extrapolated from the backtest's days:\n\n{}{}{}", years,
                     years == 1 ? "" : "s", aligned_table(rows), notes.empty() ? "" : "\n", notes);
}

}  // namespace

void OwnerBook::add(const DayRecord& record) {
  const std::map<std::string, double>& totals = record.result.totals;
  ++days_;
  profit_eur_ += totals.at("profit_eur");
  if (totals.contains("wear_cost_eur")) wear_eur_ += totals.at("wear_cost_eur");
  left_out_ = left_out_of(totals);
  has_battery_ = totals.contains("battery_cycles");
  const std::vector<double>* levels = battery_levels(record.result);
  if (levels && ownership_.ageing)
    history_.add_day(*ownership_.ageing, record.heading.day, totals.at(kBatteryStart), *levels);
}

OwnerFigures OwnerBook::figures() const {
  OwnerFigures figures{days_};
  if (ownership_.ageing && !history_.empty()) figures.battery = history_.health(*ownership_.ageing);
  if (!ownership_.economics || days_ == 0) return figures;
  PlantUse use{.left_out = left_out_, .mean_daily_wear_eur = wear_eur_ / days_};
  if (figures.battery) use.battery_life_years = figures.battery->life_years;
  if (ownership_.ageing) use.replacement_eur = ownership_.ageing->replacement_eur;
  figures.appraisal = appraise(*ownership_.economics, profit_eur_ / days_, use);
  figures.renewal_unpaid = figures.appraisal->replacements > 0 && figures.appraisal->replacement_eur == 0;
  figures.ageless_battery = has_battery_ && !ownership_.ageing;
  return figures;
}

std::vector<std::string> economics_warnings(const std::vector<OwnerFigures>& owners) {
  std::vector<std::string> warnings;
  if (std::ranges::any_of(owners, &OwnerFigures::renewal_unpaid)) {
    warnings.emplace_back(
        "The battery wears out within the plant's life, and a new one cost nothing: set "
        "plant.battery.ageing.replacement_eur_per_mwh.");
  }
  if (std::ranges::any_of(owners, &OwnerFigures::ageless_battery))
    warnings.emplace_back(
        "The battery was taken to last the plant's life: [plant.battery.ageing] charges for new ones.");
  if (std::ranges::any_of(owners, [](const OwnerFigures& one) { return one.appraisal && one.days < kDaysPerYear; }))
    warnings.emplace_back("The net present value rests on less than a year, so the other seasons are a guess.");
  return warnings;
}

void put_owner_figures(const OwnerFigures& figures, Value& table) {
  if (figures.battery) table["ageing"] = ageing_table(*figures.battery);
  if (figures.appraisal) table["economics"] = economics_table(figures);
}

std::string owner_text(const NamedFigures& policies) { return ageing_text(policies) + economics_text(policies); }

}  // namespace hpp
