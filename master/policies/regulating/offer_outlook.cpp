#include "policies/regulating/offer_outlook.h"

#include <algorithm>

#include "markets/day_ahead/day_ahead.h"
#include "plant/plant_rows.h"
#include "plant/plant_settings.h"
#include "policies/shared/profit.h"

namespace hpp {
namespace {

constexpr int kMostClusters = 100;

constexpr double kPositionGap = 1e-4;  // one small problem, on which every policy builds

}  // namespace

OfferStrategy read_offer_strategy(const std::string& method, const Setting& table) {
  OfferStrategy strategy{.all_called = method == "all_activated"};
  strategy.confidence = table["confidence"].otherwise(strategy.confidence).number({0, 0.999});
  if (!strategy.all_called) {
    strategy.premium_weight = table["premium_weight"].otherwise(strategy.premium_weight).number({0, 100});
  }
  strategy.noon_update = table["noon_update"].otherwise(strategy.noon_update).flag();
  RegulatingClusters& clusters = strategy.clusters;
  clusters.day_clusters = table["day_clusters"].otherwise(clusters.day_clusters).integer(1, kMostClusters);
  clusters.scenarios = table["price_scenarios"].otherwise(clusters.scenarios).integer(1, kMostClusters);
  return strategy;
}

OfferOutlook::OfferOutlook(const Briefing& briefing, const RegulatingRules& rules, const OfferStrategy& strategy,
                           const Situation& at_gate)
    : briefing_(briefing),
      strategy_(strategy),
      planned_prices_(briefing.forecaster().prices(at_gate.known, briefing.day).prices),
      forecast_mw_(briefing.forecaster().generation(at_gate.known, briefing.day).expected_mw),
      soc_end_(briefing.setup().plant.battery.soc_end) {
  const Steps steps = briefing.steps();
  evening_ = {.plant = at_gate.state.plant,
              .step_hours = steps.hours(),
              .capacity_mw = briefing.setup().wind_mw + briefing.setup().solar_mw,
              .minimum_offer_mw = rules.minimum_offer_mw,
              .deviation_cost_eur_per_mwh = rules.deviation_cost_eur_per_mwh,
              .all_called = strategy.all_called,
              .premium_weight = strategy.premium_weight,
              .steps = std::vector<OfferStep>(steps.count)};
}

const OfferProblem& OfferOutlook::evening_problem(const Situation& now) {
  expect_prices(now.known);
  intervals_ = intervals_at(now.known);
  for (int t = 0; t < evening_.step_count(); ++t) {
    evening_.steps[t].position_mw = now.portfolio.day_ahead_mw[t];
    evening_.steps[t].low_mw = intervals_[t].low_mw;
  }
  evening_ = within_reach(std::move(evening_));
  return evening_;
}

std::vector<double> OfferOutlook::day_ahead_bids_mw(const KnownData& at_gate) const {
  const int count = evening_.step_count();
  const double hours = evening_.step_hours;
  OfferProblem as_forecast = evening_;
  for (int t = 0; t < count; ++t) as_forecast.steps[t].low_mw = forecast_mw_[t];
  const Plant plant = within_reach(std::move(as_forecast)).plant;
  lp::Model model;
  const int shared_steps = day_ahead_steps(at_gate, briefing_.day);
  const std::vector<lp::Variable> position_mw = add_day_ahead(plant.grid, count, shared_steps, model);
  const std::vector<PlantStep> dispatch = add_plant(plant, forecast_mw_, hours, model);
  for (int t = 0; t < count; ++t) {
    model.add(equal(dispatch[t].exchange_mw(), position_mw[t]));
    model.add_cost(-hours * planned_prices_[t] * position_mw[t]);
    add_import_tariff(plant.grid, position_mw[t], hours, model);
  }
  SolveOptions options = briefing_.options.until(Deadline()).silent();  // every policy must build on the same position
  options.gap = std::min(options.gap, kPositionGap);
  const auto [summary, point] = solve_for_profit(model, gap_denominator_eur(plant.grid, count * hours), options);
  if (point.empty()) fail_without_plan(summary);
  std::vector<double> bids_mw(count);
  for (int t = 0; t < count; ++t)
    bids_mw[t] = std::clamp(point[position_mw[t].column], -plant.grid.import_mw, plant.grid.export_mw);
  return bids_mw;
}

// The profit is linear in the prices, so their scenarios enter as two means.
void OfferOutlook::expect_prices(const KnownData& known) {
  const Setup& setup = briefing_.setup();
  std::vector<double> prices = known.means(Series::day_ahead_price, setup.calendar.steps(briefing_.day));
  knows_auction_ = !any_missing(prices);
  if (!knows_auction_) prices = planned_prices_;
  const std::vector<RegulatingScenario> scenarios =
      regulating_scenarios(known, briefing_.day, setup.history_days, prices, strategy_.clusters, setup.seed);
  for (int t = 0; t < evening_.step_count(); ++t) {
    OfferStep& step = evening_.steps[t];
    step.day_ahead_price = step.up_price = step.down_price = prices[t];
    for (const RegulatingScenario& scenario : scenarios) {
      double& price = scenario.spreads[t] > 0 ? step.up_price : step.down_price;
      price += scenario.probability * scenario.spreads[t];
    }
  }
}

std::vector<OutputInterval> OfferOutlook::intervals_at(const KnownData& known) const {
  const Setup& setup = briefing_.setup();
  return output_intervals(known, briefing_.forecaster().sources(), briefing_.day, setup.history_days,
                          strategy_.confidence, setup.seed);
}

OfferProblem OfferOutlook::noon_problem(const Gate& gate, const Situation& now, double level_mwh) {
  const int first = now.step;
  const int closed = gate.first_step - first;
  const std::vector<Offer>& offers = now.portfolio.regulating;
  const std::vector<OutputInterval> latest = intervals_at(now.known);
  std::copy(latest.begin() + closed, latest.end(), intervals_.begin() + first + closed);
  OfferProblem problem = evening_;
  problem.steps.erase(problem.steps.begin(), problem.steps.begin() + first);
  for (int t = 0; t < problem.step_count(); ++t) problem.steps[t].low_mw = intervals_[first + t].low_mw;
  problem.closed.assign(offers.begin() + first, offers.begin() + first + closed);
  Battery& battery = problem.plant.battery;
  if (battery.energy_mwh > 0) battery.soc_start = level_mwh / battery.energy_mwh;
  battery.soc_end = soc_end_;
  return within_reach(std::move(problem));
}

}  // namespace hpp
