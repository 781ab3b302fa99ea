#include "policies/single_price/one_stage.h"

#include <algorithm>
#include <cmath>

#include "markets/day_ahead/day_ahead.h"
#include "policies/single_price/covariance_cuts.h"
#include "policies/single_price/trade_rows.h"
#include "support/values_of.h"

namespace hpp::single_price {
namespace {

// One step of Larsen and Hansen's C.4.17, with multipliers for every sample. The loss is minus position times error,
// and prices have a support of their own; the paper misprints both.
constexpr double kSupportEurPerMwh = 10'000;  // beyond the farthest sample

// The multipliers of the two ends of one sample's support.
struct SupportPrices {
  lp::Expression cost;   // their worth, at the sample's distance from each end
  lp::Expression slope;  // what they take off the adversary's gain from a rise
};

SupportPrices add_support_prices(double distance_above, double distance_below, lp::Model& model) {
  const lp::Variable above = model.continuous(0, lp::kInfinity);
  const lp::Variable below = model.continuous(0, lp::kInfinity);
  return {distance_above * above + distance_below * below, above - below};
}

// Returns the worst expected loss against the prices of `planned`, in EUR/h.
lp::Expression add_price_dual(const StepSamples& samples, const StepSample& planned, double radius, const Trade& ahead,
                              const Trade& imbalance, lp::Model& model) {
  double support = kSupportEurPerMwh;
  for (const StepSample& sample : samples) {
    support = std::max({support, kSupportEurPerMwh + std::abs(sample.day_ahead_price - planned.day_ahead_price),
                        kSupportEurPerMwh + std::abs(sample.imbalance_price - planned.imbalance_price)});
  }
  const lp::Variable distance_price = model.continuous(0, lp::kInfinity);
  lp::Expression loss = radius * distance_price;
  for (const StepSample& sample : samples) {
    const double ahead_error = sample.day_ahead_price - planned.day_ahead_price;
    const double imbalance_error = sample.imbalance_price - planned.imbalance_price;
    const SupportPrices first = add_support_prices(support - ahead_error, support + ahead_error, model);
    const SupportPrices second = add_support_prices(support - imbalance_error, support + imbalance_error, model);
    loss.add(first.cost + second.cost - ahead_error * ahead.sold_mw - imbalance_error * imbalance.sold_mw,
             1 / static_cast<double>(samples.size()));
    for (const double sign : {-1.0, 1.0}) {
      const lp::Expression gain = first.slope + ahead.sold_mw + sign * (second.slope + imbalance.sold_mw);
      model.add(gain <= distance_price);
      model.add(-gain <= distance_price);
    }
  }
  return loss;
}

// Holds the worst CVaR of planned less available generation at 0 or below.
void add_generation_dual(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw,
                         lp::Variable generation_mw, lp::Model& model) {
  const lp::Variable threshold_mw = model.continuous(-capacity_mw, capacity_mw);
  const lp::Variable distance_price = model.continuous(0, lp::kInfinity);
  lp::Expression worst_excess_mw = ambiguity.wind_radius * capacity_mw * distance_price;
  for (const StepSample& sample : samples) {
    const lp::Variable excess_mw = model.continuous(0, lp::kInfinity);
    const SupportPrices ends = add_support_prices(capacity_mw - sample.available_mw, sample.available_mw, model);
    model.add(generation_mw - sample.available_mw - threshold_mw + ends.cost <= excess_mw);
    model.add(ends.slope + 1 <= distance_price);
    model.add(-ends.slope - 1 <= distance_price);
    worst_excess_mw.add(excess_mw, 1 / static_cast<double>(samples.size()));
  }
  model.add(threshold_mw + worst_excess_mw / ambiguity.shortfall_risk <= 0);
}

StepSample planned_outcome(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw) {
  StepSample planned{.available_mw = dependable_mw(samples, ambiguity, capacity_mw)};
  for (const StepSample& sample : samples) {
    planned.day_ahead_price += sample.day_ahead_price / static_cast<double>(samples.size());
    planned.imbalance_price += sample.imbalance_price / static_cast<double>(samples.size());
  }
  return planned;
}

// B.3.2, which a battery widens by its power.
void limit_speculation(const TradingDay& day, lp::Variable position_mw, const PlantStep& step, lp::Model& model) {
  model.columns[position_mw.column].upper = sale_limit_mw(day);
  const double charge_mw = day.plant().battery.charge_mw;
  model.add(position_mw + step.generation_mw >= -charge_mw);
  model.add(position_mw + step.electrolyzer_mw >= -charge_mw);
}

// Whole states keep these rows anyway. Without them the relaxation runs part of an electrolyzer on a calm step's wind.
void tighten_purchases(const Plant& plant, const PlantStep& step, double available_mw, const Trade& ahead,
                       const Trade& imbalance, lp::Model& model) {
  if (!step.state) return;
  const lp::Expression standby_mw = plant.electrolyzer->standby_mw * step.state->standby();
  const lp::Expression own_mw = (available_mw + plant.battery.discharge_mw) * step.state->on;
  model.add(ahead.bought_mw + imbalance.bought_mw >= step.electrolyzer_mw - standby_mw - own_mw);
  model.add(ahead.bought_mw <= available_mw * step.state->on + standby_mw + plant.battery.charge_mw);
}

BidPlan solve_one_stage(const TradingDay& day, const std::vector<StepSamples>& samples, const AmbiguitySet& ambiguity,
                        const SolveOptions& options, Team& team) {
  const int count = static_cast<int>(samples.size());
  const double hours = day.step_hours;
  const bool in_full = options.method == SolveMethod::textbook;
  const bool by_cuts = ambiguity.trust && ambiguity.radius > 0;
  std::vector<StepSample> planned;
  Outcome path;
  for (const StepSamples& of_step : samples)
    append_step(planned.emplace_back(planned_outcome(of_step, ambiguity, day.capacity_mw)), path);

  lp::Model model;
  const std::vector<lp::Variable> day_ahead_mw = add_day_ahead(day.plant().grid, count, day.shared_steps, model);
  const std::vector<PlantStep> plant =
      add_assets(day, in_full ? std::vector(count, day.capacity_mw) : path.available_mw, model);
  std::vector<Exposure> exposures;
  for (int t = 0; t < count; ++t) {
    limit_speculation(day, day_ahead_mw[t], plant[t], model);
    const Trade ahead = add_trade(day, day_ahead_mw[t], model);
    const Trade imbalance = add_trade(day, plant[t].exchange_mw() - day_ahead_mw[t], model);
    if (!in_full) tighten_purchases(day.plant(), plant[t], planned[t].available_mw, ahead, imbalance, model);
    const double margin = ambiguity.imbalance_margin * std::max(1.0, std::abs(planned[t].imbalance_price));
    model.add_cost(hours * (margin * imbalance.size_mw() - planned[t].day_ahead_price * ahead.sold_mw -
                            planned[t].imbalance_price * imbalance.sold_mw));
    if (in_full) add_generation_dual(samples[t], ambiguity, day.capacity_mw, plant[t].generation_mw, model);
    if (by_cuts) {
      exposures.push_back({ahead.sold_mw, imbalance.sold_mw, model.add(lp::Column{0, lp::kInfinity, hours})});
    } else if (in_full) {
      model.add_cost(hours * add_price_dual(samples[t], planned[t], ambiguity.radius, ahead, imbalance, model));
    } else {
      // The adversary moves both prices by the radius, each against its position.
      model.add_cost(hours * ambiguity.radius * (ahead.size_mw() + imbalance.size_mw()));
    }
  }
  const SolvedModel solved = solve_closely(
      std::move(model), gap_denominator_eur(day.plant().grid, count * hours), options,
      by_cuts ? std::optional(covariance_cuts(std::move(exposures), samples, ambiguity, team)) : std::nullopt);
  return {solved.summary, values_at(day_ahead_mw, solved.point), schedule_at(plant, path, solved.point), day.plant()};
}

}  // namespace

double dependable_mw(const StepSamples& samples, const AmbiguitySet& ambiguity, double capacity_mw) {
  std::vector<double> sorted_mw = values_of(samples, &StepSample::available_mw);
  std::ranges::sort(sorted_mw);
  double tail_mw = 0;
  double left = ambiguity.shortfall_risk;
  for (const double available_mw : sorted_mw) {
    const double taken = std::min(left, 1 / static_cast<double>(samples.size()));
    tail_mw += taken * available_mw;
    left -= taken;
  }
  return std::max(0.0, tail_mw - ambiguity.wind_radius * capacity_mw) / ambiguity.shortfall_risk;
}

BidPlan plan_one_stage(const TradingDay& day, const std::vector<StepSamples>& samples, const AmbiguitySet& ambiguity,
                       const SolveOptions& options, Team& team) {
  return with_terminal_constraints(
      day, [&](const TradingDay& terms) { return solve_one_stage(terms, samples, ambiguity, options, team); });
}

}  // namespace hpp::single_price
