#include "problem/distribution.h"

#include <algorithm>
#include <map>

#include "support/draws.h"

namespace hpp {
namespace {

void append(const Changes& part, Changes& whole) { whole.insert(whole.end(), part.begin(), part.end()); }

}  // namespace

double Distribution::scenario_count() const {
  double count = 1;
  for (const Outcomes& block : blocks) count *= static_cast<double>(block.size());
  return count;
}

bool Distribution::can_hold(double scenarios) const {
  double mean_changes = 0;
  for (const Outcomes& block : blocks) {
    for (const WeightedChanges& outcome : block) mean_changes += 1.0 * outcome.changes.size() / block.size();
  }
  return scenarios <= kMaxScenarios && scenarios * mean_changes <= kMaxChanges;
}

Outcomes Distribution::all_scenarios() const {
  Outcomes scenarios(static_cast<size_t>(scenario_count()));
  for (size_t s = 0; s < scenarios.size(); ++s) {
    size_t stride = scenarios.size();
    for (const Outcomes& block : blocks) {
      stride /= block.size();
      const WeightedChanges& outcome = block[s / stride % block.size()];
      scenarios[s].probability *= outcome.probability;
      append(outcome.changes, scenarios[s].changes);
    }
  }
  return scenarios;
}

Outcomes Distribution::sample(int count, std::uint64_t seed, std::string_view purpose) const {
  std::vector<std::vector<double>> running_sums;
  for (const Outcomes& block : blocks) {
    std::vector<double>& sums = running_sums.emplace_back();
    for (const WeightedChanges& outcome : block) sums.push_back((sums.empty() ? 0 : sums.back()) + outcome.probability);
  }
  Draws draws(seed, Day{}, purpose);
  Outcomes scenarios(count, {1.0 / count});
  for (WeightedChanges& scenario : scenarios) {
    for (size_t b = 0; b < blocks.size(); ++b) {
      const std::vector<double>& sums = running_sums[b];
      const auto drawn = std::upper_bound(sums.begin(), sums.end() - 1, draws.uniform() * sums.back());
      append(blocks[b][drawn - sums.begin()].changes, scenario.changes);
    }
  }
  return scenarios;
}

void reserve_term(lp::Row& row, int column) {
  const auto term = std::ranges::lower_bound(row.terms, column, {}, &lp::Term::column);
  if (term == row.terms.end() || term->column != column) row.terms.insert(term, {column, 0});
}

double total_probability(const Outcomes& outcomes) {
  double sum = 0;
  for (const WeightedChanges& outcome : outcomes) sum += outcome.probability;
  return sum;
}

Changes mean_scenario(const StochasticProblem& problem) {
  struct Tally {
    double weighted_sum = 0;
    double probability = 0;
    int count = 0;
  };
  std::map<ChangePlace, Tally> tallies;
  for (const WeightedChanges& scenario : problem.scenarios) {
    for (const Change& change : scenario.changes) {
      Tally& tally = tallies[place_of(change)];
      tally.weighted_sum += scenario.probability * change.value;
      tally.probability += scenario.probability;
      ++tally.count;
    }
  }
  const double total = total_probability(problem.scenarios);
  lp::Model base = problem.stages.recourse;
  Changes mean;
  for (const auto& [place, tally] : tallies) {
    Change& change = mean.emplace_back(Change{get<0>(place), get<1>(place), get<2>(place), tally.weighted_sum / total});
    if (tally.count < problem.scenario_count()) {
      change.value += std::max(1 - tally.probability / total, 1e-300) * changed_entry(base, change);
    }
  }
  return mean;
}

}  // namespace hpp
