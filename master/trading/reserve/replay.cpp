#include "trading/reserve/replay.h"

#include "trading/reserve/decide_step.h"

namespace hpp {

std::vector<PlayedStep> replay_day(GateClosure& gate, const std::vector<RealStep>& real, const ReserveRules& rules,
                                   Team& team) {
  StepProblem problem{.day = gate.problem, .plan = *gate.planned.plan};
  problem.passive_imbalance = rules.passive_imbalance;
  problem.battery_mwh = problem.day.plant.battery.start_mwh();
  // The auction's result was published long before the day began.
  std::vector<double> auction(real.size());
  std::ranges::transform(real, auction.begin(), &RealStep::day_ahead_price);
  set_energy_prices({auction}, problem.day.prices);

  std::vector<PlayedStep> played;
  for (int step = 0; step < static_cast<int>(real.size()); ++step) {
    const RealStep& now = real[step];
    const int activation = activation_of(now, rules.activation_threshold, problem.plan.reserve_up_mw[step] > 0,
                                         problem.plan.reserve_down_mw[step] > 0);
    problem.step = step;
    problem.seen = {now.available_mw, static_cast<double>(activation), now.surplus_price, now.shortage_price};
    gate.outlook->update(step, now.shares, activation, problem.day);
    const StepDecision decision = decide_step(problem, team);
    problem.battery_mwh = decision.battery_mwh;
    problem.state = decision.next_state;
    played.push_back({activation, decision});
  }
  return played;
}

}  // namespace hpp
