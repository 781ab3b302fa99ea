#include "report/yields.h"

#include "economics/ageing.h"

namespace hpp {
namespace {

constexpr std::string_view kMoneySuffix = "_eur";

}  // namespace

// Independent batteries are quoted by their own power, and other plants by what they may feed in.
Rating rating_of(const Setup& setup) {
  const Plant& plant = setup.plant;
  if (setup.wind_mw + setup.solar_mw > 0 && plant.grid.export_mw > 0)
    return {plant.grid.export_mw, "the grid connection"};
  if (plant.electrolyzer) return {plant.electrolyzer->max_mw(), "the electrolyzer"};
  return {plant.battery.discharge_mw, "the battery"};
}

std::vector<ProfitSource> profit_sources(const std::vector<Column>& columns) {
  constexpr std::array kNoSources{"profit_eur", "first_stage_eur", "second_stage_eur", "planned_eur"};
  std::vector<ProfitSource> sources;
  for (const Column& column : columns) {
    if (column.name.ends_with(kMoneySuffix) && std::ranges::count(kNoSources, column.name) == 0)
      sources.push_back({column.name, column.name.ends_with("cost_eur") ? -1.0 : 1.0});
  }
  return sources;
}

std::vector<std::pair<std::string, double>> yearly_yields(const std::vector<Column>& columns,
                                                          const std::map<std::string, double>& sums, size_t days,
                                                          const Rating& rating) {
  if (days == 0 || rating.mw == 0) return {};
  const double scale = kDaysPerYear / static_cast<double>(days) / rating.mw;
  std::vector<std::pair<std::string, double>> yields;
  for (const auto& [column, sign] : profit_sources(columns)) {
    if (!sums.contains(column)) continue;
    const double eur = sign * sums.at(column) + 0.0;  // never -0
    yields.emplace_back(column.substr(0, column.size() - kMoneySuffix.size()), scale * eur);
  }
  yields.emplace_back("profit", scale * sums.at("profit_eur"));
  return yields;
}

void Yardstick::offer(const std::string& name, const DailyProfits& profits) {
  if (profits.empty() || (profits_ && measure(profits, {}).mean_daily_eur <= measure(*profits_, {}).mean_daily_eur))
    return;
  name_ = name;
  profits_ = &profits;
}

double Yardstick::share(const DailyProfits& profits) const {
  double own_eur = 0, yardstick_eur = 0;
  for (const auto& [day, profit] : profits) {
    if (!profits_ || !profits_->contains(day)) continue;
    own_eur += profit;
    yardstick_eur += profits_->at(day);
  }
  return yardstick_eur > kNoSpreadEur ? own_eur / yardstick_eur : kMissing;
}

}  // namespace hpp
