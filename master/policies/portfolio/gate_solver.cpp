#include "policies/portfolio/gate_solver.h"

#include "engine/barrier/barrier.h"
#include "engine/presets.h"
#include "policies/portfolio/dive.h"
#include "policies/shared/profit.h"
#include "problem/recourse_copy.h"

namespace hpp::portfolio {
namespace {

// Work limits, at an effort of 1.
constexpr double kRoundsOfPlan = 500;
constexpr double kRoundsOfRounding = 150;
constexpr double kNodesTimesSteps = 48'000;
constexpr double kNodesOfValue = 200;  // for one scenario's dispatch under a plan

Parameters tree_search(const SolveOptions& options, double rounds) {
  Parameters parameters = one_model_with_dives(options);
  parameters.tree.rounds = rounds;
  return parameters;
}

// The barrier method works on eight scenarios at a time.
std::vector<std::vector<int>> groups_of_eight(int count) {
  constexpr int kSize = 8;
  std::vector<std::vector<int>> groups((count - 1) / kSize + 1);
  for (int s = 0; s < count; ++s) groups[s / kSize].push_back(s);
  return groups;
}

// A plan may break a reserve only where none is found that keeps them all. A search also prunes far better without that
// freedom.
GatePlan firm_or_soft(const Deadline& deadline, const std::function<GatePlan(bool is_firm)>& find_plan) {
  GatePlan plan = find_plan(true);
  if (!plan.point.empty() || deadline.passed()) return plan;
  plan = find_plan(false);
  plan.is_firm = false;
  return plan;
}

void fix(lp::Column& column, double value) { column.lower = column.upper = column.integer ? std::round(value) : value; }

}  // namespace

GateSolver::GateSolver(const GateModel& model, SolveOptions options, Team& team)
    : model_(model),
      options_(std::move(options)),
      team_(team),
      gap_denominator_(model.gap_denominator_eur()),
      expected_(model.first_stage()),
      expected_rows_(model.add_expected_day(expected_)),
      own_rows_(expected_.row_count()) {}

lp::Model GateSolver::expected_model(std::span<const lp::Column> columns) const {
  lp::Model model = expected_;
  for (int j = 0; j < model_.first_stage().column_count(); ++j) {
    const double day_cost = expected_.columns[j].cost - model_.first_stage().columns[j].cost;
    model.columns[j] = columns[j];
    model.columns[j].cost += day_cost;
  }
  return model;
}

bool GateSolver::add_violated_rows(std::span<const double> point, lp::Model& model) {
  const int before = model.row_count();
  for (const CallGuarantee& guarantee : model_.guarantees()) {
    for (const lp::Row& row : guarantee.violated_rows(point)) {
      // A solver's own tolerance may leave a row that it has a little violated.
      if (row.violation(point) <= tolerance::kForeignSolution &&
          std::ranges::any_of(model.rows, [&](const lp::Row& had) {
            return had.terms.size() == row.terms.size() && had.violation(point) == row.violation(point);
          }))
        continue;
      model.add(row);
      expected_.add(row);
    }
  }
  return model.row_count() > before;
}

std::vector<double> GateSolver::relax_with_rows(lp::Model model) {
  lp::Simplex simplex(model);
  while (simplex.solve() == lp::Status::optimal) {
    const int before = model.row_count();
    if (!add_violated_rows(simplex.primal(), model)) return {simplex.primal().begin(), simplex.primal().end()};
    simplex.add_rows(std::span(model.rows).subspan(before));
  }
  return {};
}

// Each search may find other reserves with other worst calls. After a few, later ones may only sell less, which ends
// that chase; the bound is then the last one that was proved.
GatePlan GateSolver::solve_guaranteed(lp::Model model, const SearchHints& hints, const Parameters& parameters) {
  const bool is_exact = options_.method != SolveMethod::decomposition || options_.gap < SolveOptions().gap;
  constexpr int kFreeSearches = 3;
  Stages stages{.first = std::move(model), .priorities = model_.priorities(), .gap_denominator = gap_denominator_};
  SolveSummary proved;
  SolveStatistics work;
  for (int searches = 1;; ++searches) {
    Solution found = solve({.stages = stages, .hints = hints}, parameters, parameters.options.log);
    work += std::exchange(found.summary.statistics, {});
    const bool is_narrowed = !is_exact && searches > kFreeSearches;
    if (found.point.empty() || !add_violated_rows(found.point, stages.first)) {
      if (is_narrowed)
        found.summary = best_of(proved, {.objective = found.summary.objective}, options_.gap, gap_denominator_);
      found.summary.statistics = work;
      return {as_profit(found.summary), std::move(found.point)};
    }
    if (!is_narrowed) proved = {.bound = found.summary.bound};
    if (is_exact || searches < kFreeSearches) continue;
    for (const Product product : kProducts) {
      for (const lp::Variable lots : model_.reserve(product).lots) {
        lp::Column& column = stages.first.columns[lots.column];
        if (column.integer) column.upper = std::round(found.point[lots.column]);
      }
    }
    const int known_rows = expected_.row_count();
    relax_with_rows(stages.first);
    stages.first.rows.insert(stages.first.rows.end(), expected_.rows.begin() + known_rows, expected_.rows.end());
  }
}

GatePlan GateSolver::solve_expected_day(const lp::Model& model, const Parameters& parameters) {
  SearchHints hints;
  for (const ProgramStep& step : expected_rows_.steps) {
    if (step.assets.battery.discharging) hints.loose_binaries.push_back(step.assets.battery.discharging->column);
  }
  return solve_guaranteed(model, hints, parameters);
}

std::vector<double> GateSolver::quick_point(const lp::Model& model) {
  const Parameters brief = tree_search(options_.silent(), kRoundsOfRounding);
  return firm_or_soft(options_.deadline(),
                      [&](bool is_firm) { return solve_expected_day(expected_rows_.held(model, is_firm), brief); })
      .point;
}

// Cbc and its cuts take over where the tree finds no plan. With hindsight they also do where it leaves its gap open,
// since other policies are measured against that plan.
GatePlan GateSolver::thorough_plan(const lp::Model& model) {
  // A tighter gap than the usual one asks for a close comparison, which is worth more work and a margin.
  const double growth = std::clamp(SolveOptions().gap / options_.gap, 1.0, 10.0);
  const SolveOptions options = growth > 1 ? options_.aiming_at(options_.gap / 2) : options_;
  GatePlan plan = solve_expected_day(model, tree_search(options, growth * growth * kRoundsOfPlan));
  const bool is_open = plan.summary.status == SolveStatus::limit && options_.method == SolveMethod::decomposition;
  const bool is_worth_more = plan.point.empty() || model_.day().has_hindsight();
  if (!is_open || !is_worth_more || options_.deadline().passed()) return plan;
  Parameters on_cbc = one_model(options);
  on_cbc.options.method = SolveMethod::extensive;
  on_cbc.cbc.nodes = growth * kNodesTimesSteps / static_cast<double>(model_.terms().size());
  GatePlan other = solve_expected_day(model, on_cbc);
  const SolveSummary both =
      as_profit(best_of(as_profit(plan.summary), as_profit(other.summary), options_.gap, gap_denominator_));
  return {both, std::move(other.summary.objective > plan.summary.objective ? other.point : plan.point)};
}

// One dive on the expected day, with the relaxed reserves rounded down. It takes no notice of the clock.
GatePlan GateSolver::last_resort() {
  scenarios_.reset();
  return firm_or_soft({}, [&](bool is_firm) -> GatePlan {
    const std::vector<double> relaxed = relax_with_rows(expected_rows_.held(expected_, is_firm));
    if (relaxed.empty()) return {{.status = SolveStatus::infeasible}};
    lp::Model model = expected_rows_.held(expected_, is_firm);
    for (const Product product : kProducts) {
      for (const lp::Variable lots : model_.reserve(product).lots) {
        lp::Column& column = model.columns[lots.column];
        fix(column, column.integer ? std::floor(relaxed[lots.column] + tolerance::kCut) : relaxed[lots.column]);
      }
    }
    std::vector<lp::Variable> binaries;
    for (int j = 0; j < model_.first_stage().column_count(); ++j) {
      if (model.columns[j].integer) binaries.push_back({j});
    }
    try {
      Dive dive(model);
      dive.make_whole(expected_rows_.steps, binaries, 1);
      return {{.objective = -dive.cost()},
              {dive.point().begin(), dive.point().end()},
              !add_violated_rows(dive.point(), model)};
    } catch (const SolverError&) {
      return {};
    }
  });
}

GatePlan GateSolver::expected_plan() {
  if (!model_.guarantees().empty()) relax_with_rows(expected_);
  GatePlan plan = firm_or_soft(options_.deadline(),
                               [&](bool is_firm) { return thorough_plan(expected_rows_.held(expected_, is_firm)); });
  return plan.point.empty() ? last_resort() : plan;
}

GatePlan GateSolver::best_plan() {
  if (model_.day().outlook.scenarios.empty()) return expected_plan();
  GatePlan plan = firm_or_soft(options_.deadline(), [&](bool is_firm) {
    // This also finds most of the worst calls that the scenarios will need.
    if (is_firm && relax_with_rows(expected_rows_.held(expected_, true)).empty()) return GatePlan();
    return solve_scenarios(is_firm);
  });
  return plan.point.empty() ? last_resort() : plan;
}

void GateSolver::open_scenarios(bool is_firm) {
  job_ = {{model_.stochastic_problem(is_firm)}, model_.guarantees()};
  job_.job.groups = groups_of_eight(job_.job.problem.scenario_count());
  job_.job.value_nodes = static_cast<int>(options_.effort * kNodesOfValue);
  std::vector<lp::Row>& rows = job_.job.problem.stages.first.rows;
  rows.insert(rows.end(), expected_.rows.begin() + own_rows_, expected_.rows.end());
  scenarios_.emplace(job_.job, open(team_, kGuaranteeService, job_));
}

GatePlan GateSolver::solve_scenarios(bool is_firm) {
  open_scenarios(is_firm);
  const Stages& stages = scenarios_->stages();
  const auto first_stage_of = [&](std::vector<double> point) {
    if (point.empty()) return point;
    point.resize(model_.first_stage().column_count());
    point.resize(stages.first_count());
    return point;
  };
  Problem problem{.stages = stages, .scenarios = &*scenarios_, .hints = {.suits_barrier = true}};
  problem.hints.round = [&](const std::vector<double>& relaxed) {
    return first_stage_of(whole_point(stages.first.columns, relaxed));
  };
  problem.fallbacks = [&] { return std::vector(1, first_stage_of(quick_point(expected_))); };
  if (options_.method == SolveMethod::decomposition) {
    Solution found = solve(problem, guided_benders(problem, options_), options_.log);
    return {as_profit(found.summary), std::move(found.point)};
  }
  GatePlan plan = solve_guaranteed(extensive_form(job_.job.problem), {}, one_model(options_));
  if (!plan.point.empty()) plan.point.resize(stages.first_count());
  return plan;
}

std::vector<double> GateSolver::relaxed_point(std::vector<lp::Column> columns) {
  if (options_.deadline().passed()) return {};
  if (!scenarios_) return relax_with_rows(expected_model(columns));
  const std::vector<lp::Column>& all = scenarios_->stages().first.columns;
  columns.insert(columns.end(), all.begin() + std::ssize(columns), all.end());
  constexpr double kShareOfGap = 0.1;
  const BarrierGoal goal{.cost_error = kShareOfGap * options_.gap * gap_denominator_};
  try {
    BarrierResult result = run_barrier(*scenarios_, IntegerRecourse::relaxed, columns, goal, {options_});
    return result.converged ? std::move(result.point) : std::vector<double>();
  } catch (const OutOfTime&) {
    return {};
  }
}

std::vector<double> GateSolver::whole_point(std::vector<lp::Column> columns, const std::vector<double>& relaxed) {
  constexpr double kLeastFractionUp = 0.15, kNoise = 0.01;
  for (const Product product : kProducts) {
    for (const lp::Variable lots : model_.reserve(product).lots) {
      lp::Column& column = columns[lots.column];
      const double value = relaxed[lots.column];
      column.upper =
          std::clamp(column.integer ? std::floor(value + 1 - kLeastFractionUp) : value, column.lower, column.upper);
      // A rounded FCR changes the room for aFRR by more than a lot.
      if (column.integer) column.lower = std::clamp(std::floor(value + kNoise) - 1, column.lower, column.upper);
    }
  }
  return quick_point(expected_model(columns));
}

GatePlan GateSolver::on_lots(GatePlan plan) {
  const double lot_mw = model_.day().strategy.rules.day_ahead.lot_mw;
  if (plan.point.empty() || lot_mw == 0) return plan;
  const int first_count = model_.first_stage().column_count();
  lp::Model model = scenarios_ ? lp::Model{model_.first_stage().columns} : expected_;
  const ProgramRows rows = scenarios_ ? model_.add_delivery_check(model) : expected_rows_;
  const std::vector<lp::Column> open = model.columns;
  for (int j = 0; j < first_count; ++j) fix(model.columns[j], plan.point[j]);
  for (const lp::Variable volume_mw : model_.volumes_mw()) {
    model.columns[volume_mw.column] = open[volume_mw.column];
    if (!scenarios_) continue;
    const double planned_mw = plan.point[volume_mw.column];
    constexpr double kMovedEurPerMw = 0.1;
    const lp::Variable moved_mw = model.add(lp::Column{0, lp::kInfinity, kMovedEurPerMw});
    model.add(volume_mw - planned_mw <= moved_mw);
    model.add(planned_mw - volume_mw <= moved_mw);
  }
  for (const ProgramStep& step : rows.steps) {
    if (scenarios_ || !step.assets.state) continue;
    for (const lp::Variable state : {step.assets.state->on, step.assets.state->awake})
      fix(model.columns[state.column], plan.point[state.column]);
  }
  const auto dive_in = [&](const lp::Model& rounded) {
    Dive dive(rounded);
    dive.make_whole(rows.steps, model_.volumes_mw(), lot_mw);
    std::copy_n(dive.point().begin(), scenarios_ ? first_count : model.column_count(), plan.point.begin());
    return dive.cost();
  };
  SolveSummary unplanned = as_profit(plan.summary);
  unplanned.objective.reset();
  double cost = 0;
  try {
    cost = dive_in(rows.held(model, true));
  } catch (const SolverError&) {
    cost = dive_in(model);
    plan.is_firm = false;
    // The bound holds for plans that break no reserve, and paying a penalty may earn more.
    if (!scenarios_ && unplanned.bound > cost) unplanned.bound.reset();
  }
  if (scenarios_) cost = scenarios_->cost_in_time(plan.point);
  plan.summary = as_profit(best_of(unplanned, {.objective = cost}, options_.gap, gap_denominator_));
  return plan;
}

}  // namespace hpp::portfolio
