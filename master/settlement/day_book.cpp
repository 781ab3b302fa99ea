#include "settlement/day_book.h"

#include "settlement/refill.h"

namespace hpp {

Columns booked_columns(const Plant& plant, const Columns& own) {
  Columns columns{{{"day_ahead_mw"},
                   {"available_mw"},
                   {"generation_mw"},
                   {"battery_mw"},
                   {"battery_mwh"},
                   {"electrolyzer_state", 0, {"off", "standby", "on"}},
                   {"electrolyzer_mw"},
                   {"hydrogen_kg"},
                   {"imbalance_mw"},
                   {"violation"},
                   {"profit_eur", kMoneyDecimals},
                   {"day_ahead_price", kMoneyDecimals},
                   {"planned_price", kMoneyDecimals},
                   {"imbalance_surplus_price", kMoneyDecimals},
                   {"imbalance_shortage_price", kMoneyDecimals},
                   {"forecast_mw"}}};
  if (plant.hydrogen_storage) columns.steps.push_back({"hydrogen_stored_kg"});
  for (const char* money : {"profit_eur", "first_stage_eur", "second_stage_eur", "day_ahead_eur", "imbalance_eur",
                            "hydrogen_eur", "start_cost_eur", "wear_cost_eur", "water_cost_eur", "tariff_eur"})
    columns.days.push_back({money, kMoneyDecimals});
  columns.days.insert(columns.days.end(), {{"violations"}, {"planned_eur", kMoneyDecimals}, {"gap"}});
  columns.steps.insert(columns.steps.end(), own.steps.begin(), own.steps.end());
  columns.days.insert(columns.days.end(), own.days.begin(), own.days.end());
  add_closing_columns(columns.days);
  return columns;
}

void add_closing_columns(std::vector<Column>& days) {
  for (const Column& column : std::vector<Column>{{"level_cost_eur", kMoneyDecimals},
                                                  {"generated_mwh"},
                                                  {"curtailed_mwh"},
                                                  {"imbalance_mwh"},
                                                  {"battery_cycles"},
                                                  {"wide_gap"}}) {
    if (std::ranges::count(days, column.name, &Column::name) == 0) days.push_back(column);
  }
}

void add_closing_totals(const DayStart& start, double step_hours, DayResult& result) {
  std::map<std::string, double>& totals = result.totals;
  std::map<std::string, std::vector<double>>& steps = result.steps;
  const double end_kg = start.plant.hydrogen_storage ? steps.at("hydrogen_stored_kg").back() : 0;
  const double refill_eur = refill_cost_eur(start, steps.at("battery_mwh").back(), end_kg, steps.at("day_ahead_price"));
  totals["level_cost_eur"] = refill_eur;
  totals["second_stage_eur"] -= refill_eur;
  totals["profit_eur"] -= refill_eur;
  steps.at("profit_eur").back() -= refill_eur;

  const Battery& battery = start.plant.battery;
  for (size_t t = 0; t < steps.at("generation_mw").size(); ++t) {
    const auto mwh = [&](const char* power) { return step_hours * steps.at(power)[t]; };
    totals["generated_mwh"] += mwh("generation_mw");
    totals["curtailed_mwh"] += std::max(0.0, mwh("available_mw") - mwh("generation_mw"));
    totals["imbalance_mwh"] += std::abs(mwh("imbalance_mw"));
    if (battery.energy_mwh > 0)
      totals["battery_cycles"] += std::max(0.0, mwh("battery_mw")) / battery.discharge_efficiency / battery.energy_mwh;
  }
  totals["wide_gap"] = totals.at("gap") <= kWideGap ? 0 : 1;
}

DayBook::DayBook(const DayStart& start, double step_hours)
    : start_(start),
      step_hours_(step_hours),
      state_before_(start.electrolyzer),
      stored_before_kg_(start.plant.hydrogen_storage ? start.plant.hydrogen_storage->start_kg : 0) {}

std::vector<Income> DayBook::asset_incomes(const AssetValues& assets) const {
  const Plant& plant = start_.plant;
  const Electrolyzer electrolyzer = plant.electrolyzer.value_or(Electrolyzer{});
  const double delivered_kg = assets.hydrogen_kg + stored_before_kg_ - assets.stored_kg;
  const bool starts = state_before_ == ElectrolyzerState::off && assets.state != ElectrolyzerState::off;
  const double imported_mwh = step_hours_ * std::max(0.0, -assets.exchange_mw());
  return {{"hydrogen_eur", delivered_kg * electrolyzer.hydrogen_eur_per_kg},
          {"start_cost_eur", starts ? electrolyzer.start_cost_eur : 0},
          {"water_cost_eur", assets.hydrogen_kg * electrolyzer.water_eur_per_kg()},
          {"wear_cost_eur", plant.battery.wear_cost_eur(assets.battery_mw, step_hours_)},
          {"tariff_eur", -imported_mwh * plant.grid.import_tariff_eur_per_mwh}};
}

void DayBook::add(const BookedStep& step, const ActualStep& actual) {
  std::vector<Income> incomes{{"day_ahead_eur", step_hours_ * step.day_ahead_mw * actual.day_ahead_price, true}};
  incomes.insert(incomes.end(), step.incomes.begin(), step.incomes.end());
  incomes.push_back({"imbalance_eur", imbalance_eur(step_hours_ * step.imbalance_mw(), actual)});
  for (Income& income : asset_incomes(step.assets)) incomes.push_back(std::move(income));
  double first_stage_eur = 0;
  double second_stage_eur = 0;
  for (const Income& income : incomes) {
    count(income.column, income.eur);
    (income.first_stage ? first_stage_eur : second_stage_eur) +=
        income.column.ends_with("_cost_eur") ? -income.eur : income.eur;
  }
  count("first_stage_eur", first_stage_eur);
  count("second_stage_eur", second_stage_eur);
  count("profit_eur", first_stage_eur + second_stage_eur);
  count("violations", step.violation ? 1 : 0);
  put("profit_eur", first_stage_eur + second_stage_eur);
  put_step(step, actual);
  state_before_ = step.assets.state;
  stored_before_kg_ = step.assets.stored_kg;
}

void DayBook::put_step(const BookedStep& step, const ActualStep& actual) {
  put("day_ahead_mw", step.day_ahead_mw);
  put("available_mw", actual.available_mw);
  put("generation_mw", step.assets.generation_mw);
  put("battery_mw", step.assets.battery_mw);
  put("battery_mwh", step.assets.battery_mwh);
  put("electrolyzer_state", static_cast<double>(step.assets.state));
  put("electrolyzer_mw", step.assets.electrolyzer_mw);
  put("hydrogen_kg", step.assets.hydrogen_kg);
  if (start_.plant.hydrogen_storage) put("hydrogen_stored_kg", step.assets.stored_kg);
  put("imbalance_mw", step.imbalance_mw());
  put("violation", step.violation ? 1 : 0);
  put("day_ahead_price", actual.day_ahead_price);
  put("planned_price", step.planned_price);
  put("imbalance_surplus_price", actual.surplus_price);
  put("imbalance_shortage_price", actual.shortage_price);
  put("forecast_mw", step.forecast_mw);
}

DayResult DayBook::close(const SolveSummary& plan) && {
  result_.totals["planned_eur"] = plan.objective.value_or(kMissing);
  result_.totals["gap"] = plan.gap.value_or(kMissing);
  add_closing_totals(start_, step_hours_, result_);
  return std::move(result_);
}

}  // namespace hpp
