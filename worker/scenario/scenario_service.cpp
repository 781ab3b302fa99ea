#include "scenario/scenario_service.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/small_milp.h"
#include "problem/recourse_copy.h"

namespace hpp {

ScenarioService::ScenarioService(ScenarioJob job, RowFamilies implied)
    : job_(std::move(job)),
      families_(std::move(implied)),
      model_(job_.problem.stages),
      recourse_(model_, job_.problem.stages.row_tolerance),
      memories_(job_.problem.scenarios.size()) {}

bool ScenarioService::Memory::remember(const std::vector<lp::Term>& values) {
  Changes fixed;
  for (const lp::Term& value : values) {
    fixed.push_back({Change::Kind::column_lower, 0, value.column, value.coefficient});
    fixed.push_back({Change::Kind::column_upper, 0, value.column, value.coefficient});
  }
  const bool was_softened = std::exchange(is_softened, false);
  return std::exchange(integers, fixed) != fixed || was_softened;
}

Changes ScenarioService::Memory::fixings(IntegerRecourse how) const {
  if (how == IntegerRecourse::relaxed) return {};
  Changes changes = integers;
  if (is_softened) changes.insert(changes.end(), softening.begin(), softening.end());
  return changes;
}

template <class Solve>
GroupReply ScenarioService::join_answers(int group, std::span<const double> point, Solve solve) {
  const std::vector<int>& scenarios = job_.groups[group];
  GroupReply reply{.cost = 0};
  lp::Expression mean_cut;
  const auto out_of_time = [&] { return deadline_.passed() && !settles_in_time_; };
  for (int member = 0; member < scenarios.size(); ++member, --scenarios_left_) {
    if (out_of_time()) return {.unfinished = true};
    RecourseAnswer answer = solve(member, scenarios[member]);
    if (!answer.cost && out_of_time()) return {.unfinished = true};
    if (answer.cost == -lp::kInfinity) return {.unbounded = true};
    if (!answer.cost) {
      reply.cost.reset();
      reply.feasibility_cuts.push_back(std::move(answer.cut) <= 0);
    } else if (reply.cost) {
      const double weight = job_.share_in_group(group, scenarios[member]);
      *reply.cost += weight * *answer.cost;
      mean_cut.add(answer.cut, weight);
    }
  }
  if (reply.cost) reply.optimality_cut = -std::move(mean_cut) >= 0;
  // Scenarios often fail for the same reason, so only the most violated few are worth the master's time.
  constexpr size_t kCutsPerGroup = 3;
  std::vector<lp::Row>& cuts = reply.feasibility_cuts;
  std::ranges::stable_sort(cuts, std::greater{}, [&](const lp::Row& row) { return row.violation(point); });
  cuts.resize(std::min(cuts.size(), kCutsPerGroup));
  return reply;
}

GroupReply ScenarioService::answer(const CutRequest& request, int group) {
  return join_answers(group, request.point, [&](int member, int scenario) {
    Memory& memory = memories_[scenario];
    if (request.integers != IntegerRecourse::relaxed) {
      if (memory.fixed_basis.empty()) memory.fixed_basis = memory.relaxed_basis;
      return recourse_.solve(changes_of(scenario, request.integers), request.point, memory.fixed_basis);
    }
    if (memory.relaxed_basis.empty() && member > 0)
      memory.relaxed_basis = memories_[job_.groups[group][member - 1]].relaxed_basis;
    return recourse_.solve(job_.problem.scenarios[scenario].changes, request.point, memory.relaxed_basis);
  });
}

GroupReply ScenarioService::answer(const RecessionRequest& request, int group) {
  return join_answers(group, request.direction, [&](int /*member*/, int scenario) {
    return recourse_.solve_direction(job_.problem.scenarios[scenario].changes, request.direction);
  });
}

GroupReply ScenarioService::answer(const BarrierCutRequest& request, int group) {
  lp::Expression cut = barrier().groups.cut(group, request.as_ray ? 0 : 1);
  const double value = cut.at(request.point);
  return {value, -std::move(cut) >= 0};
}

GroupReply ScenarioService::answer(const ValueRequest& request, int group) {
  settles_in_time_ = request.settles_in_time;
  bool changed = false;
  const GroupReply joined = join_answers(group, request.point, [&](int member, int scenario) {
    if (memories_[scenario].exact_basis.empty() && member > 0)
      memories_[scenario].exact_basis = memories_[job_.groups[group][member - 1]].exact_basis;
    ExactRecourse exact = solve_exactly(scenario, request.point);
    changed = memories_[scenario].remember(exact.integers) || changed;
    memories_[scenario].softening = std::move(exact.softening);
    return RecourseAnswer{exact.cost};
  });
  return {
      .cost = joined.cost, .integers_changed = changed, .unbounded = joined.unbounded, .unfinished = joined.unfinished};
}

// If the reply has no cost and is not unbounded, no first stage at all has recourse.
GroupReply ScenarioService::answer(const PricedRequest& request, int group) const {
  const std::vector<double>& prices = request.prices[group % request.prices.size()];
  const Stages& stages = job_.problem.stages;
  GroupReply reply{.cost = 0, .purchase = std::vector<double>(prices.size())};
  lp::Expression paid;
  for (int j = 0; j < stages.first_count(); ++j) paid.add(lp::Variable{j}, prices[j]);
  for (const int scenario : job_.groups[group]) {
    if (deadline_.passed()) return {.unfinished = true};
    lp::Model model{stages.first.columns, stages.first.rows};
    for (int j = 0; j < stages.first_count(); ++j) model.columns[j].cost = prices[j];
    model.add_cost(append_recourse(stages, job_.problem.scenarios[scenario].changes, Integrality::kept, model).cost);
    const lp::MilpResult found = lp::solve_small_milp(model, deadline_);
    if (found.status != lp::Status::optimal) {
      return {.unbounded = found.status == lp::Status::unbounded, .unfinished = found.status == lp::Status::limit};
    }
    constexpr double kRunaway = 1e10;  // Clp can call an unbounded problem solved, far out
    if (std::ranges::any_of(found.solution, [](double value) { return std::abs(value) > kRunaway; }))
      return {.unbounded = true};
    const double share = job_.share_in_group(group, scenario);
    *reply.cost += share * found.bound;
    for (size_t j = 0; j < prices.size(); ++j) reply.purchase[j] += share * found.solution[j];
  }
  reply.optimality_cut = paid >= *reply.cost;
  return reply;
}

std::vector<double> ScenarioService::answer(const ProbeRequest& request, int group) {
  std::vector<double> means(request.shifts.size());
  for (const int scenario : job_.groups[group]) {
    const double share = job_.share_in_group(group, scenario);
    for (size_t k = 0; k < means.size(); ++k) {
      if (means[k] == lp::kInfinity) continue;
      const double cost = probe_cost(scenario, request, k);
      means[k] += cost == lp::kInfinity ? cost : share * cost;
    }
  }
  return means;
}

Bytes ScenarioService::answer(const BarrierStart& request, int group) {
  std::vector<Changes> fixings;
  for (const int scenario : job_.groups[group]) fixings.push_back(memories_[scenario].fixings(request.integers));
  barrier().groups.load(group, request, fixings, settled_columns(group, request.integers));
  return answer(request.step, group);
}

bool ScenarioService::answer(const RoundIntegers& request, int group) {
  bool changed = false;
  for (int member = 0; member < job_.groups[group].size(); ++member)
    changed = memories_[job_.groups[group][member]].remember(rounded_integers(group, member, request)) || changed;
  return changed;
}

bool ScenarioService::answer(const ReleaseIntegers& request, int group) {
  bool changed = false;
  for (const int scenario : job_.groups[group]) {
    Memory& memory = memories_[scenario];
    memory.is_softened = false;
    const size_t columns = memory.integers.size() / 2;
    const auto place = [&](double share) {
      return memory.integers.begin() + 2 * std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(columns));
    };
    memory.integers.erase(place(request.from), place(request.to));
    memory.held_columns.clear();
    for (size_t k = 0; k < memory.integers.size(); k += 2) memory.held_columns.push_back(memory.integers[k].column);
    changed = changed || memory.held_columns.size() < columns;
  }
  return changed;
}

