#include "policies/regulating/offer_outlook.h"

#include "plant/plant_rows.h"
#include "policies/shared/market_rows.h"
#include "policies/shared/profit.h"
#include "simulation/simulator.h"

namespace hpp {
namespace {

constexpr double kPositionGap = 1e-4;  // one small problem, on which every policy builds

}  // namespace

Time offer_time(const Calendar& calendar, Day day) {
  return calendar.zone().moments(day.midnight() - Time{2} * kHour).first;
}

OfferOutlook::OfferOutlook(const Forecaster& forecaster, const RegulatingRules& rules, const OfferStrategy& strategy,
                           const DayTask& task)
    : forecaster_(forecaster),
      strategy_(strategy),
      task_(task),
      planned_prices_(forecaster.prices(task.data, task.day).prices),
      forecast_mw_(forecaster.generation(task.data, task.day).expected_mw),
      soc_end_(forecaster.setup().plant.battery.soc_end) {
  const Setup& setup = forecaster.setup();
  const Steps steps = setup.calendar.steps(task.day);
  forecast_mw_.resize(steps.count);
  evening_ = {.plant = task.past.plant_at_gate(setup.plant),
              .step_hours = steps.hours(),
              .capacity_mw = setup.wind_mw + setup.solar_mw,
              .minimum_offer_mw = rules.minimum_offer_mw,
              .deviation_cost_eur_per_mwh = rules.deviation_cost_eur_per_mwh,
              .all_called = strategy.all_called,
              .premium_weight = strategy.premium_weight,
              .steps = std::vector<OfferStep>(steps.count)};
  sell_day_ahead();
  const Time evening = offer_time(setup.calendar, task.day);
  expect_prices({task.data, setup.calendar, evening});
  intervals_ = intervals_at(evening);
  for (int t = 0; t < steps.count; ++t) evening_.steps[t].low_mw = intervals_[t].low_mw;
  evening_ = within_reach(std::move(evening_));
}

void OfferOutlook::sell_day_ahead() {
  const int count = evening_.step_count();
  const double hours = evening_.step_hours;
  OfferProblem as_forecast = evening_;
  for (int t = 0; t < count; ++t) as_forecast.steps[t].low_mw = forecast_mw_[t];
  const Plant plant = within_reach(std::move(as_forecast)).plant;
  lp::Model model;
  const int shared_steps = day_ahead_steps(forecaster_.known_at_gate(task_.data, task_.day), task_.day);
  const std::vector<lp::Variable> position_mw = add_day_ahead(plant.grid, count, shared_steps, model);
  const std::vector<PlantStep> dispatch = add_plant(plant, forecast_mw_, hours, model);
  for (int t = 0; t < count; ++t) {
    model.add(equal(dispatch[t].exchange_mw(), position_mw[t]));
    model.add_cost(-hours * planned_prices_[t] * position_mw[t]);
    add_import_tariff(plant.grid, position_mw[t], hours, model);
  }
  SolveOptions options = task_.options.until(Deadline());  // every policy must build on the same position
  options.gap = std::min(options.gap, kPositionGap);
  const auto [summary, point] = solve_for_profit(model, gap_denominator_eur(plant.grid, count * hours), options);
  if (point.empty()) fail_without_plan(summary);
  for (int t = 0; t < count; ++t) {
    evening_.steps[t].position_mw =
        std::clamp(point[position_mw[t].column], -plant.grid.import_mw, plant.grid.export_mw);
  }
}

// The profit is linear in the prices, so their scenarios enter as two means.
void OfferOutlook::expect_prices(const KnownData& known) {
  const Setup& setup = forecaster_.setup();
  std::vector<double> prices = known.means(Series::day_ahead_price, setup.calendar.steps(task_.day));
  knows_auction_ = !any_missing(prices);
  if (!knows_auction_) prices = planned_prices_;
  const std::vector<RegulatingScenario> scenarios =
      regulating_scenarios(known, task_.day, setup.history_days, prices, strategy_.clusters, setup.seed);
  for (int t = 0; t < evening_.step_count(); ++t) {
    OfferStep& step = evening_.steps[t];
    step.day_ahead_price = step.up_price = step.down_price = prices[t];
    for (const RegulatingScenario& scenario : scenarios) {
      (scenario.spreads[t] > 0 ? step.up_price : step.down_price) += scenario.probability * scenario.spreads[t];
    }
  }
}

std::vector<OutputInterval> OfferOutlook::intervals_at(Time now) const {
  const Setup& setup = forecaster_.setup();
  return output_intervals({task_.data, setup.calendar, now}, forecaster_.sources(), task_.day, setup.history_days,
                          strategy_.confidence, setup.seed);
}

int OfferOutlook::noon_step() const {
  const Calendar& calendar = forecaster_.setup().calendar;
  return static_cast<int>((calendar.gate_closure(task_.day + 1) - calendar.start(task_.day)) / calendar.step_seconds());
}

OfferProblem OfferOutlook::noon_problem(double level_mwh, const std::vector<Offer>& offers) {
  const Calendar& calendar = forecaster_.setup().calendar;
  const int first = noon_step();
  const int closed = kHour / calendar.step_seconds();
  const std::vector<OutputInterval> latest = intervals_at(calendar.gate_closure(task_.day + 1));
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
