#include <gtest/gtest.h>

#include <cmath>

#include "dispatch/listed_outcomes.h"
#include "engine/random_days.h"
#include "policies/reserve/day_file.h"
#include "policies/reserve/replay.h"
#include "services.h"
#include "storage/causal_values.h"
#include "storage/interval_cuts.h"
#include "storage/level_bands.h"
#include "support/folders.h"

namespace hpp::test {
namespace {

// Whether a dispatcher who sees only the present can deliver the plan, by value functions and not by running sums.
bool is_causal(const DayProblem& day, const Plan& plan) {
  const Adversary adversary(*day.uncertainty, 0);
  const StepRules rules(day.plant, day.step_hours);
  const CausalValues curves(adversary, option_moves(day, plan, adversary, rules), rules.end_of_day());
  return std::isfinite(curves.from(0, adversary.budget()).at(day.plant.battery.start_mwh()));
}

// Spends the budgets and, like a real outlook, comes to believe in more wind than the plan did.
class HopefulOutlook : public Outlook {
 public:
  explicit HopefulOutlook(UncertaintySet set) : set_(std::move(set)) {}
  void describe(DispatchProblem& problem) const override { problem.uncertainty = set_; }
  void update(int /*step*/, const SourceShares& /*seen*/, double /*activation*/, DispatchProblem& problem) override {
    problem.uncertainty->available_low_mw = set_.available_mw;
    problem.uncertainty->budget = {};
  }
  const std::vector<double>& expected_mw() const override { return set_.available_mw; }

 private:
  UncertaintySet set_;
};

struct PlayedDay {
  std::optional<bool> covered;
  int violations = 0;
};

PlayedDay replayed(const DayProblem& day, const Plan& plan, const Outcome& outcome, bool passive_imbalance) {
  HopefulOutlook outlook(*day.uncertainty);
  LocalTeam team(make_service);
  DayProblem cleared = day;
  cleared.call_up_price = day.day_ahead_price;
  cleared.call_down_price = values_of(day.day_ahead_price, [](double price) { return std::min(0.0, price); });
  ReserveDispatcher dispatcher(cleared, plan, outlook, {day.plant, day.state_before}, passive_imbalance, team);
  PlayedDay played;
  for (int t = 0; t < day.steps(); ++t) {
    const double price = t % 3 == 0 ? -900 : 900;
    const bool is_held = (outcome.activation[t] > 0 ? plan.up_mw : plan.down_mw)[t] > 0;
    const StepDuty duty{plan.position_mw[t], plan.up_mw[t], plan.down_mw[t], 0, is_held ? outcome.activation[t] : 0};
    played.violations += dispatcher.step(t, {duty, {}, outcome.available_mw[t], price, price}).violation ? 1 : 0;
  }
  played.covered = dispatcher.covered();
  return played;
}

void expect_covered_without_violation(const PlayedDay& played) {
  EXPECT_EQ(played.covered, true);
  EXPECT_EQ(played.violations, 0);
}

DayProblem causal_day(RandomDays& random, int steps, int most_budget) {
  DayProblem day = random.with_set(steps, most_budget);
  day.uncertainty->causal = true;
  if (day.plant.electrolyzer) day.plant.electrolyzer->daily_minimum_kg = 0;
  day.plant.hydrogen_storage.reset();
  return day;
}

// The first step then has to set the level for calls either way, which is where hindsight helps.
void calm_after_the_first_step(DayProblem& day, double energy_mwh) {
  day.position_steps = 1;
  day.step_hours = 1;
  day.plant = {{14, 14}, {energy_mwh, 4, 4, 0, 1, 0.5, 0, day.plant.battery.charge_efficiency}};
  UncertaintySet& set = *day.uncertainty;
  set.budget = {2, 2, 0};
  std::ranges::fill(set.available_mw, 0);
  set.available_mw.front() = 8;
  set.available_low_mw = set.available_mw;
}

TEST(CausalCuts, AgreeWithTheLevelCurves) {
  int causal = 0;
  int only_in_hindsight = 0;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 2 == 1);
    DayProblem day = causal_day(random, random.whole(2, 6), 3);
    if (seed % 3 == 0) calm_after_the_first_step(day, random.halves(3, 7));
    Plan plan = random.plan(day);
    if (seed % 3 == 0) std::ranges::fill(plan.position_mw, 0);
    if (seed % 3 == 0) plan.position_mw.front() = 3;
    const ReserveModel model(day);
    const std::vector<double> point = bids_of(model, plan);
    std::vector<lp::Column> bounds = model.stages().first.columns;
    for (size_t j = 0; j < bounds.size(); ++j) bounds[j].upper = std::max(bounds[j].upper, point[j]);
    const auto passes = [&] {
      const RobustReply cuts =
          interval_cuts(day, Adversary(*day.uncertainty, 0), model.columns(), point, bounds, Losses::exact);
      return cuts.feasibility_cuts.empty() && cuts.local_cuts.empty();
    };
    const bool expected = is_causal(day, plan);
    ASSERT_EQ(passes(), expected);
    day.uncertainty->causal = false;
    causal += expected ? 1 : 0;
    only_in_hindsight += !expected && passes() ? 1 : 0;
  }
  EXPECT_GT(causal, 200);
  EXPECT_GT(only_in_hindsight, 5);
}