bool ScenarioService::answer(const SoftenIntegers& /*request*/, int group) {
  bool changed = false;
  for (const int scenario : job_.groups[group]) {
    Memory& memory = memories_[scenario];
    memory.is_softened = !memory.softening.empty();
    changed = changed || memory.is_softened;
  }
  return changed;
}

Bytes ScenarioService::save_task(int group) const {
  std::vector<Memory> saved;
  for (const int scenario : job_.groups[group]) saved.push_back(memories_[scenario]);
  return pack(saved);
}

void ScenarioService::load_task(int group, const Bytes& saved) {
  auto memories = unpack<std::vector<Memory>>(saved);
  for (size_t member = 0; member < memories.size(); ++member)
    memories_[job_.groups[group][member]] = std::move(memories[member]);
}

double ScenarioService::probe_cost(int scenario, const ProbeRequest& probe, size_t k) {
  return solve_exactly(scenario, probe.shifted(k)).cost.value_or(lp::kInfinity);
}

Changes ScenarioService::changes_of(int scenario, IntegerRecourse integers) const {
  Changes changes = job_.problem.scenarios[scenario].changes;
  const Changes fixed = memories_[scenario].fixings(integers);
  changes.insert(changes.end(), fixed.begin(), fixed.end());
  return changes;
}

