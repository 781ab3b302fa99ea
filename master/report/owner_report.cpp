#include "report/owner_report.h"

#include <fmt/format.h>

#include "support/tables.h"
#include "support/words.h"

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

Value economics_table(const OwnerFigures& figures, const Valuation& value) {
  const Appraisal& appraisal = value.appraisal;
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
                      {"worth_eur", to_the_cent(appraisal.worth_eur)},
                      {"yearly_profit_p50_eur", rounded(value.yearly_profit_eur.p50, 2)},
                      {"yearly_profit_p90_eur", rounded(value.yearly_profit_eur.p90, 2)},
                      {"npv_p50_eur", rounded(value.net_present_value_eur.p50, 2)},
                      {"npv_p90_eur", rounded(value.net_present_value_eur.p90, 2)}};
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

constexpr const char* kHydrogenNote =
    "Hours with a day-ahead price of 20 EUR/MWh or less count as matched, as in the EU's rule for renewable hydrogen. "
    "This is no certification: it checks neither additionality nor location.";
constexpr const char* kResamplingNote =
    "P50 and P90 are exceeded by 50 % and 90 % of resamples of the backtest's days. They leave out other years' "
    "weather "
    "and prices, changes of the markets, new outages, and errors in the costs and in the model.";

std::string hydrogen_text(const NamedFigures& policies) {
  std::vector<Row> rows{{"policy", "electricity MWh", "matched by the hour %", "by the month %"}};
  for (const auto& [name, figures] : policies) {
    const MatchedShares& shares = figures.hydrogen;
    if (shares.electricity_mwh == 0) continue;
    rows.push_back({name, grouped_text(shares.electricity_mwh, 1), grouped_text(100 * shares.hourly, 1),
                    grouped_text(100 * shares.monthly, 1)});
  }
  if (rows.size() == 1) return "";
  return fmt::format("\nHydrogen from the plant's own generation:\n\n{}\n{}\n", aligned_table(rows), kHydrogenNote);
}

// A table of valuations begins with some cells of its own.
Row valuation_headings(Row row) {
  row.insert(row.end(), {"profit EUR a year", "wear added back", "capital EUR", "new batteries", "NPV EUR", "P50",
                         "P90", "IRR %", "payback, years"});
  return row;
}

Row valuation_cells(Row row, const Valuation& value) {
  const Appraisal& appraisal = value.appraisal;
  row.insert(row.end(), {grouped_text(appraisal.yearly_profit_eur), grouped_text(appraisal.yearly_wear_eur),
                         grouped_text(appraisal.costs.capital_eur), grouped_text(appraisal.replacements),
                         grouped_text(appraisal.net_present_value_eur()), grouped_text(value.net_present_value_eur.p50),
                         grouped_text(value.net_present_value_eur.p90),
                         appraisal.rate_of_return ? grouped_text(100 * *appraisal.rate_of_return, 1) : "none",
                         appraisal.payback_years ? grouped_text(*appraisal.payback_years, 1)
                                                 : fmt::format("over {}", appraisal.cash_eur.size() - 1)});
  return row;
}

std::string added_text(const NamedFigures& policies) {
  std::vector<Row> rows{valuation_headings({"policy", "adds", "against"})};
  for (const auto& [name, figures] : policies) {
    for (const AddedAssets& added : figures.added)
      rows.push_back(valuation_cells({name, asset_words(added.names), added.against}, added.value));
  }
  return rows.size() == 1 ? ""
                          : "\nWhat assets add, against the best policy without them:\n\n" + aligned_table(rows, 3);
}

std::string economics_text(const NamedFigures& policies) {
  std::vector<Row> rows{valuation_headings({"policy", "from days"})};
  std::string notes;
  size_t years = 0;
  std::vector<OwnerFigures> owners;
  for (const auto& [name, figures] : policies) {
    owners.push_back(figures);
    if (!figures.plant) continue;
    const Appraisal& appraisal = figures.plant->appraisal;
    years = appraisal.cash_eur.size() - 1;
    rows.push_back(valuation_cells({name, std::to_string(figures.days)}, *figures.plant));
    if (!appraisal.rate_of_return) notes += fmt::format("{} has no rate of return: {}.\n", name, appraisal.why_no_rate);
  }
  for (const std::string& warning : economics_warnings(owners)) notes += warning + '\n';
  if (owner_notes(owners).find("resampling")) notes += std::string(kResamplingNote) + '\n';
  if (!notes.empty()) notes.insert(0, "\n");
  if (rows.size() == 1) return notes;
  return fmt::format("\nOver a life of {} year{}, extrapolated from the backtest's days:\n\n{}{}{}", years,
                     years == 1 ? "" : "s", aligned_table(rows), added_text(policies), notes);
}

}  // namespace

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
  if (std::ranges::any_of(owners, &OwnerFigures::unpriced_generation)) {
    warnings.emplace_back(
        "Wind and solar cost no capital here, so the whole plant's value, rate of return and payback flatter it. What "
        "an "
        "asset adds is not affected.");
  }
  if (std::ranges::any_of(owners, [](const OwnerFigures& one) { return one.plant && one.days < kDaysPerYear; }))
    warnings.emplace_back("The net present value rests on less than a year, so the other seasons are a guess.");
  if (std::ranges::any_of(owners, [](const OwnerFigures& one) { return one.days_left_out > 0; }))
    warnings.emplace_back("The economics count only the days that every policy has finished.");
  return warnings;
}

Value owner_notes(const std::vector<OwnerFigures>& owners) {
  Value notes = Value::Table();
  for (const OwnerFigures& one : owners) {
    if (one.hydrogen.electricity_mwh > 0) notes["hydrogen"] = kHydrogenNote;
    if (one.plant && !is_missing(one.plant->net_present_value_eur.p90)) notes["resampling"] = kResamplingNote;
  }
  return notes;
}

std::string asset_words(const std::vector<std::string>& names) {
  if (names.size() < 2) return join(names);
  return fmt::format("{} and {}", join({names.begin(), names.end() - 1}), names.back());
}

void put_owner_figures(const OwnerFigures& figures, Value& table) {
  if (figures.battery) table["ageing"] = ageing_table(*figures.battery);
  if (const MatchedShares& shares = figures.hydrogen; shares.electricity_mwh > 0) {
    table["hydrogen"] = Value::Table{{"electricity_mwh", rounded(shares.electricity_mwh)},
                                     {"hourly_share", rounded(shares.hourly)},
                                     {"monthly_share", rounded(shares.monthly)}};
  }
  if (!figures.plant) return;
  Value::List added;
  for (const AddedAssets& assets : figures.added) {
    Value& entry = added.emplace_back(economics_table(figures, assets.value));
    entry["assets"] = assets.names;
    entry["against"] = assets.against;
  }
  table["economics"] = economics_table(figures, *figures.plant);
  table["economics"]["added"] = std::move(added);
}

std::string owner_text(const NamedFigures& policies) {
  return hydrogen_text(policies) + ageing_text(policies) + economics_text(policies);
}

}  // namespace hpp
