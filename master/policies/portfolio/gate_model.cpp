#include "policies/portfolio/gate_model.h"

#include "dispatch/reserve_limits.h"
#include "markets/capacity/response.h"
#include "plant/gap_denominator.h"
#include "policies/portfolio/dive.h"
#include "policies/portfolio/guarantee_rows.h"
#include "problem/risk_in_recourse.h"
#include "problem/windows.h"
#include "settlement/refill.h"
#include "support/values_of.h"

namespace hpp::portfolio {
namespace {

lp::Model without_costs(lp::Model model) {
  for (lp::Column& column : model.columns) column.cost = 0;
  model.offset = 0;
  return model;
}

// A bound on what a model earns or costs.
double widest_cost_eur(const lp::Model& model) {
  double widest_eur = 1 + std::abs(model.offset);
  for (const lp::Column& column : model.columns) {
    if (column.cost == 0) continue;  // such a column may have no bounds
    widest_eur += std::abs(column.cost) * std::max(std::abs(column.lower), std::abs(column.upper));
  }
  return widest_eur;
}

// Every model has a column for the threshold already. The last is the check, which counts in full and is no outcome.
void weigh_risk(const Cvar& cvar, lp::Model& first, std::vector<lp::Model>& models) {
  const std::span outcomes = std::span(models).first(models.size() - 1);
  const RiskInRecourse risk(cvar, std::ranges::max(values_of(outcomes, widest_cost_eur)), first);
  const lp::Model check = std::exchange(models.back(), without_costs(models.back()));
  for (lp::Model& model : models) {
    model.columns[first.column_count() - 1] = {first.columns.back().lower, first.columns.back().upper};
    risk.weigh(model, true);
  }
  models.back() = without_costs(std::move(models.back()));
  for (int j = 0; j < check.column_count(); ++j) models.back().columns[j].cost = check.columns[j].cost;
}

}  // namespace

GateModel::GateModel(GateDay day)
    : day_(std::move(day)),
      terms_(day_.steps.count / day_.stride),
      expected_(coarse_path(day_.outlook.expected, day_.stride)) {
  for (int t = 0; t < terms_.size(); ++t)
    terms_[t].availability = day_.availability_in({t * day_.stride, (t + 1) * day_.stride});
  for (const Product product : kProducts) add_reserve(product);
  add_electrolyzer_backing();
  for (const CurveShape& curve : day_.curves) volumes_mw_.push_back(first_.continuous(curve.least_mw, curve.most_mw));
  if (!day_.strategy.budget_hours || day_.drops_guarantee ||
      day_.start.plant.battery.energy_mwh + load_range_mw(day_.start.plant) == 0)
    return;
  guarantees_ = add_guarantees(day_, terms_, first_);
  // The guarantee is about the schedule, which calls then move.
  for (StepOutcome& step : expected_) step.calls.shares = {};
}

void GateModel::add_reserve(Product product) {
  const std::optional<CapacityRules>& rules = day_.strategy.rules.reserves.of(product);
  if (!rules) return;
  ReserveColumns& columns = reserves_[product];
  if (rules->lot_mw > 0) columns.unit_mw = rules->lot_mw;
  for (const CapacityBlock& block : day_.blocks[product]) {
    const double most_mw = block.held_mw.value_or(most_reserve_mw(day_.plant_in(block.steps), product, *rules));
    const bool is_whole = !block.held_mw && rules->lot_mw > 0;
    const double most_lots = is_whole ? std::round(most_mw / columns.unit_mw) : most_mw / columns.unit_mw;
    const double income_eur = columns.unit_mw * block.price * block.steps.size() * day_.steps.hours();
    const lp::Variable lots = first_.add(lp::Column{block.held_mw ? most_lots : 0, most_lots, -income_eur, is_whole});
    columns.lots.push_back(lots);
    for (int t = block.steps.first / day_.stride; t < block.steps.end / day_.stride; ++t) {
      terms_[t].reserve_mw[product] = block.held_mw ? lp::Expression(most_mw) : columns.unit_mw * lots;
      terms_[t].most_mw[product] = most_mw;
      terms_[t].reserve_price[product] = block.price;
    }
  }
}

// One binary for a block keeps the scenarios' relaxation tight. It needs a grid that can always feed the least load.
void GateModel::add_electrolyzer_backing() {
  if (day_.has_hindsight()) return;
  for (const CapacityBlock& block : day_.blocks.afrr.up) {
    const Plant plant = day_.plant_in(block.steps);
    if (!plant.electrolyzer || plant.grid.import_mw < plant.electrolyzer->min_mw()) continue;
    const std::span steps =
        std::span(terms_).subspan(block.steps.first / day_.stride, block.steps.size() / day_.stride);
    if (steps.front().most_mw.afrr.up + steps.front().most_mw.afrr.down == 0) continue;
    const lp::Variable backs = first_.binary();
    for (StepTerms& step : steps) step.electrolyzer_backs = backs;
  }
}

double GateModel::gap_denominator_eur() const {
  return hpp::gap_denominator_eur(day_.start.plant.grid, day_.steps.count * day_.steps.hours());
}

std::vector<int> GateModel::priorities() const {
  std::vector<int> priorities(first_.column_count(), 1);
  for (const StepTerms& step : terms_) {
    if (step.electrolyzer_backs) priorities[step.electrolyzer_backs->terms.front().column] = 2;
  }
  return priorities;
}

ProgramRows GateModel::add_day(const Path& path, Role role, lp::Model& model) const {
  const Rules& rules = day_.strategy.rules;
  const std::vector<double> prices = values_of(path, &StepOutcome::price);
  Program program{rules.reserves, day_.start, day_.stride * day_.steps.hours(), terms_, kFirmSteering};
  program.has_real_calls = role == Role::scenario || day_.has_hindsight();
  program.has_coarse_calls = program.backs_within_power = !day_.has_hindsight();
  program.most_generation_mw = day_.most_generation_mw;
  program.contract = rules.contract;
  if (role == Role::scenario)
    program.steering = mild_steering(day_.strategy, day_.start.plant, prices, day_.outlook.availability);
  // Without trades the margins are for a level that no call has moved.
  if (role == Role::scenario && !rules.intraday && !guarantees_.empty()) program.steering.margin_eur_per_mwh = 0;
  for (const CallGuarantee& guarantee : guarantees_) {
    if (guarantee.total_mwh) program.spare_draw_mwh += *guarantee.total_mwh;
    program.most_margin_mwh = day_.start.plant.battery.energy_mwh;
  }
  // No other scenario gains more from a MWh that the expected day cannot deliver than it would pay for it.
  const double check_eur_per_mwh =
      2 * (rules.imbalance.aversion_eur_per_mwh + (rules.intraday ? rules.intraday->spread_eur_per_mwh : 0)) + 1;
  const bool leaves_no_imbalance = day_.has_hindsight() && !rules.has_calls();
  for (size_t t = 0; t < path.size(); ++t) {
    StepTerms& step = program.steps[t];
    const size_t interval = t * day_.stride / day_.interval_steps();
    step.outcome = path[t];
    step.position_mw = volumes_mw_[interval] + volume_mw(day_.curves[interval].flexible, prices[t]);
    step.deviation =
        rules.intraday ? trade_prices(*rules.intraday, prices[t]) : imbalance_prices(rules.imbalance, prices[t]);
    if (!rules.intraday && leaves_no_imbalance)
      step.deviation = {-kTerminalPenaltyEurPerMwh, kTerminalPenaltyEurPerMwh};
  }
  lp::Model day{without_costs({model.columns}).columns, std::move(model.rows)};
  ProgramRows rows = add_program(program, day);
  add_refill(day_.start, rows.steps.back().assets, prices, day);
  if (role == Role::check) {
    day = without_costs(std::move(day));
    for (const int surplus : rows.surplus_columns)
      day.add_cost(program.step_hours * check_eur_per_mwh * (lp::Variable{surplus} + lp::Variable{surplus + 1}));
  }
  day.add_cost(rows.penalties_eur);
  for (int j = 0; j < model.column_count(); ++j) day.columns[j].cost += model.columns[j].cost;
  day.offset += model.offset;
  model = std::move(day);
  return rows;
}

ProgramRows GateModel::add_expected_day(lp::Model& model) const {
  return add_day(expected_, Role::expected_day, model);
}

ProgramRows GateModel::add_delivery_check(lp::Model& model) const { return add_day(expected_, Role::check, model); }

StochasticProblem GateModel::stochastic_problem(bool is_firm) const {
  const std::optional<Cvar>& cvar = day_.strategy.cvar;
  const bool weighs_risk = cvar && cvar->weight > 0;
  lp::Model mirror = without_costs({first_.columns});
  if (weighs_risk) mirror.add(lp::Column());  // the threshold, whose bounds follow below
  std::vector<lp::Model> models(day_.outlook.scenarios.size() + 1, mirror);
  for (size_t s = 0; s + 1 < models.size(); ++s)
    add_day(coarse_path(day_.outlook.scenarios[s], day_.stride), Role::scenario, models[s]);
  ProgramRows check = add_delivery_check(models.back());
  models.back() = check.held(std::move(models.back()), is_firm);

  StochasticProblem problem{{.first = first_}};
  if (weighs_risk) weigh_risk(*cvar, problem.stages.first, models);
  for (const lp::Model& model : models)
    problem.scenarios.push_back({1.0 / static_cast<double>(models.size() - 1), difference(models.front(), model)});
  problem.scenarios.back().probability = 1;
  problem.stages.recourse = std::move(models.front());
  problem.stages.priorities = priorities();
  problem.stages.lazy_row_tasks = static_cast<int>(guarantees_.size());
  problem.stages.gap_denominator = gap_denominator_eur();
  set_periods(std::move(check.periods), problem.stages);
  return problem;
}

// A window begins where all reserves may change, once the last is some hours long.
void GateModel::set_periods(std::vector<int> periods, Stages& stages) const {
  constexpr double kLeastWindowHours = 3;
  periods.resize(stages.recourse.column_count(), -1);
  std::vector<int> block_starts(terms_.size());
  int products = 0;
  for (const Product product : kProducts) {
    products += day_.blocks[product].empty() ? 0 : 1;
    for (size_t b = 0; b < day_.blocks[product].size(); ++b) {
      const int first = day_.blocks[product][b].steps.first / day_.stride;
      periods[reserves_[product].lots[b].column] = first;
      ++block_starts[first];
    }
  }
  spread_periods(stages.recourse, periods);
  stages.periods = std::move(periods);
  if (std::ranges::none_of(first_.columns, &lp::Column::integer)) return;
  for (int t = 1, start = 0; t < terms_.size(); ++t) {
    if (block_starts[t] == products && (t - start) * day_.stride * day_.steps.hours() >= kLeastWindowHours)
      stages.window_breaks.push_back(start = t);
  }
}

bool can_hold(const Plant& plant, const ReserveMarkets& markets, const ByProduct<double>& reserve_mw) {
  const BackingRule fcr = markets.backing(Product::fcr), afrr = markets.backing(Product::afrr_up);
  const Battery& battery = plant.battery;
  lp::Model model;
  Directed<lp::Expression> by_battery_mw;
  lp::Expression by_electrolyzer_mw, needed_mwh;
  for (const Direction direction : kDirections) {
    by_battery_mw[direction] = model.continuous(0, reserve_mw.afrr[direction]);
    by_electrolyzer_mw += reserve_mw.afrr[direction] - by_battery_mw[direction];
    needed_mwh.add(fcr.endurance_hours * reserve_mw.fcr + afrr.endurance_hours * by_battery_mw[direction],
                   1 / usable_share(battery, direction));
    model.add(fcr.power_factor * reserve_mw.fcr + afrr.power_factor * by_battery_mw[direction] <=
              (direction == Direction::up ? battery.discharge_mw : battery.charge_mw));
  }
  model.add(afrr.power_factor * by_electrolyzer_mw <= load_range_mw(plant));
  model.add(needed_mwh <= battery.max_mwh() - battery.min_mwh());
  const double span_mw =
      2 * fcr.power_factor * reserve_mw.fcr + afrr.power_factor * (reserve_mw.afrr.up + reserve_mw.afrr.down);
  return span_mw <= plant.grid.export_mw + plant.grid.import_mw + tolerance::kSimplex &&
         lp::Simplex(model).solve() == lp::Status::optimal;
}

}  // namespace hpp::portfolio
