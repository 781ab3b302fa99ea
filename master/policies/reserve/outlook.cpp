#include "policies/reserve/outlook.h"

#include "forecast/activation_patterns.h"

namespace hpp {
namespace {

class CertainOutlook : public Outlook {
 public:
  explicit CertainOutlook(Outcome outcome) : outcome_(std::move(outcome)) {}
  void describe(DispatchProblem& problem) const override { problem.scenarios = {{1, outcome_}}; }
  const std::vector<double>& expected_mw() const override { return outcome_.available_mw; }

 private:
  Outcome outcome_;
};

// Its scenarios pair every generation path with every activation pattern.
class ScenarioOutlook : public Outlook {
 public:
  ScenarioOutlook(GenerationForecast forecast, const Setup& setup, const ReserveStrategy& strategy, Day day)
      : forecast_(std::move(forecast)), paths_(forecast_, strategy.paths, setup.seed, day) {
    const Steps steps = setup.calendar.steps(day);
    const std::optional<RandomActivation>& random = strategy.activation;
    patterns_ = random ? random_patterns(steps, random->patterns, random->hours, Draws(setup.seed, day, "activation"))
                       : extreme_patterns(steps.count);
  }

  void describe(DispatchProblem& problem) const override {
    for (const Scenario& path : paths_.paths()) {
      const double probability = path.probability / static_cast<double>(patterns_.size());
      for (const ActivationPattern& pattern : patterns_)
        problem.scenarios.push_back({probability, {path.outcome.available_mw, pattern}});
    }
  }

  void update(int step, const SourceShares& seen, double /*activation*/, DispatchProblem& problem) override {
    paths_.restart(step, seen);
    for (size_t scenario = 0; scenario < problem.scenarios.size(); ++scenario) {
      problem.scenarios[scenario].outcome.available_mw =
          paths_.paths()[scenario / patterns_.size()].outcome.available_mw;
    }
  }

  const std::vector<double>& expected_mw() const override { return forecast_.expected_mw; }

 private:
  GenerationForecast forecast_;
  GenerationPaths paths_;
  std::vector<ActivationPattern> patterns_;
};

// 24 hours stand for the whole day, however long.
int steps_of_budget(double hours, const Steps& steps) {
  return hours >= 24 ? steps.count : std::min(steps.count, static_cast<int>(std::ceil(hours / steps.hours() - 1e-9)));
}

class RobustOutlook : public Outlook {
 public:
  RobustOutlook(GenerationForecast forecast, const Steps& steps, const ReserveStrategy& strategy,
                std::vector<Scenario> scenarios)
      : forecast_(std::move(forecast)),
        low_(forecast_, strategy.low_bound),
        budget_{steps_of_budget(strategy.budget.up, steps), steps_of_budget(strategy.budget.down, steps),
                steps_of_budget(strategy.budget.wind, steps)},
        causal_(strategy.causal),
        scenarios_(std::move(scenarios)) {}

  // Whatever a scenario has beyond the low bound or the budgets is cut off.
  std::vector<Scenario> scenarios_in_set() const override {
    std::vector<Scenario> scenarios = scenarios_;
    for (Scenario& scenario : scenarios) {
      Budget left = budget_;
      for (int t = 0; t < forecast_.steps(); ++t) {
        double& available_mw = scenario.outcome.available_mw[t];
        double& activation = scenario.outcome.activation[t];
        available_mw = std::max(available_mw, left.wind > 0 ? low_.low_mw()[t] : expected_mw()[t]);
        if ((activation > 0 ? left.up : left.down) <= 0) activation = 0;
        left = budget_after(left, activation, available_mw, expected_mw()[t]);
      }
    }
    return scenarios;
  }

  void describe(DispatchProblem& problem) const override {
    problem.uncertainty = {expected_mw(), low_.low_mw(), budget_, causal_};
  }

  void update(int step, const SourceShares& seen, double activation, DispatchProblem& problem) override {
    low_.narrow(step, seen);
    budget_ = budget_after(budget_, activation, total_mw(forecast_.sources, seen), expected_mw()[step]);
    for (int* left : {&budget_.up, &budget_.down, &budget_.wind})
      *left = std::clamp(*left, 0, forecast_.steps() - 1 - step);
    problem.uncertainty->available_low_mw = low_.low_mw();
    problem.uncertainty->budget = budget_;
  }

  const std::vector<double>& expected_mw() const override { return forecast_.expected_mw; }

 private:
  GenerationForecast forecast_;
  LowBound low_;
  Budget budget_;
  bool causal_;
  std::vector<Scenario> scenarios_;
};

}  // namespace

Budget budget_after(const Budget& before, double activation, double available_mw, double expected_mw) {
  return {before.up - (activation > 0 ? 1 : 0), before.down - (activation < 0 ? 1 : 0),
          before.wind - (available_mw < expected_mw - tolerance::kSimplex ? 1 : 0)};
}

std::unique_ptr<Outlook> make_outlook(const KnownData& known, const Setup& setup, const ReserveStrategy& strategy,
                                      Day day) {
  GenerationForecast forecast(known, sources_of(setup.wind_mw, setup.solar_mw, setup.corrects_bias), day,
                              setup.history_days);
  const Steps steps = setup.calendar.steps(day);
  if (strategy.method == ReserveMethod::robust) {
    DispatchProblem drawn;
    if (strategy.maximises_mean) ScenarioOutlook(forecast, setup, strategy, day).describe(drawn);
    return std::make_unique<RobustOutlook>(std::move(forecast), steps, strategy, std::move(drawn.scenarios));
  }
  if (strategy.method == ReserveMethod::stochastic) {
    return std::make_unique<ScenarioOutlook>(std::move(forecast), setup, strategy, day);
  }
  return make_certain_outlook({forecast.expected_mw, std::vector<double>(steps.count, 0)});
}

std::unique_ptr<Outlook> make_certain_outlook(Outcome outcome) {
  return std::make_unique<CertainOutlook>(std::move(outcome));
}

}  // namespace hpp
