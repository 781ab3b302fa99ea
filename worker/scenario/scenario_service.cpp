#include "scenario/scenario_service.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/small_milp.h"
#include "messaging/archive.h"
#include "problem/recourse_copy.h"
#include "scenario/priced_recourse.h"

namespace hpp {

ScenarioService::ScenarioService(ScenarioJob job, RowFamilies implied)
    : job_(std::move(job)),
      implied_(job_.problem, std::move(implied)),
      model_(job_.problem.stages, implied_.idle_rows()),
      recourse_(model_, job_.problem.stages.row_tolerance),
      barrier_(job_, model_),
      memories_(job_.problem.scenarios.size()) {}

bool ScenarioService::Memory::choose(const std::vector<lp::Term>& values) {
  Changes fixed;
  for (const lp::Term& choice : values) {
    fixed.push_back({Change::Kind::column_lower, 0, choice.column, choice.coefficient});
    fixed.push_back({Change::Kind::column_upper, 0, choice.column, choice.coefficient});
  }
  return std::exchange(choices, fixed) != fixed;
}

std::vector<Bytes> ScenarioService::answer(const Bytes& request, const std::vector<int>& tasks) {
  const auto asked = unpack<ScenarioRequest>(request);
  deadline_ = Deadline(asked.time_limit_s);
  settles_in_time_ = asked.settles_in_time;
  scenarios_left_ = 0;
  for (const int task : tasks) scenarios_left_ += job_.groups[task].size();
  if (!asked.box.empty()) model_.set_box(asked.box);
  std::vector<Bytes> replies;
  replies.reserve(tasks.size());
  for (const int task : tasks) replies.push_back(answer_task(task, asked));
  return replies;
}

Bytes ScenarioService::answer_task(int group, const ScenarioRequest& request) {
  if (request.barrier) return run_barrier(group, request);
  if (request.probe) return run_probe(group, request);
  if (request.recourse == Recourse::priced) {
    return pack(answer_at_prices(job_, group, request.prices[group % request.prices.size()], deadline_));
  }
  return pack(answer_group(group, request));
}

Bytes ScenarioService::run_probe(int group, const ScenarioRequest& request) {
  std::vector<double> means(request.probe->shifts.size());
  for (const int scenario : job_.groups[group]) {
    const double share = job_.share_in_group(group, scenario);
    for (size_t k = 0; k < means.size(); ++k) {
      if (means[k] == lp::kInfinity) continue;
      const double cost = probe_cost(scenario, request.point, *request.probe, k);
      means[k] += cost == lp::kInfinity ? cost : share * cost;
    }
  }
  return pack(means);
}

double ScenarioService::probe_cost(int scenario, std::span<const double> point, const Probe& probe, size_t k) {
  return solve_exactly(scenario, probe.shifted({point.begin(), point.end()}, k)).cost.value_or(lp::kInfinity);
}

Changes ScenarioService::changes_of(int scenario, Recourse recourse) const {
  Changes changes = job_.problem.scenarios[scenario].changes;
  const Changes& choices = memories_[scenario].choices;
  if (recourse != Recourse::relaxed) changes.insert(changes.end(), choices.begin(), choices.end());
  return changes;
}

Changes ScenarioService::barrier_changes_of(int scenario, Recourse recourse) {
  Changes changes = changes_of(scenario, recourse);
  if (recourse != Recourse::chosen) implied_.add_changes(scenario, model_.box(), changes);
  return changes;
}

// In a dive, those outside its window. What it rounds within the window differs by scenario, and so stays a variable.
std::vector<bool> ScenarioService::settled_columns(int group, Recourse recourse) const {
  const std::vector<lp::Column>& columns = model_.model().columns;
  std::vector<size_t> holders(columns.size());
  for (const int scenario : job_.groups[group]) {
    for (const int column : memories_[scenario].held_columns) ++holders[column];
  }
  std::vector<bool> settled(columns.size());
  for (size_t j = model_.first_count(); j < columns.size(); ++j) {
    settled[j] = recourse == Recourse::chosen
                     ? columns[j].integer
                     : recourse == Recourse::partly_chosen && holders[j] == job_.groups[group].size();
  }
  return settled;
}

Bytes ScenarioService::run_barrier(int group, const ScenarioRequest& request) {
  if (request.barrier->phase == BarrierPhase::start) {
    std::vector<Changes> changes;
    for (const int scenario : job_.groups[group]) changes.push_back(barrier_changes_of(scenario, request.recourse));
    barrier_.load(group, changes, settled_columns(group, request.recourse), request);
  }
  return barrier_.run(group, *request.barrier).to_bytes();
}

GroupReply ScenarioService::answer_group(int group, const ScenarioRequest& request) {
  const std::vector<int>& scenarios = job_.groups[group];
  GroupReply reply{.cost = 0};
  lp::Expression mean_cut;
  const auto out_of_time = [&] { return deadline_.passed() && !settles_in_time_; };
  for (int member = 0; member < scenarios.size(); ++member, --scenarios_left_) {
    if (out_of_time()) return {.unfinished = true};
    RecourseAnswer answer = answer_scenario(group, member, request, reply.choices_changed);
    if (!answer.cost && out_of_time()) return {.unfinished = true};
    if (answer.cost == -lp::kInfinity) return {.unbounded = true};
    if (!answer.cost) {
      reply.cost.reset();
      if (request.recourse != Recourse::exact) reply.limits.push_back(std::move(answer.cut) <= 0);
    } else if (reply.cost) {
      const double weight = job_.share_in_group(group, scenarios[member]);
      *reply.cost += weight * *answer.cost;
      mean_cut.add(answer.cut, weight);
    }
  }
  if (reply.cost && request.recourse != Recourse::exact) reply.cost_cut = -std::move(mean_cut) >= 0;
  // Scenarios often fail for the same reason, so only the worst few are worth the master's time.
  constexpr size_t kLimitsPerGroup = 3;
  std::ranges::stable_sort(reply.limits, std::greater{},
                           [&](const lp::Row& row) { return row.violation(request.point); });
  reply.limits.resize(std::min(reply.limits.size(), kLimitsPerGroup));
  return reply;
}

RecourseAnswer ScenarioService::answer_scenario(int group, int member, const ScenarioRequest& request,
                                                bool& choices_changed) {
  const int scenario = job_.groups[group][member];
  Memory& memory = memories_[scenario];
  switch (request.recourse) {
    case Recourse::relaxed:
      return solve_relaxed(group, member, request.point);
    case Recourse::direction:
      return recourse_.solve_direction(job_.problem.scenarios[scenario].changes, request.point);
    case Recourse::partly_chosen:
    case Recourse::chosen:
      if (memory.chosen_basis.empty()) memory.chosen_basis = memory.relaxed_basis;
      return recourse_.solve(changes_of(scenario, Recourse::chosen), request.point, memory.chosen_basis);
    case Recourse::barrier_duals:
    case Recourse::barrier_ray: {
      const ScenarioModel::Selection selected(model_, barrier_changes_of(scenario, Recourse::relaxed));
      const double cost_weight = request.recourse == Recourse::barrier_ray ? 0 : 1;
      lp::Expression cut = model_.lagrangian(barrier_.multipliers(group, member), cost_weight).value();
      return {cut.at(request.point), std::move(cut)};
    }
    case Recourse::rounded:
      if (memory.choose(rounded_choices(group, member, request.rounding))) choices_changed = true;
      return {0.0};
    case Recourse::released: {
      const auto place = [&](double share) {
        const size_t columns = memory.choices.size() / 2;  // each has two bounds
        return memory.choices.begin() + 2 * std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(columns));
      };
      memory.choices.erase(place(request.window.from), place(request.window.to));
      memory.held_columns.clear();
      for (size_t k = 0; k < memory.choices.size(); k += 2) memory.held_columns.push_back(memory.choices[k].column);
      return {0.0};
    }
    case Recourse::exact:
    case Recourse::priced:
      break;
  }
  const ExactRecourse exact = solve_exactly(scenario, request.point);
  if (memory.choose(exact.choices)) choices_changed = true;
  return {exact.cost};
}

