#include "policies/reserve/reserve_policy.h"

#include <utility>

#include "policies/reserve/day_file.h"
#include "policies/reserve/plan_day.h"
#include "policies/reserve/replay.h"

namespace hpp {
namespace {

constexpr double kProhibitiveEurPerMw = -1e7;

// Takes the mean over equally likely day-ahead prices, with the plant's own energy bids as activation prices. Profit is
// linear in all three, so planning on their means maximises the expected profit.
void set_energy_prices(const std::vector<std::vector<double>>& scenarios, DayProblem& problem) {
  const size_t steps = scenarios.front().size();
  problem.day_ahead_price.assign(steps, 0);
  problem.call_down_price.assign(steps, 0);
  for (const std::vector<double>& scenario : scenarios) {
    for (size_t step = 0; step < steps; ++step) {
      problem.day_ahead_price[step] += scenario[step] / static_cast<double>(scenarios.size());
      problem.call_down_price[step] += std::min(0.0, scenario[step]) / static_cast<double>(scenarios.size());
    }
  }
  problem.call_up_price = problem.day_ahead_price;
}

class ReservePolicy : public Policy {
 public:
  ReservePolicy(Briefing briefing, const ReserveRules& rules, const ReserveStrategy& strategy)
      : briefing_(std::move(briefing)), rules_(rules), strategy_(strategy) {}

  // Both markets close at noon, and one plan serves them both.
  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    if (gate.market == MarketKind::day_ahead) {
      briefing_.options = briefing_.options.started();
      problem_ = {{.step_hours = briefing_.steps().hours(),
                   .position_steps = day_ahead_steps(now.known, briefing_.day),
                   .plant = now.state.plant,
                   .cvar = strategy_.cvar}};
      problem_.reserve_blocks = reserve_blocks(now.known, briefing_.day, rules_.afrr.block_hours);
      plan(now.known);
    }
    if (!planned_.plan) return false;
    bids.day_ahead_mw = planned_.plan->position_mw;
    bids.reserve_up_mw = planned_.plan->up_mw;
    bids.reserve_down_mw = planned_.plan->down_mw;
    return true;
  }

  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    if (!dispatcher_) {
      DayProblem cleared = problem_;
      set_energy_prices({now.known.means(Series::day_ahead_price, briefing_.steps())}, cleared);
      dispatcher_.emplace(cleared, *planned_.plan, *outlook_, now.state, rules_.passive_imbalance, briefing_.team);
    }
    return dispatcher_->step(now.step, seen);
  }

  Bid report() const override {
    Bid bid{.summary = planned_.summary,
            .worst_case = problem_.uncertainty && !strategy_.maximises_mean,
            .assumptions = {kCapacityAssumption}};
    if (planned_.plan) bid.plan = to_value(*planned_.plan);
    if (planned_.worst_outcome) bid.worst_outcome = to_value(*planned_.worst_outcome);
    if (!strategy_.maximises_mean) bid.problem = to_value(problem_);
    bid.basis["planned_price"] = problem_.day_ahead_price;
    bid.basis["forecast_mw"] = outlook_->expected_mw();
    if (problem_.plant.tracks_hydrogen()) bid.assumptions.emplace_back(kHydrogenNote);
    return bid;
  }

  SolveSummary record(DayBook& book) const override {
    book.put("planned_price", problem_.day_ahead_price);
    book.put("forecast_mw", outlook_->expected_mw());
    book.put("low_bound_mw",
             problem_.uncertainty ? problem_.uncertainty->available_low_mw : std::vector(problem_.steps(), kMissing));
    if (const std::optional<bool> covered = dispatcher_->covered()) book.count("covered", *covered ? 1 : 0);
    return planned_.summary;
  }

 protected:
  virtual void plan(const KnownData& known) {
    const PriceForecast prices = briefing_.forecaster().prices(known, briefing_.day);
    set_energy_prices(price_scenarios(prices, strategy_.price_scenarios, briefing_.setup().seed, briefing_.day),
                      problem_);
    solve(make_outlook(known, briefing_.setup(), strategy_, briefing_.day));
  }

