#include "planning/plant_robust_service.h"

#include <algorithm>
#include <cmath>

#include "dispatch/hydrogen_measure.h"
#include "dispatch/listed_outcomes.h"
#include "lp/small_milp.h"
#include "storage/history_parts.h"
#include "storage/interval_cuts.h"
#include "storage/worst_case.h"

namespace hpp {
namespace {

constexpr double kHistoriesPerRound = 1000;  // take about as long to extend

bool has_cuts(const RobustReply& reply) { return !reply.feasibility_cuts.empty() || !reply.local_cuts.empty(); }

WorstCase worst_known(const OpenSearch& search) { return {search.worst_eur, search.options, false, search.histories}; }

}  // namespace

PlantRobustService::PlantRobustService(DispatchSpec spec)
    : model_(std::move(spec)), adversary_(*day_.uncertainty, 0), rules_(day_.plant, day_.step_hours) {}

RobustReply PlantRobustService::answer(const RobustRequest& request, int /*task*/) const {
  const Deadline deadline(request.time_limit_s);
  SearchStart start = begin_search(request, deadline);
  if (!start.search) return std::move(start.reply);
  const WorstCaseSearch& search = search_for(start.search->plan);
  const WorstCase worst = search.exactly_from(start_mwh(), worst_known(*start.search), deadline);
  return reply_after(search, worst, start.search->is_repair, request, deadline);
}

SearchStart PlantRobustService::answer(const BeginSearch& begin, int /*task*/) const {
  return begin_search(begin.request, Deadline(begin.request.time_limit_s));
}

HistoryPart PlantRobustService::answer(const ExtendHistories& request, int part) const {
  return extend_part(search_for(request.plan), start_mwh(), request, part);
}

RobustReply PlantRobustService::answer(const EndSearch& end, int /*task*/) const {
  const WorstCaseSearch& search = search_for(end.search.plan);
  WorstCase worst = worst_known(end.search);
  if (end.search.is_late) {
    worst = search.in_haste(start_mwh(), std::move(worst));
    // The interval cuts have shown that the plan can be delivered, if perhaps only with hindsight.
    if (!end.search.is_repair) worst.profit_eur = std::max(worst.profit_eur, search.least_profit_eur());
  }
  return reply_after(search, worst, end.search.is_repair, end.request, Deadline(end.request.time_limit_s));
}

SearchStart PlantRobustService::begin_search(const RobustRequest& request, const Deadline& deadline) const {
  RobustReply valid = cuts(request, Losses::relaxed);
  if (request.may_repair) valid.sides = sides(request);
  if (!request.find_worst || has_cuts(valid)) return {std::move(valid)};
  RobustReply repairs = day_.plant.battery.has_losses() ? cuts(request, Losses::exact) : RobustReply();
  repairs.is_repair = has_cuts(repairs);
  if (repairs.is_repair && request.may_repair) return {std::move(repairs)};
  // A copy of the outcome cuts off such a plan only through the battery's binaries.
  if (repairs.is_repair && (model_.spec().rule == BatteryRule::relaxed || has_open_binaries(request.point))) return {};
  if (!model_.spec().values_worst_case)
    return repairs.is_repair ? SearchStart() : SearchStart{{.worst = {{.cost = 0}}}};

  const Plan plan = model_.plan_of(request.point);
  const WorstCaseSearch& search = search_for(plan);
  const WorstCase worst = search.narrowly_from(start_mwh(), deadline, -request.known_cost);
  if (WorstCaseSearch::needs_exact_pass(worst, -request.known_cost))
    return {.search = {{plan, repairs.is_repair, worst.profit_eur, worst.options, worst.histories}}};
  return {reply_after(search, worst, repairs.is_repair, request, deadline)};
}

const WorstCaseSearch& PlantRobustService::search_for(const Plan& plan) const {
  if (!search_ || pack(plan) != searched_plan_) {
    search_.emplace(day_, plan, rules_, 0);
    searched_plan_ = pack(plan);
  }
  return *search_;
}

RobustReply PlantRobustService::reply_after(const WorstCaseSearch& search, const WorstCase& worst, bool is_repair,
                                            const RobustRequest& request, const Deadline& deadline) const {
  if (is_repair && std::isfinite(worst.profit_eur) && (day_.uncertainty->causal || worst.is_partial)) return {};
  RobustReply reply = reply_with(worst, model_.changes(search.outcome(worst)), request, deadline);
  reply.rounds = static_cast<double>(worst.histories) / kHistoriesPerRound;
  return reply;
}

RobustReply PlantRobustService::cuts(const RobustRequest& request, Losses losses) const {
  return interval_cuts(day_, adversary_, model_.columns(), request.point, request.bounds, losses);
}

RobustReply PlantRobustService::reply_with(const WorstCase& worst, const Changes& changes, const RobustRequest& request,
                                           const Deadline& deadline) const {
  if (!std::isfinite(worst.profit_eur)) return {.worst = {{changes}}};
  if (const std::optional<Outcome> starved = short_of_hydrogen(model_.plan_of(request.point), deadline)) {
    const bool has_wear = day_.plant.battery.wear_cost_eur_per_mwh > 0;
    if (has_wear && !request.may_repair) return {.worst = worst_with_minimum(*starved, request, deadline)};
    return {.worst = {{model_.changes(*starved, has_wear)}}, .is_repair = has_wear};
  }
  if (worst.is_partial) return {.worst = {{.changes = changes, .own_cost = -worst.profit_eur}}};
  return {.worst = {{changes, -worst.profit_eur}}};
}

// Whether the battery can discharge, in the order of the model's lazy binaries.
std::vector<double> PlantRobustService::sides(const RobustRequest& request) const {
  std::vector<double> sides;
  for (const StepColumns& step : model_.columns()) {
    if (!step.discharge) break;
    const StepBids bids(step, request.point, request.bounds);
    const auto side = [&](double activation) {
      return most_output_mw(day_.plant, {activation}, bids) > tolerance::kDispatchMw ? 1 : 0;
    };
    sides.push_back(side(0));
    if (bids.can_be_called_down) sides.push_back(side(-1));
  }
  return sides;
}

// Branching on these cuts off an undeliverable plan more cheaply than a copy of its outcome does.
bool PlantRobustService::has_open_binaries(std::span<const double> point) const {
  return std::ranges::any_of(model_.stages().lazy_binaries, [&](int j) { return 0 < point[j] && point[j] < 1; });
}

// The value functions know nothing of the daily minimum, so a small set is valued by each outcome's MILP. The result
// has no cost if the set is too large for that, or once an outcome is found that the master lacks.
WorstOutcome PlantRobustService::worst_with_minimum(const Outcome& suspect, const RobustRequest& request,
                                                    const Deadline& deadline) const {
  constexpr size_t kMostValuedOutcomes = 2000;
  std::vector<Outcome> outcomes = listed_outcomes(*day_.uncertainty, kMostValuedOutcomes);
  WorstOutcome worst{model_.changes(suspect)};
  if (!outcomes.empty()) outcomes.insert(outcomes.begin(), suspect);
  for (const Outcome& outcome : outcomes) {
    const lp::MilpResult best = lp::solve_small_milp(model_.dispatch_at(request.point, outcome), deadline);
    if (best.status != lp::Status::optimal || best.objective > request.known_cost) return {model_.changes(outcome)};
    if (!worst.cost || best.objective > *worst.cost) worst = {model_.changes(outcome), best.objective};
  }
  return worst;
}

// An outcome's most profitable dispatch is also the best for hydrogen less wear. Where that covers the daily minimum,
// the minimum costs nothing. Without wear the converse holds too.
std::optional<Outcome> PlantRobustService::short_of_hydrogen(const Plan& plan, const Deadline& deadline) const {
  if (model_.least_hydrogen_kg() <= 0) return {};
  const DispatchProblem day = paid_in_hydrogen(day_);
  const StepRules rules(day.plant, day.step_hours);
  const WorstCaseSearch search(day, plan, rules, 0);
  const WorstCase worst = search.from(day.plant.battery.start_mwh(), deadline);
  if (worst.profit_eur / kEurPerKgAsMeasure >= model_.least_hydrogen_kg() - kHydrogenToleranceKg) return {};
  return search.outcome(worst);
}

}  // namespace hpp
