#include "scenario/scenario_service.h"

#include <algorithm>

#include "lp/milp.h"
#include "messaging/archive.h"
#include "problem/recourse_copy.h"

namespace hpp {

ScenarioService::ScenarioService(ScenarioJob job)
    : job_(std::move(job)), recourse_(job_.problem.stages), memories_(job_.problem.scenarios.size()) {}

std::vector<Bytes> ScenarioService::answer(const Bytes& request, const std::vector<int>& tasks) {
  const auto asked = unpack<ScenarioRequest>(request);
  if (asked.recourse != Recourse::exact) recourse_.set_box(asked.box);
  std::vector<Bytes> replies;
  replies.reserve(tasks.size());
  for (const int task : tasks) replies.push_back(pack(answer_group(job_.groups[task], asked)));
  return replies;
}

GroupReply ScenarioService::answer_group(const std::vector<int>& group, const ScenarioRequest& request) {
  const auto probability = [&](int scenario) { return job_.problem.scenarios[scenario].probability; };
  double group_probability = 0;
  for (const int scenario : group) group_probability += probability(scenario);
  GroupReply reply{.cost = 0};
  lp::Expression mean_cut;
  for (const int scenario : group) {
    RecourseAnswer answer = answer_scenario(scenario, request, reply.choices_changed);
    if (!answer.cost) {
      reply.cost.reset();
      if (request.recourse != Recourse::exact) reply.limits.push_back(std::move(answer.cut) <= 0);
    } else if (reply.cost) {
      const double weight = group_probability > 0 ? probability(scenario) / group_probability : 1.0 / group.size();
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

RecourseAnswer ScenarioService::answer_scenario(int scenario, const ScenarioRequest& request, bool& choices_changed) {
  Memory& memory = memories_[scenario];
  const Changes& changes = job_.problem.scenarios[scenario].changes;
  if (request.recourse == Recourse::relaxed) return recourse_.solve(changes, request.point, memory.relaxed_basis);
  if (request.recourse == Recourse::chosen) {
    Changes fixed = changes;
    fixed.insert(fixed.end(), memory.choices.begin(), memory.choices.end());
    if (memory.chosen_basis.empty()) memory.chosen_basis = memory.relaxed_basis;
    return recourse_.solve(fixed, request.point, memory.chosen_basis);
  }
  const ExactRecourse exact = solve_exactly(scenario, request.point);
  Changes choices;
  for (const lp::Term& choice : exact.choices) {
    choices.push_back({Change::Kind::column_lower, 0, choice.column, choice.coefficient});
    choices.push_back({Change::Kind::column_upper, 0, choice.column, choice.coefficient});
  }
  if (!std::ranges::equal(choices, memory.choices, {}, &Change::value, &Change::value)) choices_changed = true;
  memory.choices = std::move(choices);
  return {exact.cost};
}

ScenarioService::ExactRecourse ScenarioService::solve_exactly(int scenario, std::span<const double> point) {
  lp::Model recourse = job_.problem.stages.recourse;
  apply_changes(job_.problem.scenarios[scenario].changes, recourse);
  const lp::Model fixed = recourse_at(recourse, point);
  const lp::MilpResult result = lp::solve_milp(fixed);
  if (result.status != lp::Status::optimal) return {};
  ExactRecourse exact{result.objective};
  for (int j = 0; j < fixed.column_count(); ++j) {
    if (fixed.columns[j].integer) exact.choices.push_back({j + static_cast<int>(point.size()), result.solution[j]});
  }
  return exact;
}

}  // namespace hpp