  void solve(std::unique_ptr<Outlook> outlook) {
    outlook_ = std::move(outlook);
    outlook_->describe(problem_);
    problem_.expected_over = outlook_->scenarios_in_set();
    planned_ = plan_day(problem_, briefing_.options, briefing_.team);
  }

  Briefing briefing_;
  ReserveRules rules_;
  ReserveStrategy strategy_;
  DayProblem problem_;
  PlannedDay planned_;

 private:
  std::unique_ptr<Outlook> outlook_;
  std::optional<ReserveDispatcher> dispatcher_;
};

class ReserveHindsightPolicy : public ReservePolicy {
 public:
  ReserveHindsightPolicy(const Briefing& briefing, const ReserveRules& rules, Hindsight day)
      : ReservePolicy(briefing, rules, {}), day_(std::move(day)) {}

 private:
  void plan(const KnownData& known) override {
    set_energy_prices({known.means(Series::day_ahead_price, briefing_.steps())}, problem_);
    const Plant as_planned = std::exchange(problem_.plant, day_.start.plant);
    problem_.state_before = day_.start.electrolyzer;
    plan_for_real_calls();
    // Yesterday may have left too little to reach the end level.
    if (planned_.plan || day_.start.plant.battery.start_mwh() >= as_planned.battery.start_mwh()) return;
    problem_.plant = as_planned;
    plan_for_real_calls();
  }

  double call(int step, bool holds_up, bool holds_down) const {
    return called_share(balancing_in(day_.real, step), day_.real.actual[step].day_ahead_price, rules_.afrr, holds_up,
                        holds_down);
  }

  // Where both directions apply, which one is called depends on what the plant holds. If the plan for both holds only
  // one in some block and so meets other calls, the day is planned again with that one alone in that block.
  void plan_for_real_calls() {
    std::vector<ReserveBlock>& blocks = problem_.reserve_blocks;
    const std::vector<ReserveBlock> true_prices = blocks;
    const auto foreseen = [&](int step) {
      const ReserveBlock& block = blocks[block_index(blocks, step)];
      return call(step, block.up_eur_per_mw > kProhibitiveEurPerMw, block.down_eur_per_mw > kProhibitiveEurPerMw);
    };
    for (bool surprised = true; surprised;) {
      Outcome outcome{values_of(day_.real.actual, &ActualStep::available_mw)};
      for (int step = 0; step < problem_.steps(); ++step) outcome.activation.push_back(foreseen(step));
      solve(make_certain_outlook(outcome));
      surprised = false;
      for (int step = 0; planned_.plan && step < problem_.steps(); ++step) {
        const bool up = planned_.plan->up_mw[step] > 0;
        const double met = call(step, up, planned_.plan->down_mw[step] > 0);
        if (met == 0 || met == foreseen(step)) continue;
        ReserveBlock& block = blocks[block_index(blocks, step)];
        double& unheld = up ? block.down_eur_per_mw : block.up_eur_per_mw;
        surprised = surprised || unheld > kProhibitiveEurPerMw;
        unheld = kProhibitiveEurPerMw;
      }
    }
    blocks = true_prices;
  }

  Hindsight day_;
};

}  // namespace

Method reserve_method(const ReserveRules& rules, const ReserveStrategy& strategy) {
  Method method{.serves = {MarketKind::day_ahead, MarketKind::afrr}};
  if (strategy.method == ReserveMethod::perfect) {
    method.make = Method::Clairvoyant([rules](const Briefing& briefing, const Hindsight& day) {
      return std::make_unique<ReserveHindsightPolicy>(briefing, rules, day);
    });
    return method;
  }
  method.make =
      Method::Causal([=](const Briefing& day) { return std::make_unique<ReservePolicy>(day, rules, strategy); });
  const bool stochastic = strategy.method == ReserveMethod::stochastic;
  if (stochastic) method.relative_cost = strategy.paths * (strategy.activation ? strategy.activation->patterns : 3);
  if (stochastic) method.serial_share = 0.2;
  if (strategy.method == ReserveMethod::robust) method.relative_cost = 30;
  method.uses_seed = stochastic || strategy.maximises_mean || strategy.price_scenarios > 0;
  return method;
}

}  // namespace hpp
