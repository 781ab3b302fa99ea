#include "policies/single_price/replay.h"

#include <algorithm>
#include <tuple>

#include "policies/single_price/model_search.h"
#include "policies/single_price/trade_rows.h"
#include "settlement/plant_state.h"

namespace hpp::single_price {
namespace {

constexpr int kSpreadDays = 28;
constexpr double kMostSpreadPersistence = 0.99;
constexpr int kFreshHours = 2;  // an older error is not carried forward

std::vector<double> spreads_of(const KnownData& known, const Steps& steps) {
  std::vector<double> spreads = known.means(Series::imbalance_price, steps);
  const std::vector<double> prices = known.means(Series::day_ahead_price, steps);
  for (int t = 0; t < steps.count; ++t) spreads[t] -= prices[t];
  return spreads;
}

// The latest known error, as it is expected one step after the last; 0 if there is none.
double faded(const std::vector<double>& errors, double persistence) {
  double kept = persistence;
  for (auto error = errors.rbegin(); error != errors.rend(); ++error, kept *= persistence) {
    if (!is_missing(*error)) return kept * *error;
  }
  return 0;
}

// A causal plant acts on the first step alone, so it need not settle which way its battery runs in the later ones.
void relax_later_directions(const std::vector<PlantStep>& steps, lp::Model& model) {
  for (const PlantStep& step : std::span(steps).subspan(1)) {
    if (step.battery.discharging) model.columns[step.battery.discharging->column].integer = false;
  }
}

// The best dispatch of the steps that are left.
Schedule best_schedule(const TradingDay& day, const Outcome& outcome, const std::vector<double>& day_ahead_mw,
                       ReplayMode mode, SolveOptions options) {
  options = options.until(Deadline());     // it is the bid that has a deadline
  constexpr double kHindsightEffort = 10;  // one solve a day, and it serves as a bound
  if (mode == ReplayMode::active) options.effort *= kHindsightEffort;
  const std::vector<lp::Expression> positions_mw(day_ahead_mw.end() - outcome.steps(), day_ahead_mw.end());
  const double gap_denominator = gap_denominator_eur(day.plant().grid, day.step_hours * outcome.steps());
  BidPlan best = with_terminal_constraints(day, [&](const TradingDay& terms) {
    lp::Model model;
    const std::vector<PlantStep> steps = add_outcome(terms, outcome, positions_mw, model);
    if (mode == ReplayMode::causal) relax_later_directions(steps, model);
    const SolvedModel solved = solve_closely(std::move(model), gap_denominator, options);
    if (solved.point.empty()) return BidPlan{solved.summary};
    return BidPlan{solved.summary, day_ahead_mw, schedule_at(steps, outcome, solved.point)};
  });
  if (best.schedule.empty()) fail_without_plan(best.summary);
  return std::move(best.schedule);
}

// The battery and the electrolyzer do as scheduled, and generation is what the weather and the grid allow. Nothing if
// that needs more import than there is.
std::optional<AssetValues> carry_out(const ScheduledStep& step, double available_mw, const Grid& grid) {
  AssetValues assets = step.assets;
  const double exportable_mw = std::max(0.0, grid.export_mw + assets.electrolyzer_mw - assets.battery_mw);
  assets.generation_mw = std::min({available_mw, exportable_mw, step.curtails ? assets.generation_mw : available_mw});
  if (assets.exchange_mw() < -grid.import_mw - tolerance::kDispatchMw) return {};
  return assets;
}

bool fits_start(const BidPlan& plan, const DayStart& start) {
  if (plan.schedule.empty()) return false;
  const auto levels = [](const Plant& plant) {
    return std::tuple(plant.battery.energy_mwh, plant.battery.start_mwh(),
                      plant.hydrogen_storage.value_or(HydrogenStorage{}).start_kg);
  };
  const bool wakes_to_standby =
      start.electrolyzer == ElectrolyzerState::off && plan.schedule.front().assets.state == ElectrolyzerState::standby;
  return levels(plan.plant) == levels(start.plant) && !wakes_to_standby;
}

Outcome hindsight_of(std::span<const ActualStep> actual) {
  Outcome outcome;
  for (const ActualStep& step : actual)
    append_step({step.day_ahead_price, step.surplus_price, step.available_mw}, outcome);
  return outcome;
}

}  // namespace

LiveForecast::LiveForecast(const Setup& setup, const KnownData& at_midnight, Day day,
                           const GenerationForecast& generation)
    : generation_(generation), steps_(setup.calendar.steps(day)) {
  const Steps recent = setup.calendar.steps(day - std::min(kSpreadDays, setup.history_days), day - 1);
  spread_persistence_ = persistence_of(spreads_of(at_midnight, recent), kMostSpreadPersistence, true);
}

Outcome LiveForecast::from(int step, const KnownData& known) const {
  const Time now = steps_[step].start;
  const auto just_before = [&](int count) { return Steps{now - Time{count} * steps_.seconds, steps_.seconds, count}; };
  const int fresh_steps = kFreshHours * kHour / steps_.seconds;

  Outcome expected;
  double spread = faded(spreads_of(known, just_before(fresh_steps)), spread_persistence_);
  for (const double price : known.means(Series::day_ahead_price, {now, steps_.seconds, steps_.count - step})) {
    append_step({price, price + spread}, expected);
    spread *= spread_persistence_;
  }
  for (size_t k = 0; k < generation_.sources.size(); ++k) {
    const PowerSource& source = generation_.sources[k];
    const SourceModel& model = generation_.models[k];
    std::vector<double> errors = known.means(source.actual, just_before(std::min(step, fresh_steps)));
    for (int i = 0; i < std::ssize(errors); ++i) errors[i] = model.error_of(step - std::ssize(errors) + i, errors[i]);
    double error = faded(errors, model.persistence());
    for (int t = step; t < steps_.count; ++t, error *= model.persistence()) {
      expected.available_mw[t - step] += source.capacity_mw * model.share(t, error);
    }
  }
  return expected;
}

Dispatcher::Dispatcher(const Briefing& briefing, TradingDay terms, const GenerationForecast& generation,
                       ReplayMode mode, const BidPlan& plan, const Situation& at_midnight)
    : options_(briefing.options),
      rest_(std::move(terms)),
      forecast_(briefing.setup(), at_midnight.known, briefing.day, generation),
      mode_(mode) {
  if (mode == ReplayMode::passive && fits_start(plan, at_midnight.state)) schedule_ = plan.schedule;
}

AssetValues Dispatcher::step(const Situation& now, const StepView& seen) {
  rest_.start = now.state;
  const auto plan_for = [&](const Outcome& expected) {
    schedule_ = best_schedule(rest_, expected, now.portfolio.day_ahead_mw, mode_, options_);
  };
  if (mode_ == ReplayMode::active && now.step == 0) plan_for(hindsight_of(seen.whole_day));
  if (mode_ == ReplayMode::causal || schedule_.empty()) plan_for(forecast_.from(now.step, now.known));
  std::optional<AssetValues> assets = carry_out(schedule_.front(), seen.available_mw, rest_.plant().grid);
  if (!assets) {
    // The plant's own meters show the lack of power within the step, so it plans again with what there is.
    Outcome expected = forecast_.from(now.step, now.known);
    expected.available_mw.front() = seen.available_mw;
    plan_for(expected);
    assets = schedule_.front().assets;
  }
  schedule_.erase(schedule_.begin());
  return *assets;
}

}  // namespace hpp::single_price
