#include "policies/reserve/plan_day.h"

#include <fmt/format.h>

#include <utility>

#include "dispatch/listed_outcomes.h"
#include "plant/gap_denominator.h"
#include "policies/reserve/coarse_day.h"
#include "policies/reserve/expected_objective.h"
#include "policies/reserve/plan_hints.h"
#include "policies/reserve/split_search.h"
#include "policies/shared/profit.h"
#include "problem/recourse_copy.h"
#include "tasks/plant_tasks.h"

namespace hpp {
namespace {

constexpr size_t kMostListedOutcomes = 5000;
constexpr double kEffortOfExtensiveForm = 0.1;  // where it takes over from the decomposition
// Work limits for a small day, before the extensive form takes over. With several scenarios a round takes a run of the
// barrier method, and with one only a few pivots.
constexpr double kRoundsOfSmallDay = 150;
constexpr double kRoundsPerStepOfOneScenario = 100;
constexpr double kWideGap = 0.03;  // with a wider one, rounding may have gone astray
// In one step of a worst-case search. Days that pass this go on to take minutes and gigabytes.
constexpr double kMostHistories = 25'000;
// Shares of a time limit.
constexpr double kShareBeforeExtensiveForm = 0.5;
constexpr double kShareBeforeTrueRisk = 0.9;

// A second dispatch for each outcome, unpaid, which equals its neighbour's for as long as the two outcomes agree.
void add_causal_dispatches(DayProblem day, const std::vector<Outcome>& outcomes, lp::Model& form) {
  if (day.plant.electrolyzer) day.plant.electrolyzer->daily_minimum_kg = 0;
  const ReserveModel model(day);
  int shift_before = 0;
  for (size_t k = 0; k < outcomes.size(); ++k) {
    const int shift = form.column_count() - model.stages().first_count();
    append_recourse(model.stages(), model.changes(outcomes[k]), Integrality::kept, form);
    for (int t = 0; k > 0 && t < day.steps(); ++t) {
      if (outcomes[k].activation[t] != outcomes[k - 1].activation[t] ||
          outcomes[k].available_mw[t] != outcomes[k - 1].available_mw[t])
        break;
      const int level = model.dispatch_columns().battery[t].level_mwh.terms.front().column;
      form.add(equal(lp::Variable{level + shift}, lp::Variable{level + shift_before}));
    }
    shift_before = shift;
  }
}

lp::Model listed_form(const DayProblem& day, const ReserveModel& model) {
  const std::vector<Outcome> outcomes = listed_outcomes(*day.uncertainty, kMostListedOutcomes);
  if (outcomes.empty()) {
    throw InputError(
        fmt::format("uncertainty: the set has more than {} outcomes, too many for the extensive form; use the method "
                    "\"decomposition\" or \"textbook\"",
                    kMostListedOutcomes));
  }
  std::vector<Changes> changes;
  changes.reserve(outcomes.size());
  for (const Outcome& outcome : outcomes) changes.push_back(model.changes(outcome));
  lp::Model form = extensive_form(model.stages(), changes);
  if (day.uncertainty->causal) add_causal_dispatches(day, outcomes, form);
  return form;
}

// The battery's binaries serve only where a search can branch on them.
BatteryRule battery_rule(const DayProblem& day, const SolveOptions& options) {
  const bool are_many = std::ssize(day.scenarios) > Parameters().copies.most_scenarios * options.effort;
  const bool by_cuts =
      options.method == SolveMethod::decomposition && (day.uncertainty ? day.steps() > kMostHoursOfDay : are_many);
  return by_cuts || !day.expected_over.empty() ? BatteryRule::relaxed : BatteryRule::one_way;
}

// Only dives may use repairs. Without those, the plain tree is quicker on a day in hours with one block.
bool needs_dives(const DayProblem& day) {
  const Plant& plant = day.plant;
  const bool needs_repairs =
      plant.battery.has_losses() || (plant.tracks_hydrogen() && plant.battery.wear_cost_eur_per_mwh > 0);
  return needs_repairs || day.steps() > kMostHoursOfDay || day.reserve_blocks.size() > 1;
}

// A single scenario is in the master from the start, so its relaxation needs no help.
Auxiliaries auxiliaries(const DayProblem& day, const SolveOptions& options) {
  if (day.uncertainty) {
    if (options.method == SolveMethod::decomposition && needs_dives(day)) return Auxiliaries::draws;
    return options.method == SolveMethod::textbook ? Auxiliaries::discharges : Auxiliaries::none;
  }
  const bool relaxes = options.method == SolveMethod::decomposition && day.scenarios.size() > 1;
  if (relaxes && day.plant.electrolyzer) return Auxiliaries::thresholds;
  return relaxes && day.plant.battery.has_losses() ? Auxiliaries::sales : Auxiliaries::none;
}

// The search's value of a plan rests on the threshold that came with it, which need not be the best.
Solution with_true_risk(const Solution& found, DayProblem day, const SolveOptions& options, Team& team) {
  const std::optional<Cvar> cvar = std::exchange(day.cvar, std::nullopt);
  const ReserveModel model(day);
  PlantScenarioJob problem{model.spec(), {model.stochastic_problem()}};
  problem.job.problem.cvar = cvar;
  for (int s = 0; s < day.scenarios.size(); ++s) problem.job.groups.push_back({s});
  const Stages& stages = problem.job.problem.stages;
  const std::vector<double> bids(found.point.begin(), found.point.begin() + stages.first_count());
  ScenarioPool scenarios(problem.job, open(team, kPlantScenarioService, problem));
  scenarios.set_deadline(options.deadline());
  return {best_of(found.summary, {.objective = scenarios.cost_in_time(bids)}, options.gap, stages.gap_denominator),
          bids};
}

Solution plan_on_scenarios(const DayProblem& day, const ReserveModel& model, const SolveOptions& options, Team& team) {
  const PlantScenarioJob problem{model.spec(), {model.stochastic_problem(), scenario_groups(day)}};
  ScenarioPool scenarios(problem.job, open(team, kPlantScenarioService, problem));
  const Problem posed{.stages = scenarios.stages(),
                      .scenarios = &scenarios,
                      .fallbacks = modest_plans(day, model),
                      .hints = scenario_hints(day, model)};
  const double share = day.weighs_risk() ? kShareBeforeTrueRisk : 1;
  Parameters parameters = barrier_benders(posed, options.until(options.deadline().after_share(share)));
  if (is_small(day)) {
    const double most = day.scenarios.size() > 1 ? kRoundsOfSmallDay : kRoundsPerStepOfOneScenario * day.steps();
    parameters.tree.rounds = std::min(parameters.tree.rounds, most);
  }
  const Solution found = solve(posed, parameters, options.log);
  return day.weighs_risk() && !found.point.empty() ? with_true_risk(found, day, options, team) : found;
}

Solution plan_on_set(const DayProblem& day, const ReserveModel& model, const SolveOptions& options, Team& team) {
  // The dual MILP knows neither losses nor the causal guarantee, so those take the plant's own subproblems.
  const bool by_dual_milp =
      options.method == SolveMethod::textbook && !day.plant.battery.has_losses() && !day.uncertainty->causal;
  PassLimits limits;
  if (options.method == SolveMethod::decomposition && needs_dives(day))
    limits.most = static_cast<size_t>(kMostHistories * std::max(1.0, options.effort));
  std::optional<SplitSearch> search;
  const RobustHandle worker = by_dual_milp ? open(team, kRobustService, model.robust_problem())
                                           : search.emplace(team, model.spec(), limits).handle();
  const bool is_for_mean = !day.expected_over.empty();
  const Stages stages = is_for_mean ? with_mean_dispatches(day, model) : model.stages();
  Problem problem{.stages = stages,
                  .worst_case = {{worker, is_for_mean ? Changes() : model.changes(likely_worst_outcome(day))}},
                  .fallbacks = modest_plans(day, model)};
  if (is_for_mean) problem.true_cost = std::bind_front(expected_cost_eur, std::cref(day), ReserveModel(day));
  for (const StepColumns& step : model.columns()) {
    if (step.state) problem.hints.switches.push_back(step.state->on.column);
  }
  if (options.method == SolveMethod::extensive) problem.extensive_form = listed_form(day, model);
  return solve(problem, needs_dives(day) ? column_and_constraint_with_dives(options) : column_and_constraint(options),
               options.log);
}

// The better plan of two solves, with the tighter of their bounds.
PlannedDay better_day(const PlannedDay& first, const PlannedDay& second, const DayProblem& day, double gap) {
  PlannedDay best = second.summary.objective > first.summary.objective ? second : first;
  const double denominator = gap_denominator_eur(day.plant.grid, day.steps() * day.step_hours);
  best.summary = as_profit(best_of(as_profit(first.summary), as_profit(second.summary), gap, denominator));
  return best;
}

PlannedDay plan_small_day(const DayProblem& day, SolveOptions options, Team& team) {
  PlannedDay planned =
      plan_by_method(day, options.until(options.deadline().after_share(kShareBeforeExtensiveForm)), team);
  if (planned.summary.status != SolveStatus::limit || options.deadline().passed()) return planned;
  options.method = SolveMethod::extensive;
  options.effort *= kEffortOfExtensiveForm;
  options.cbc_heuristics = false;
  return better_day(planned, plan_by_method(day, options, team), day, options.gap);
}

// A narrower day's plans are plans of the day itself. Its bound proves nothing, so its search is silent.
PlannedDay plan_large_day(DayProblem day, const SolveOptions& options, Team& team) {
  PlannedDay best = plan_by_method(day, options, team);
  const auto gains_by = [&](const DayProblem& narrower, std::string_view name) {
    const bool is_wide = best.summary.status == SolveStatus::limit && best.summary.gap.value_or(1) > kWideGap;
    if (!is_wide || options.deadline().passed()) return false;
    PlannedDay other = plan_by_method(narrower, options.silent(), team);
    other.summary = {.objective = other.summary.objective, .statistics = other.summary.statistics};
    const bool gains = other.summary.objective > best.summary.objective;
    if (gains && options.log.write)
      options.log.write(fmt::format("a plan for {} earns {:.9g}", name, *other.summary.objective));
    best = better_day(best, other, day, options.gap);
    return gains;
  };
  // This goes first, while the day still has its own guarantee. With one block it is the coarse day below.
  if (day.uncertainty && day.reserve_blocks.size() > 1) {
    if (const std::optional<DayProblem> hourly = hourly_day(day)) gains_by(*hourly, "hourly positions");
  }
  // A causal plan has a certain profit, which lets the worst-case search drop most histories.
  if (day.uncertainty && !std::exchange(day.uncertainty->causal, true))
    day.uncertainty->causal = gains_by(day, "the causal guarantee");
  if (const std::optional<DayProblem> coarse = coarse_day(day)) gains_by(*coarse, "one block and hourly positions");
  return best;
}

}  // namespace

PlannedDay plan_day(const DayProblem& problem, const SolveOptions& options, Team& team) {
  const SolveOptions timed = options.started();
  if (!problem.expected_over.empty()) {
    SolveOptions by_cuts = timed;
    by_cuts.method = SolveMethod::decomposition;
    return plan_by_method(problem, by_cuts, team);
  }
  if (options.method != SolveMethod::decomposition) return plan_by_method(problem, timed, team);
  return is_small(problem) ? plan_small_day(problem, timed, team) : plan_large_day(problem, timed, team);
}

PlannedDay plan_by_method(const DayProblem& problem, const SolveOptions& options, Team& team) {
  const ReserveModel model(problem, battery_rule(problem, options), auxiliaries(problem, options));
  const Solution found = problem.uncertainty ? plan_on_set(problem, model, options, team)
                                             : plan_on_scenarios(problem, model, options, team);
  PlannedDay planned{as_profit(found.summary)};
  if (!found.point.empty()) planned.plan = model.plan_of(found.point);
  if (found.worst_outcome && problem.expected_over.empty())
    planned.worst_outcome = model.outcome_of(*found.worst_outcome);
  return planned;
}

lp::Model extensive_form(const DayProblem& problem) {
  const ReserveModel model(problem);
  return problem.uncertainty ? listed_form(problem, model) : extensive_form(model.stochastic_problem());
}

}  // namespace hpp
