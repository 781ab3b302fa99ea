#include "engine/benders_cuts.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace hpp {
namespace {

// What the columns' bounds alone say of a group's cost.
double least_cost(const StochasticProblem& problem, const std::vector<int>& group, lp::Model& recourse) {
  double least = lp::kInfinity;
  for (const int scenario : group) {
    const Changes undo = apply_changes(problem.scenarios[scenario].changes, recourse);
    double cost = recourse.offset;
    for (const lp::Column& column : recourse.columns) {
      if (column.cost != 0) cost += column.cost * (column.cost > 0 ? column.lower : column.upper);
    }
    least = std::min(least, cost);
    apply_changes(undo, recourse);
  }
  return least;
}

// A barrier's duals are never quite zero, and Clp fails on rows that span ten orders of magnitude. So the faintest
// terms of `terms >= lower` are taken at their largest instead, which keeps the cut true.
void drop_faint_terms(std::span<const lp::Column> columns, lp::Row& cut) {
  constexpr double kFaint = 1e-7;
  double largest = 0;
  for (const lp::Term& term : cut.terms) largest = std::max(largest, std::abs(term.coefficient));
  std::erase_if(cut.terms, [&](const lp::Term& term) {
    if (!(std::abs(term.coefficient) < kFaint * largest)) return false;
    const lp::Column& range = columns[term.column];
    cut.lower -= term.coefficient * (term.coefficient > 0 ? range.upper : range.lower);
    return true;
  });
}

}  // namespace

BendersCuts::BendersCuts(ScenarioPool& scenarios, IntegerRecourse recourse, MasterProblem& master)
    : scenarios_(scenarios), recourse_(recourse), master_(master), outside_(scenarios.all_groups()) {
  const ScenarioJob& job = scenarios.job();
  lp::Model scratch = job.problem.stages.recourse;
  for (const std::vector<int>& group : job.groups) {
    costs_.push_back(master.model().continuous(least_cost(job.problem, group, scratch), lp::kInfinity));
  }
  scenarios.add_objective(std::vector<lp::Expression>(costs_.begin(), costs_.end()), master.model());
}

void BendersCuts::keep_in_master(int group, Integrality integrality) {
  const ScenarioJob& job = scenarios_.job();
  lp::Expression cost;
  for (const int s : job.groups[group]) {
    const WeightedChanges& scenario = job.problem.scenarios[s];
    cost.add(master_.add_copy(scenario.changes, integrality), job.share_in_group(group, s));
  }
  master_.model().add(costs_[group] >= cost);
  std::erase(outside_, group);
  forget_best();
}

void BendersCuts::forget_best() {
  best_point_.clear();
  best_cost_ = lp::kInfinity;
}

bool BendersCuts::is_like_best(const std::vector<double>& point) const {
  if (best_point_.empty()) return false;
  for (size_t j = 0; j < point.size(); ++j) {
    if (master_.model().columns[j].integer && point[j] != best_point_[j]) return false;
  }
  return true;
}

bool BendersCuts::separate(double tolerance) {
  const std::vector<double> point = master_.first_stage();
  if (!is_like_best(point)) forget_best();
  const auto converged = [&] { return best_cost_ - master_.objective() <= tolerance; };
  if (converged()) return false;
  if (!best_point_.empty()) {
    constexpr double kStep = 0.5;
    std::vector<double> between = best_point_;
    for (size_t j = 0; j < point.size(); ++j) between[j] += kStep * (point[j] - between[j]);
    const bool cut_off = cut_at(between);
    if (converged()) return false;
    if (cut_off) return true;
  }
  return cut_at(point) && !converged();
}

bool BendersCuts::cut_at(const std::vector<double>& point) {
  const std::span<const lp::Column> bounds = master_.first_stage_bounds();
  std::vector<GroupReply> replies =
      scenarios_.ask(CutRequest{recourse_, point, {bounds.begin(), bounds.end()}}, outside_);
  // A group in the master has its cost there only at the master's own point.
  const bool at_master = outside_.size() < costs_.size() && point == master_.first_stage();
  std::vector<double> costs(costs_.size(), lp::kInfinity);
  for (size_t g = 0; at_master && g < costs.size(); ++g) costs[g] = master_.point()[costs_[g].column];
  for (size_t k = 0; k < replies.size(); ++k) costs[outside_[k]] = replies[k].cost.value_or(lp::kInfinity);
  if (std::ranges::find(costs, lp::kInfinity) == costs.end()) {
    const double cost = scenarios_.total_cost(point, costs);
    if (cost < best_cost_) std::tie(best_cost_, best_point_) = std::pair(cost, point);
  }
  return add_cuts(replies);
}

void BendersCuts::cut_from_barrier(const std::vector<double>& point) {
  std::vector<GroupReply> replies = scenarios_.ask(BarrierCutRequest{point}, outside_);
  // Duals that ran away make cuts that are true but too large to compute with.
  constexpr double kLargestSlope = 1e9;
  for (GroupReply& reply : replies) {
    const auto usable = [](const lp::Term& term) { return std::abs(term.coefficient) < kLargestSlope; };
    if (!std::isfinite(reply.optimality_cut->lower) || !std::ranges::all_of(reply.optimality_cut->terms, usable)) {
      reply.optimality_cut.reset();
    } else {
      drop_faint_terms(scenarios_.stages().first.columns, *reply.optimality_cut);
    }
  }
  add_cuts(replies);
}

void BendersCuts::cut_from_barrier_ray(const std::vector<double>& point) {
  for (GroupReply& reply : scenarios_.ask(BarrierCutRequest{point, true}, outside_)) {
    // Any term that is not finite shows in the cost, which is the cut's value at the point.
    if (!std::isfinite(*reply.cost) || reply.optimality_cut->terms.empty()) continue;
    drop_faint_terms(scenarios_.stages().first.columns, *reply.optimality_cut);
    master_.add_cut(std::move(*reply.optimality_cut), Scope::local);
  }
}

bool BendersCuts::add_cuts(std::vector<GroupReply>& replies) {
  bool cut_off = false;
  for (size_t k = 0; k < replies.size(); ++k) {
    GroupReply& reply = replies[k];
    if (reply.optimality_cut) {
      reply.optimality_cut->terms.push_back({costs_[outside_[k]].column, 1});
      reply.feasibility_cuts.push_back(std::move(*reply.optimality_cut));
    }
    for (lp::Row& row : reply.feasibility_cuts) cut_off = master_.add_cut(std::move(row), Scope::local) || cut_off;
  }
  return cut_off;
}

}  // namespace hpp
