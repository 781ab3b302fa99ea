#include "trading/reserve/plan_hints.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace hpp {
namespace {

double energy(const DayProblem& day, int scenario) {
  const std::vector<double>& available_mw = day.scenarios[scenario].outcome.available_mw;
  return std::accumulate(available_mw.begin(), available_mw.end(), 0.0);
}

// No reserve, the electrolyzer off, and only what the battery lacks for its end level bought, evenly.
std::vector<double> idle_plan(const DayProblem& day, const ReserveModel& model) {
  const Battery& battery = day.plant.battery;
  const double lack_mw = std::max(0.0, battery.end_mwh() - battery.start_mwh()) / (day.steps() * day.step_hours);
  std::vector<double> point(model.stages().first_count());
  for (const StepColumns& step : model.columns()) {
    point[step.day_ahead_mw.column] = -std::min(lack_mw, day.plant.grid.import_mw);
  }
  return point;
}

Guide mean_of(const DayProblem& day, const ReserveModel& model, const std::vector<std::vector<int>>& groups,
              const std::vector<int>& chosen) {
  Outcome mean{std::vector<double>(day.steps()), day.scenarios[groups[chosen.front()].front()].outcome.activation};
  double probability = 0;
  for (const int group : chosen) {
    for (const int s : groups[group]) {
      const Scenario& scenario = day.scenarios[s];
      probability += scenario.probability;
      if (probability == 0) continue;
      for (int t = 0; t < day.steps(); ++t) {
        mean.available_mw[t] +=
            scenario.probability / probability * (scenario.outcome.available_mw[t] - mean.available_mw[t]);
      }
    }
  }
  if (probability == 0) mean = day.scenarios[groups[chosen.front()].front()].outcome;
  return {model.changes(mean), chosen};
}

// The first `count` steps by rising key.
template <class Key>
std::vector<int> least_steps(int steps, int count, Key key) {
  std::vector<int> order(steps);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  order.resize(std::clamp(count, 0, steps));
  return order;
}

int knob(const char* name, int value) { return getenv(name) ? atoi(getenv(name)) : value; }

}  // namespace

std::vector<std::vector<int>> scenario_groups(const DayProblem& day) {
  const int kGroups = knob("HPP_GROUPS", 60);
  std::map<std::vector<double>, std::vector<int>> by_activation;
  for (int s = 0; s < day.scenarios.size(); ++s) by_activation[day.scenarios[s].outcome.activation].push_back(s);
  std::vector<std::vector<int>> groups;
  for (auto& [activation, scenarios] : by_activation) {
    std::ranges::stable_sort(scenarios, {}, [&](int s) { return energy(day, s); });
    const int share = static_cast<int>(kGroups * scenarios.size() / day.scenarios.size());
    for (std::vector<int>& group : split_into_groups(scenarios, share)) groups.push_back(std::move(group));
  }
  return groups;
}

BendersHints benders_hints(const DayProblem& day, const ReserveModel& model,
                           const std::vector<std::vector<int>>& groups) {
  BendersHints hints{.fallbacks = {idle_plan(day, model)}};
  std::map<std::vector<double>, std::vector<int>> by_activation;
  for (int g = 0; g < groups.size(); ++g)
    by_activation[day.scenarios[groups[g].front()].outcome.activation].push_back(g);
  constexpr size_t kMostPatterns = 6;
  size_t patterns = 0;
  for (const auto& [activation, chosen] : by_activation) {
    if (++patterns > kMostPatterns) break;
    if (knob("HPP_MEAN", 1)) hints.guides.push_back(mean_of(day, model, groups, chosen));
    const bool upward = std::accumulate(activation.begin(), activation.end(), 0.0) > 0;
    if (knob("HPP_CALM", 1) > (upward ? 0 : 1)) {
      const std::vector<int>& calmest = groups[chosen.front()];
      hints.guides.push_back({model.changes(day.scenarios[calmest.front()].outcome)});
      if (calmest.size() == 1) hints.guides.back().groups = {chosen.front()};
    }
  }
  return hints;
}

RobustHints robust_hints(const DayProblem& day, const ReserveModel& model) {
  const UncertaintySet& set = *day.uncertainty;
  Outcome likely_worst{set.available_mw, std::vector<double>(day.steps())};
  const auto fall_mw = [&](int t) { return set.available_low_mw[t] - set.available_mw[t]; };
  for (const int t : least_steps(day.steps(), set.budget.wind, fall_mw)) {
    likely_worst.available_mw[t] = std::min(set.available_mw[t], set.available_low_mw[t]);
  }
  // An up activation hurts where it pays less than the hydrogen that it displaces.
  double hydrogen_eur_per_mwh = 0;
  if (const std::optional<Electrolyzer>& unit = day.plant.electrolyzer) {
    hydrogen_eur_per_mwh = unit->hydrogen_eur_per_kg * unit->curve.back().hydrogen_kg_per_h / unit->max_mw();
  }
  for (const int t :
       least_steps(day.steps(), set.budget.up, [&](int step) { return day.prices.activation_up[step]; })) {
    if (day.prices.activation_up[t] < hydrogen_eur_per_mwh) likely_worst.activation[t] = 1;
  }
  return {model.changes(likely_worst), {idle_plan(day, model)}};
}

}  // namespace hpp
