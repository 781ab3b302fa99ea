#pragma once

#include <optional>
#include <random>

#include "policies/reserve/day_problem.h"
#include "policies/reserve/plan_day.h"

namespace hpp::test {

// Small synthetic days. Numbers lie on coarse grids, so that limits often meet exactly.
class RandomDays {
 public:
  // A `real` plant may have any of losses, wear, a tariff, a daily minimum and the like, and sell reserve in blocks.
  explicit RandomDays(unsigned seed, bool real = false) : engine_(seed), real_(real) {}

  int whole(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  double halves(double least, double most) {
    return whole(static_cast<int>(2 * least), static_cast<int>(2 * most)) / 2.0;
  }
  bool one_in(int count) { return whole(1, count) == 1; }

  DayProblem with_scenarios(int steps, int scenarios);
  DayProblem with_set(int steps, int most_budget);
  // Any mix of assets and options, from 0.5 to 2,000 MW, with numbers off the grids. Without scenarios it has a set.
  DayProblem of_any_plant(int steps, int scenarios);
  // Within the grid's limits; often not deliverable. It fixes the states where the day's method would.
  Plan plan(const DayProblem& day);

 private:
  double between(double least, double most) { return least + (most - least) * (engine_() % 10'001) / 10'000.0; }
  Plant plant();
  Plant any_plant(double size_mw, bool generates, double day_hours);
  void add_any_prices(int steps, DayProblem& day);
  void make_real(DayProblem& day);
  DayProblem bare_day(int steps);
  std::vector<double> generation(int steps);

  std::mt19937 engine_;
  bool real_;
};

PlannedDay planned(const DayProblem& day, const SolveOptions& options);

// A plan's own columns of the first stage; the others are 0.
std::vector<double> bids_of(const ReserveModel& model, const Plan& plan);

// The first stage of ReserveModel for a plan; nothing if it breaks the first stage's rows.
std::optional<std::vector<double>> point_of(const DayProblem& day, const Plan& plan);

// The second stage's profit from the model's rows, on Clp or Cbc; minus infinity if the plan cannot be delivered.
double plain_profit(const DayProblem& day, const std::vector<double>& point, const Outcome& outcome);

// A day in hours whose calls are paid the plant's own energy bids: the price upward, and at most 0 downward.
DayProblem priced_day(const Plant& plant, const std::vector<double>& prices,
                      const std::vector<ReserveBlock>& blocks = {});

}  // namespace hpp::test
