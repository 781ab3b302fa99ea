#include "regulating/random_offers.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "lp/small_milp.h"
#include "services.h"
#include "support/draws.h"

namespace hpp::test {
namespace {

double best_dispatch_eur(const OfferProblem& problem, const std::vector<Offer>& offers,
                         const std::vector<Call>& calls) {
  constexpr double kGive = 1e-7;
  const Battery& battery = problem.plant.battery;
  const Grid& grid = problem.plant.grid;
  const double dt = problem.step_hours;
  lp::Model model;
  lp::Expression above_min = battery.start_mwh() - battery.min_mwh();
  for (int t = 0; t < problem.step_count(); ++t) {
    const OfferStep& step = problem.steps[t];
    const auto priced = [&](double most, double price) { return model.add(lp::Column{0, most, dt * price}); };
    const lp::Variable charge = priced(battery.charge_mw, battery.wear_cost_eur_per_mwh);
    const lp::Variable discharge = priced(battery.discharge_mw, battery.wear_cost_eur_per_mwh);
    const lp::Variable discharging = model.binary();
    model.add(discharge <= battery.discharge_mw * discharging);
    model.add(charge <= battery.charge_mw * (1 - discharging));
    above_min = battery.kept_share(dt) * above_min + dt * battery.charge_efficiency * charge -
                dt / battery.discharge_efficiency * discharge;
    const double floor = t + 1 == problem.step_count() ? std::max(0.0, battery.end_mwh() - battery.min_mwh()) : 0;
    model.add(between(floor - kGive, above_min, battery.max_mwh() - battery.min_mwh() + kGive));
    const lp::Expression output = priced(step.low_mw + kGive, 0) + discharge - charge;
    model.add(between(-grid.import_mw, output, grid.export_mw));
    model.add(output + priced(lp::kInfinity, grid.import_tariff_eur_per_mwh) >= 0);
    const double called = offers[t].called_mw(calls[t]);
    model.add(equal(output - step.position_mw - called, priced(1e3, -step.down_price) - priced(1e3, step.up_price)));
    const double most_deviation = calls[t] == Call::none ? 1e3 : kGive;
    model.add(
        equal(output - offers[t].plan_mw - called, priced(most_deviation, problem.deviation_cost_eur_per_mwh) -
                                                       priced(most_deviation, problem.deviation_cost_eur_per_mwh)));
    model.add_cost(-dt * (step.position_mw * step.day_ahead_price +
                          called * (calls[t] == Call::up ? step.up_price : step.down_price)));
  }
  return -lp::solve_small_milp(model).objective;
}

}  // namespace

OfferProblem random_offer_problem(int steps, std::uint64_t seed) {
  Draws draws(seed, Day{GTEST_FLAG_GET(random_seed)}, "offer problem");
  const auto up_to = [&](int most) { return static_cast<double>(draws.below(most + 1)); };
  const auto often = [&](double value, double otherwise) { return draws.below(3) > 0 ? value : otherwise; };
  OfferProblem problem{.step_hours = often(1, 0.5), .capacity_mw = 20, .minimum_offer_mw = 1 + up_to(3)};
  problem.deviation_cost_eur_per_mwh = often(up_to(25), 0);
  problem.premium_weight = often(1, 3);
  problem.plant.grid = {12 + up_to(10), seed % 2 == 0 ? 0 : 2 + up_to(8), often(0, 7)};
  Battery& battery = problem.plant.battery;
  if (draws.below(10) > 0) {
    battery = {4 + up_to(10), 2 + up_to(5), 2 + up_to(5), 0.1, 0.9, 0.1 + 0.1 * up_to(8), 0.1 + 0.1 * up_to(6)};
    if (draws.below(4) > 0) battery.charge_efficiency = 0.9, battery.discharge_efficiency = 0.8;
    battery.self_discharge_per_day = often(0, 0.5);
    battery.wear_cost_eur_per_mwh = often(up_to(8), 0);
  }
  for (int t = 0; t < steps; ++t) {
    const double price = often(up_to(100), -up_to(60));
    const double low_mw = often(up_to(16), 0);
    problem.steps.push_back(
        {std::min(low_mw + up_to(6), 12.0), price, price + often(up_to(60), 0), price - often(up_to(60), 0), low_mw});
  }
  if (seed % 5 == 0) problem.closed = {{std::min(problem.steps[0].low_mw, 7.0) + 2, 3, 2}};
  return within_reach(problem);
}

OfferPlan solve_offers(const OfferProblem& problem, SolveMethod method, double gap) {
  LocalTeam team(make_service);
  return plan_offers(problem, {.method = method, .gap = gap, .effort = 10}, team);
}

std::vector<std::vector<Call>> call_patterns(const OfferProblem& problem, const std::vector<Offer>& offers) {
  std::vector<std::vector<Call>> patterns{{}};
  for (const Offer& offer : offers) {
    std::vector<std::vector<Call>> longer;
    for (const std::vector<Call>& pattern : patterns) {
      for (const Call call : problem.calls(offer)) longer.emplace_back(pattern).push_back(call);
    }
    patterns = std::move(longer);
  }
  return patterns;
}

double listed_worst_eur(const OfferProblem& problem, const std::vector<Offer>& offers) {
  double worst_eur = lp::kInfinity;
  for (const std::vector<Call>& calls : call_patterns(problem, offers)) {
    worst_eur = std::min(worst_eur, best_dispatch_eur(problem, offers, calls));
  }
  return worst_eur;
}

}  // namespace hpp::test