// The recourse columns that the barrier method can leave out, because they are fixed in all of the group. In a dive,
// these lie outside its window: what is rounded within the window differs by scenario, and so stays a variable.
std::vector<bool> ScenarioService::settled_columns(int group, IntegerRecourse integers) const {
  const std::vector<lp::Column>& columns = model_.model().columns;
  std::vector<size_t> holders(columns.size());
  for (const int scenario : job_.groups[group]) {
    for (const int column : memories_[scenario].held_columns) ++holders[column];
  }
  std::vector<bool> settled(columns.size());
  for (size_t j = model_.first_count(); j < columns.size(); ++j) {
    settled[j] = integers == IntegerRecourse::fixed
                     ? columns[j].integer
                     : integers == IntegerRecourse::partly_fixed && holders[j] == job_.groups[group].size();
  }
  for (const int scenario : job_.groups[group]) {
    if (!memories_[scenario].is_softened) continue;
    for (const Change& change : memories_[scenario].softening) settled[change.column] = false;
  }
  return settled;
}

std::vector<lp::Term> ScenarioService::rounded_integers(int group, int member, const RoundIntegers& rounding) {
  const ScenarioModel::Selection selected(
      model_, rounding.to_upper_bounds ? Changes() : memories_[job_.groups[group][member]].integers);
  std::vector<lp::Term> values;
  for (int j = model_.first_count(); j < model_.model().column_count(); ++j) {
    const lp::Column& column = model_.model().columns[j];
    if (!column.integer) continue;
    const double value = rounding.to_upper_bounds || column.lower == column.upper
                             ? column.upper
                             : std::clamp(barrier().groups.value(group, member, j), column.lower, column.upper);
    const double fraction = value - std::floor(value);
    if (fraction <= rounding.down_to) {
      values.push_back({j, std::floor(value)});
    } else if (fraction >= rounding.up_from) {
      values.push_back({j, std::ceil(value)});
    }
  }
  return values;
}

lp::MilpResult ScenarioService::solve_in_time(const lp::Model& recourse, const lp::Shortcuts& shortcuts) const {
  if (settles_in_time_)
    return lp::solve_small_milp(recourse, deadline_.after_share(1 / static_cast<double>(scenarios_left_)), true,
                                shortcuts);
  lp::MilpResult result = lp::solve_small_milp(recourse, deadline_, false, shortcuts);
  return result.status == lp::Status::limit && !shortcuts.enough_nodes ? lp::MilpResult() : result;
}

lp::Shortcuts ScenarioService::shortcuts_for(int scenario, const lp::Model& recourse) {
  if (!job_.value_nodes) return {};
  if (!loose_) {
    std::vector<lp::Term> priced;
    for (int j = 0; j < recourse.column_count(); ++j) {
      if (job_.problem.stages.recourse.columns[model_.first_count() + j].cost != 0) priced.push_back({j});
    }
    loose_.emplace().find(recourse, 0, 0, priced);
  }
  return {&memories_[scenario].exact_basis, &*loose_, job_.value_nodes};
}

ScenarioService::ExactRecourse ScenarioService::solve_exactly(int scenario, std::span<const double> point) {
  lp::Model recourse = job_.problem.stages.recourse;
  apply_changes(job_.problem.scenarios[scenario].changes, recourse);
  const lp::Model fixed = recourse_at(recourse, point);
  const lp::MilpResult result = solve_in_time(fixed, shortcuts_for(scenario, fixed));
  if (result.status == lp::Status::unbounded) return {-lp::kInfinity};
  if (result.solution.empty()) return {};
  ExactRecourse exact{result.objective};
  for (int j = 0; j < fixed.column_count(); ++j) {
    if (fixed.columns[j].integer) exact.integers.push_back({j + static_cast<int>(point.size()), result.solution[j]});
  }
  return exact;
}

}  // namespace hpp
