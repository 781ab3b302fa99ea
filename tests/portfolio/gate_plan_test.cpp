#include <gtest/gtest.h>

#include <random>

#include "lp/milp.h"
#include "policies/portfolio/curves.h"
#include "policies/portfolio/gate_solver.h"
#include "problem/recourse_copy.h"
#include "services.h"
#include "support/trials.h"

namespace hpp::test {
namespace {

using namespace portfolio;

// Four hours in two blocks, with three scenarios. `gate` auctions have cleared.
class SmallGate {
 public:
  SmallGate(int seed, int gate) : random_(seed), outlook_(path()) {
    Rules& rules = strategy_.rules;
    rules.reserves = {CapacityRules{.backing = {1.25, 0.25, 1}}, CapacityRules{.backing = {1, 1, 1}}};
    if (seed % 3 != 0) rules.intraday = {.spread_eur_per_mwh = 3};
    if (seed % 4 == 1) strategy_.cvar = {0.5, 0.5};
    if (seed % 2 == 0) strategy_.budget_hours = {2, 1};
    if (seed % 6 != 5) outlook_.scenarios = {path(), path(), path()};
    Plant plant{{8, 6},
                {.energy_mwh = 6, .charge_mw = 3, .discharge_mw = 3, .charge_efficiency = 0.9, .cycles_per_day = 1}};
    if (seed % 5 < 2) plant.electrolyzer = {{{0.5, 10}, {3, 54}}, 0.05, 20, 3};
    if (seed % 3 == 1) rules.contract = {0.8, 60, true, false};
    if (seed % 4 > 1)
      outlook_.availability = {{.export_mw = 4},
                               {.electrolyzer = 0.5},
                               {.import_mw = 0.2, .import_tariff_eur_per_mwh = 15},
                               {.battery = 0.5}};
    GateDay day{strategy_, outlook_, {plant}, {0, kHour, 4}};
    day.most_generation_mw = 5;
    for (const Product product : kProducts) {
      for (const StepRun block : {StepRun{0, 2}, StepRun{2, 4}}) {
        day.blocks[product].push_back({block, between(2, 30)});
        if (gate > (product == Product::fcr ? 0 : 1)) day.blocks[product].back().held_mw = block.first == 0 ? 1 : 0;
      }
    }
    day.curves = gate < 2 ? provisional_shapes(day, 1) : quantity_shapes(day, 1);
    model.emplace(std::move(day));
  }

  // With a row for every step, every later step and every choice of calls between the two.
  double extensive_profit_eur() const {
    lp::Model form = model->first_stage();
    if (outlook_.scenarios.empty()) {
      model->add_expected_day(form);
    } else {
      form = extensive_form(model->stochastic_problem(true));
    }
    for (const CallGuarantee& guarantee : model->guarantees()) {
      for (int boundary = 0; boundary <= 4; ++boundary)
        list_calls(guarantee, boundary, guarantee.lead_steps, guarantee.margins_mwh[boundary], form);
      list_calls(guarantee, 4, std::nullopt, *guarantee.total_mwh, form);
    }
    return -lp::solve_milp(form).objective;
  }

  std::optional<GateModel> model;

 private:
  static void list_calls(const CallGuarantee& guarantee, int boundary, std::optional<int> lead,
                         const lp::Expression& kept_mwh, lp::Model& form) {
    for (int end = boundary; end <= (lead ? 4 : boundary); ++end) {
      for (unsigned called = 0; called < 1U << end; ++called) {
        lp::Expression needed_mwh;
        for (int t = 0; t < end; ++t) {
          if ((called >> t & 1) != 0 && (!lead || t >= boundary - 1 - *lead)) needed_mwh += guarantee.steps[t].call_mwh;
          if (t >= boundary) needed_mwh -= guarantee.steps[t].recovery_mwh;
        }
        if (std::popcount(called) <= guarantee.budget_steps) form.add(needed_mwh <= kept_mwh);
      }
    }
  }

  double between(double low, double high) { return low + (high - low) * static_cast<double>(random_() % 1000) / 1000; }

  Path path() {
    Path steps(4);
    for (StepOutcome& step : steps) {
      step = {between(0, 5), between(-20, 150)};
      step.calls = {{{between(0, 0.1), 0}, {between(0, 0.3), between(0, 0.3)}}, {step.price + 40, -10}};
    }
    return steps;
  }

  std::mt19937 random_;
  Strategy strategy_;
  DayOutlook outlook_;
};

TEST(PortfolioGate, EachPlanEqualsItsExtensiveForm) {
  LocalTeam team(make_service);
  for (int seed = 0; seed < trials(12); ++seed) {
    for (int gate = 0; gate < 3; ++gate) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", gate " << gate);
      const SmallGate small(seed, gate);
      const double optimum_eur = small.extensive_profit_eur();
      const SolveSummary found = GateSolver(*small.model, {.gap = 1e-5}, team).best_plan().summary;
      ASSERT_TRUE(found.objective);
      EXPECT_NEAR(*found.objective, optimum_eur, 0.05);
      EXPECT_GE(*found.bound, optimum_eur - 1e-3);
    }
  }
}

TEST(PortfolioGate, VolumesOnLotsAreValuedAnew) {
  LocalTeam team(make_service);
  for (const int seed : {1, 2, 5}) {
    const SmallGate small(seed, 2);
    GateSolver solver(*small.model, {.gap = 1e-5}, team);
    const GatePlan exact = solver.best_plan();
    const GatePlan rounded = solver.on_lots(exact);
    for (const lp::Variable mw : small.model->volumes_mw()) EXPECT_TRUE(is_on_lots(rounded.point[mw.column], 0.1));
    EXPECT_LT(*rounded.summary.objective, *exact.summary.objective + 0.05);
    EXPECT_GT(*rounded.summary.objective, *exact.summary.objective - 30);
  }
}

}  // namespace
}  // namespace hpp::test
