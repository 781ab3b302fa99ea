#include "case/presets/preset.h"

#include "markets/day_ahead/day_ahead.h"
#include "markets/imbalance/imbalance.h"
#include "settlement/availability_series.h"

namespace hpp {
namespace {

void put_first(const std::string& names, std::vector<Column>& columns) {
  const auto place = [&](const Column& column) { return (' ' + names + ' ').find(' ' + column.name + ' '); };
  std::ranges::stable_sort(columns, {}, place);
}

}  // namespace

Preset::Preset(Forecaster forecaster, const SimulationRules& rules, std::unique_ptr<Market> other)
    : design{std::move(forecaster), rules} {
  const double tariff_eur_per_mwh = rules.purchase_tariff_eur_per_mwh.value_or(0);
  design.markets.push_back(std::make_unique<DayAheadMarket>(tariff_eur_per_mwh));
  if (other) design.markets.push_back(std::move(other));
  design.markets.push_back(std::make_unique<ImbalanceMarket>(tariff_eur_per_mwh));
}

Columns Preset::columns() const {
  std::vector<Columns> added;
  for (const std::unique_ptr<Market>& market : design.markets) added.push_back(market->columns());
  added.push_back(own_columns);
  if (design.rules.keeps_availability) added.push_back(availability_columns());
  Columns all = booked_columns(design.forecaster.setup().plant, added);
  put_first(leading_step_columns, all.steps);
  put_first(leading_day_columns, all.days);
  return all;
}

std::vector<std::string> Preset::assumptions(const MarketData& data) const {
  std::vector<std::string> notes = design.forecaster.backtest_assumptions(data);
  for (const std::unique_ptr<Market>& market : design.markets)
    std::ranges::move(market->assumptions(data), std::back_inserter(notes));
  add_assumptions(data, notes);
  design.note_data(data, notes);
  return notes;
}

}  // namespace hpp