RecourseAnswer ScenarioService::solve_relaxed(int group, int member, std::span<const double> point) {
  const std::vector<int>& scenarios = job_.groups[group];
  lp::Basis& basis = memories_[scenarios[member]].relaxed_basis;
  if (basis.empty() && member > 0) basis = memories_[scenarios[member - 1]].relaxed_basis;
  return recourse_.solve(job_.problem.scenarios[scenarios[member]].changes, point, basis);
}

std::vector<lp::Term> ScenarioService::rounded_choices(int group, int member, const Rounding& rounding) {
  const ScenarioModel::Selection selected(
      model_, rounding.up_from < 0 ? Changes() : memories_[job_.groups[group][member]].choices);
  std::vector<lp::Term> choices;
  for (int j = model_.first_count(); j < model_.model().column_count(); ++j) {
    const lp::Column& column = model_.model().columns[j];
    if (!column.integer) continue;
    const double value = rounding.up_from < 0 || column.lower == column.upper
                             ? column.upper
                             : std::clamp(barrier_.value(group, member, j), column.lower, column.upper);
    const double fraction = value - std::floor(value);
    if (fraction <= rounding.down_to) {
      choices.push_back({j, std::floor(value)});
    } else if (fraction >= rounding.up_from) {
      choices.push_back({j, std::ceil(value)});
    }
  }
  return choices;
}

lp::MilpResult ScenarioService::solve_in_time(const lp::Model& recourse) const {
  if (settles_in_time_)
    return lp::solve_small_milp(recourse, deadline_.after_share(1 / static_cast<double>(scenarios_left_)), true);
  lp::MilpResult result = lp::solve_small_milp(recourse, deadline_);
  return result.status == lp::Status::limit ? lp::MilpResult() : result;
}

ScenarioService::ExactRecourse ScenarioService::solve_exactly(int scenario, std::span<const double> point) {
  lp::Model recourse = job_.problem.stages.recourse;
  apply_changes(job_.problem.scenarios[scenario].changes, recourse);
  const lp::Model fixed = recourse_at(recourse, point);
  const lp::MilpResult result = solve_in_time(fixed);
  if (result.status == lp::Status::unbounded) return {-lp::kInfinity};
  if (result.solution.empty()) return {};
  ExactRecourse exact{result.objective};
  for (int j = 0; j < fixed.column_count(); ++j) {
    if (fixed.columns[j].integer) exact.choices.push_back({j + static_cast<int>(point.size()), result.solution[j]});
  }
  return exact;
}

}  // namespace hpp