TEST(CausalGuarantee, HoldsInEveryOutcomeOfSmallDays) {
  int replays = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    RandomDays random(seed, seed % 2 == 1);
    const DayProblem day = causal_day(random, 4, 2);
    const std::optional<Plan> plan = planned(day, {.gap = 1e-4}).plan;
    if (!plan) continue;
    for (const Outcome& outcome : listed_outcomes(*day.uncertainty, 5000)) {
      expect_covered_without_violation(replayed(day, *plan, outcome, ++replays % 2 == 0));
    }
  }
  EXPECT_GT(replays, 1000);
}

// Keeps its budgets until `from`, then pushes one way for as long as it can, and then the other.
Outcome ambush(const UncertaintySet& set, int from, bool up_first, double share) {
  const int steps = static_cast<int>(set.available_mw.size());
  Outcome outcome{set.available_mw, std::vector<double>(steps)};
  const int up_from = up_first ? from : from + set.budget.down;
  const int down_from = up_first ? from + set.budget.up : from;
  for (int t = from; t < steps; ++t) {
    if (t >= up_from && t < up_from + set.budget.up) outcome.activation[t] = share;
    if (t >= down_from && t < down_from + set.budget.down) outcome.activation[t] = -share;
    if (t >= up_from && t < up_from + set.budget.wind) outcome.available_mw[t] = set.available_low_mw[t];
  }
  return outcome;
}

TEST(CausalGuarantee, HoldsAgainstAmbushesOnARealDayWhoseBestPlanNeedsHindsight) {
  SKIP_WITHOUT_SHARED();
  DayProblem day = load_day_file(shared_path("reference/days/robust-2-2-6_2021-06-09.json"));
  EXPECT_FALSE(is_causal(day, *planned(day, {}).plan));
  day.uncertainty->causal = true;
  for (const double efficiency : {1.0, 0.92}) {
    day.plant.battery.charge_efficiency = day.plant.battery.discharge_efficiency = efficiency;
    const Plan plan = *planned(day, {}).plan;
    for (int from = 0; from < day.steps(); from += 2) {
      SCOPED_TRACE(from);
      for (const bool up_first : {true, false}) {
        const Outcome outcome = ambush(*day.uncertainty, from, up_first, from % 10 == 4 ? 0.6 : 1);
        expect_covered_without_violation(replayed(day, plan, outcome, from % 3 == 1));
      }
    }
  }
}

TEST(CausalGuarantee, DoesNotCoverADayOutsideTheSet) {
  DayProblem day = priced_day({{10, 10}, {4, 2, 2}}, {50, 50}, {{2, 100, 0}});
  day.uncertainty = {{5, 5}, {2, 2}, {1, 0, 1}, true};
  const Plan plan{{0, 0}, {1, 1}, {0, 0}};
  EXPECT_EQ(replayed(day, plan, {{2, 6}, {0, 1}}, false).covered, true);
  for (const Outcome& outside : {Outcome{{1.9, 5}, {0, 0}}, {{4.9, 4.9}, {0, 0}}, {{5, 5}, {1, 0.2}}})
    EXPECT_EQ(replayed(day, plan, outside, false).covered, false);
}

}  // namespace
}  // namespace hpp::test
