#include "report/owner_figures.h"

#include "case/handover.h"

namespace hpp {
namespace {

Earnings earnings_of(const std::map<std::string, double>& totals) {
  const auto eur = [&](const std::string& name) {
    const auto total = totals.find(name + "_eur");
    return total == totals.end() || is_missing(total->second) ? 0 : total->second;
  };
  Earnings earnings{eur("profit"), eur("wear_cost")};
  std::ranges::transform(kIncomeNames, earnings.income_eur.begin(), eur);
  return earnings;
}

// The assets that `baseline` lacks and `own` has. None, unless `own` has all of the baseline's too.
std::vector<std::string> assets_beyond(const LeftOut& own, const LeftOut& baseline) {
  const std::vector<std::string> own_lacks = asset_names(own);
  std::vector<std::string> names = asset_names(baseline);
  const size_t shared =
      std::erase_if(names, [&](const std::string& name) { return std::ranges::count(own_lacks, name) > 0; });
  return shared == own_lacks.size() ? names : std::vector<std::string>();
}

// Hindsight is measured against hindsight where there is such a baseline, and nothing else ever is.
std::map<std::vector<std::string>, size_t> baselines_of(size_t own, const std::vector<OwnedPolicy>& policies,
                                                        const std::vector<OwnerFigures>& figures) {
  const auto rank = [&](size_t i) { return std::pair(policies[i].has_hindsight, figures[i].net_present_value_eur()); };
  std::map<std::vector<std::string>, size_t> best;
  for (size_t other = 0; other < policies.size(); ++other) {
    if (!figures[other].plant || (policies[other].has_hindsight && !policies[own].has_hindsight)) continue;
    const std::vector<std::string> names =
        assets_beyond(policies[own].book->left_out(), policies[other].book->left_out());
    if (names.empty()) continue;
    size_t& leader = best.try_emplace(names, other).first->second;
    if (rank(other) > rank(leader)) leader = other;
  }
  return best;
}

}  // namespace

// Cash is linear in a day's earnings. So each day has a value of its own, as though all days were like it, and the mean
// of those over any sample of days is that sample's value.
struct OwnerBook::DailyValues {
  Appraisal whole;
  std::vector<double> yearly_profit_eur;
  std::vector<double> net_present_value_eur;

  Valuation resampled() const {
    return {whole, resampled_mean(yearly_profit_eur), resampled_mean(net_present_value_eur)};
  }
};

OwnerBook::OwnerBook(const Value& settings) : ownership_(stored_ownership(settings)) {
  const Setup setup = stored_setup(settings);
  step_seconds_ = setup.calendar.step_seconds();
  plant_ = setup.plant;
  has_generation_ = setup.wind_mw + setup.solar_mw > 0;
}

void OwnerBook::add(const DayRecord& record) {
  const std::map<std::string, double>& totals = record.result.totals;
  earnings_[record.heading.day] = earnings_of(totals);
  left_out_ = left_out_of(totals);
  if (!plant_.electrolyzer) left_out_.electrolyzer = false;
  has_battery_ = totals.contains("battery_cycles");
  hydrogen_.add_day(record.heading.day, record.result, step_seconds_);
  const std::vector<double>* levels = battery_levels(record.result);
  if (levels && ownership_.ageing)
    history_.add_day(*ownership_.ageing, record.heading.day, totals.at(kBatteryStart), *levels);
}

std::optional<BatteryHealth> OwnerBook::health() const {
  return ownership_.ageing && !history_.empty() ? std::optional(history_.health(*ownership_.ageing)) : std::nullopt;
}

OwnerBook::DailyValues OwnerBook::values_on(const std::set<Day>& days) const {
  const Economics& economics = ownership_.economics.value();
  PlantUse use{.left_out = left_out_};
  if (const std::optional<BatteryHealth> battery = health()) use.battery_life_years = battery->life_years;
  if (ownership_.ageing) use.replacement_eur = ownership_.ageing->replacement_eur;
  DailyValues values;
  Earnings mean;
  for (const Day day : days) {
    const Earnings& earned = earnings_.at(day);
    mean.add(earned, 1.0 / static_cast<double>(days.size()));
    values.yearly_profit_eur.push_back(kDaysPerYear * earned.profit_eur);
    values.net_present_value_eur.push_back(cash_flow(economics, earned, use).net_present_value_eur());
  }
  values.whole = appraise(economics, mean, use);
  return values;
}

OwnerFigures OwnerBook::figures(const std::set<Day>& days) const {
  OwnerFigures figures{.battery = health(), .hydrogen = hydrogen_.shares()};
  if (!ownership_.economics || !std::ranges::all_of(days, [&](Day day) { return earnings_.contains(day); }))
    return figures;
  figures.days = static_cast<int>(days.size());
  figures.days_left_out = static_cast<int>(earnings_.size() - days.size());
  if (days.empty()) return figures;
  figures.plant = values_on(days).resampled();
  figures.renewal_unpaid = figures.plant->appraisal.replacements > 0 && figures.plant->appraisal.replacement_eur == 0;
  figures.ageless_battery = has_battery_ && !ownership_.ageing;
  figures.unpriced_generation =
      has_generation_ && ownership_.economics->costs({.battery = true, .electrolyzer = true}).capital_eur == 0;
  return figures;
}

Valuation OwnerBook::added_to(const OwnerBook& baseline, const std::set<Day>& days) const {
  DailyValues values = values_on(days);
  const DailyValues without = baseline.values_on(days);
  values.whole = appraise_addition(*ownership_.economics, values.whole, without.whole);
  for (size_t day = 0; day < days.size(); ++day) {
    values.yearly_profit_eur[day] -= without.yearly_profit_eur[day];
    values.net_present_value_eur[day] -= without.net_present_value_eur[day];
  }
  return values.resampled();
}

std::set<Day> common_days(const std::vector<const OwnerBook*>& books) {
  std::map<Day, size_t> counts;
  size_t with_days = 0;
  for (const OwnerBook* book : books) {
    with_days += book->earnings().empty() ? 0 : 1;
    for (const auto& [day, earned] : book->earnings()) ++counts[day];
  }
  std::set<Day> days;
  for (const auto& [day, count] : counts) {
    if (count == with_days) days.insert(day);
  }
  return days;
}

std::vector<OwnerFigures> owner_figures(const std::vector<OwnedPolicy>& policies, const std::set<Day>& days) {
  std::vector<OwnerFigures> figures;
  figures.reserve(policies.size());
  for (const OwnedPolicy& policy : policies) figures.push_back(policy.book->figures(days));
  for (size_t own = 0; own < policies.size(); ++own) {
    if (!figures[own].plant) continue;
    std::vector<AddedAssets>& added = figures[own].added;
    for (const auto& [names, other] : baselines_of(own, policies, figures))
      added.push_back({names, policies[other].name, policies[own].book->added_to(*policies[other].book, days)});
    std::ranges::stable_sort(added, {}, [](const AddedAssets& assets) { return assets.names.size(); });
  }
  return figures;
}

std::vector<std::string> asset_names(const LeftOut& left_out) {
  std::vector<std::string> names;
  for (const auto& [name, is_left_out] :
       {std::pair("wind", left_out.wind), std::pair("solar", left_out.solar), std::pair("battery", left_out.battery),
        std::pair("electrolyzer", left_out.electrolyzer)}) {
    if (is_left_out) names.emplace_back(name);
  }
  return names;
}

}  // namespace hpp
