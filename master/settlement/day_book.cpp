#include "settlement/day_book.h"

#include "settlement/refill.h"

namespace hpp {
namespace {

void add_new(const std::vector<Column>& more, std::vector<Column>& columns) {
  for (const Column& column : more) {
    if (std::ranges::count(columns, column.name, &Column::name) == 0) columns.push_back(column);
  }
}

}  // namespace

Columns booked_columns(const Plant& plant, const std::vector<Columns>& added) {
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
  for (const Columns& more : added) {
    add_new(more.steps, columns.steps);
    add_new(more.days, columns.days);
    columns.has_bids = columns.has_bids || more.has_bids;
  }
  add_closing_columns(columns.days);
  return columns;
}

void add_closing_columns(std::vector<Column>& days) {
  add_new({{"level_cost_eur", kMoneyDecimals}}, days);
  add_new({{"generated_mwh"}, {"curtailed_mwh"}, {"imbalance_mwh"}, {"battery_cycles"}, {"wide_gap"}}, days);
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

DayBook::DayBook(const DayStart& start, double step_hours) : start_(start), step_hours_(step_hours) {
  result_.end.electrolyzer = start.electrolyzer;
  if (start.plant.hydrogen_storage) result_.end.hydrogen_stored_kg = start.plant.hydrogen_storage->start_kg;
}

void DayBook::earn(const std::string& column, double eur, Stage stage) {
  count(column, eur);
  double& stage_eur = stage == Stage::first ? first_stage_eur_ : second_stage_eur_;
  stage_eur += eur;
}

void DayBook::pay(const std::string& column, double eur) {
  count(column, eur);
  second_stage_eur_ -= eur;
}

void DayBook::put(const std::string& column, double value) {
  std::vector<double>& cells = result_.steps[column];
  cells.resize(step_ + 1);
  cells.back() += value;
}

void DayBook::book_assets(const AssetValues& assets, const Availability& availability) {
  const Plant& plant = start_.plant;
  const Electrolyzer electrolyzer = plant.electrolyzer.value_or(Electrolyzer{});
  PlantLevels& levels = result_.end;
  const double delivered_kg = assets.hydrogen_kg + levels.hydrogen_stored_kg.value_or(0) - assets.stored_kg;
  const bool starts = levels.electrolyzer == ElectrolyzerState::off && assets.state != ElectrolyzerState::off;
  const double imported_mwh = step_hours_ * std::max(0.0, -assets.exchange_mw());
  earn("hydrogen_eur", delivered_kg * electrolyzer.hydrogen_eur_per_kg);
  pay("start_cost_eur", starts ? electrolyzer.start_cost_eur : 0);
  pay("water_cost_eur", assets.hydrogen_kg * electrolyzer.water_eur_per_kg());
  pay("wear_cost_eur", plant.battery.wear_cost_eur(assets.battery_mw, step_hours_));
  earn("tariff_eur", -imported_mwh * availability.grid_of(plant.grid).import_tariff_eur_per_mwh);
  put("generation_mw", assets.generation_mw);
  put("battery_mw", assets.battery_mw);
  put("battery_mwh", assets.battery_mwh);
  put("electrolyzer_state", static_cast<double>(assets.state));
  put("electrolyzer_mw", assets.electrolyzer_mw);
  put("hydrogen_kg", assets.hydrogen_kg);
  levels.battery_mwh = assets.battery_mwh;
  levels.electrolyzer = assets.state;
  if (!plant.hydrogen_storage) return;
  put("hydrogen_stored_kg", assets.stored_kg);
  levels.hydrogen_stored_kg = assets.stored_kg;
}

void DayBook::end_step(const AssetValues& assets, bool violation, const ActualStep& actual) {
  book_assets(assets, actual.availability);
  count("first_stage_eur", first_stage_eur_);
  count("second_stage_eur", second_stage_eur_);
  count("profit_eur", first_stage_eur_ + second_stage_eur_);
  count("violations", violation ? 1 : 0);
  put("profit_eur", first_stage_eur_ + second_stage_eur_);
  put("violation", violation ? 1 : 0);
  put("available_mw", actual.available_mw);
  put("day_ahead_price", actual.day_ahead_price);
  put("imbalance_surplus_price", actual.surplus_price);
  put("imbalance_shortage_price", actual.shortage_price);
  first_stage_eur_ = second_stage_eur_ = 0;
  ++step_;
}

DayResult DayBook::close(std::optional<double> planned_eur, std::optional<double> gap) && {
  result_.totals["planned_eur"] = planned_eur.value_or(kMissing);
  result_.totals["gap"] = gap.value_or(kMissing);
  add_closing_totals(start_, step_hours_, result_);
  return std::move(result_);
}

}  // namespace hpp
