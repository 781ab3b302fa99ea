#include "policies/single_price/bidding_policy.h"

#include <fmt/format.h>

#include "plant/plant_settings.h"
#include "policies/single_price/direction_budget.h"
#include "policies/single_price/radius_control.h"
#include "simulation/policy.h"

namespace hpp::single_price {
namespace {

// One policy at one gate closure: its forecasts and samples, and the plans that it makes from them. It refers to the
// briefing and the strategy.
class Bidder {
 public:
  Bidder(const Briefing& briefing, const Strategy& strategy, const Situation& at_gate)
      : briefing_(briefing),
        strategy_(strategy),
        terms_{at_gate.state, briefing.steps().hours(), day_ahead_steps(at_gate.known, briefing.day),
               briefing.setup().wind_mw + briefing.setup().solar_mw,
               briefing.design.rules.purchase_tariff_eur_per_mwh.value_or(0)},
        prices_(briefing.forecaster().prices(at_gate.known, briefing.day).prices),
        generation_(briefing.forecaster().generation(at_gate.known, briefing.day)) {
    const auto history = [&] { return read_error_history(briefing.forecaster(), at_gate.known, briefing.day); };
    const auto draws = [&](const char* purpose) { return Draws(briefing.setup().seed, briefing.day, purpose); };
    if (strategy.samples_hours()) {
      samples_ = sample_similar_hours(history(), strategy.hours, kHour / briefing.steps().seconds, draws("medoids"));
    } else if (strategy.method == MethodName::two_stage) {
      scenarios_ = sample_similar_days(history(), strategy.days, draws("copula days"));
      scenarios_.cvar = strategy.cvar;
    } else if (strategy.method == MethodName::forecast) {
      for (size_t t = 0; t < prices_.size(); ++t) {
        samples_.push_back({StepSample{prices_[t], prices_[t], generation_.expected_mw[t]}});
      }
    }
  }

  // `radius` replaces that of the method `wasserstein`.
  BidPlan plan(double radius) const {
    const SolveOptions options = briefing_.options.started();
    if (strategy_.method == MethodName::two_stage) {
      return plan_two_stage(terms_, scenarios_, generation_.expected_mw, options, briefing_.team);
    }
    if (strategy_.method == MethodName::direction_budget) {
      return plan_direction_budget(terms_, direction_problem(), options);
    }
    AmbiguitySet ambiguity = strategy_.ambiguity;
    ambiguity.radius = radius;
    return plan_one_stage(terms_, samples_, ambiguity, options, briefing_.team);
  }

  const TradingDay& terms() const { return terms_; }
  const std::vector<double>& prices() const { return prices_; }
  const GenerationForecast& generation() const { return generation_; }

 private:
  DirectionProblem direction_problem() const {
    const DirectionRules& rules = strategy_.direction;
    const GenerationPaths drawn(generation_, rules.paths, briefing_.setup().seed, briefing_.day);
    return {prices_, generation_.expected_mw, drawn.paths(), rules.kappa, rules.budget_hours};
  }

  const Briefing& briefing_;
  const Strategy& strategy_;

  TradingDay terms_;
  std::vector<double> prices_;
  GenerationForecast generation_;
  std::vector<StepSamples> samples_;  // of the one-stage methods
  DayScenarios scenarios_;            // of `two_stage`
};

void add_schedule(const BidPlan& planned, Value& lists) {
  const auto add = [&](const char* name, const auto& value_of) {
    Value::List list;
    for (const ScheduledStep& step : planned.schedule) list.emplace_back(value_of(step.assets));
    lists[name] = list;
  };
  if (planned.schedule.empty()) return;
  add("generation_mw", [](const AssetValues& assets) { return assets.generation_mw; });
  if (planned.plant.battery.energy_mwh > 0)
    add("battery_mw", [](const AssetValues& assets) { return assets.battery_mw; });
  if (!planned.plant.electrolyzer) return;
  add("electrolyzer", [](const AssetValues& assets) { return to_string(assets.state); });
  add("electrolyzer_mw", [](const AssetValues& assets) { return assets.electrolyzer_mw; });
}

class BiddingPolicy : public Policy {
 public:
  BiddingPolicy(Briefing briefing, const Strategy& strategy, ReplayMode replay)
      : briefing_(std::move(briefing)), strategy_(strategy), replay_(replay), radius_(strategy.ambiguity.radius) {}

  bool bid(const Gate& /*gate*/, const Situation& now, Portfolio& bids) override {
    if (!bidder_) {
      bidder_ = std::make_shared<Bidder>(briefing_, strategy_, now);
      if (strategy_.adaptive) radius_ = RadiusControl(briefing_.recall(), radius_).radius();
      planned_ = bidder_->plan(radius_);
    }
    bids.day_ahead_mw = planned_.day_ahead_mw;
    return !planned_.day_ahead_mw.empty();
  }

  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    if (!dispatcher_) dispatcher_.emplace(briefing_, bidder_->terms(), bidder_->generation(), replay_, planned_, now);
    return {dispatcher_->step(now, seen)};
  }

  Bid report() const override {
    Bid bid{planned_.summary};
    if (!planned_.day_ahead_mw.empty()) bid.plan["day_ahead_mw"] = planned_.day_ahead_mw;
    add_schedule(planned_, bid.plan);
    bid.basis["planned_price"] = bidder_->prices();
    bid.basis["forecast_mw"] = bidder_->generation().expected_mw;
    bid.worst_case = radius_ > 0 || strategy_.days.radius > 0 || strategy_.method == MethodName::direction_budget;
    if (strategy_.adaptive) bid.assumptions.push_back(fmt::format("The adaptive radius is {:.2f} EUR/MWh.", radius_));
    if (planned_.soft) {
      bid.assumptions.emplace_back(
          "The hydrogen minimum or an end level may be out of reach; the profit counts a penalty for what is missed.");
    }
    if (strategy_.method != MethodName::forecast)
      bid.assumptions.emplace_back("These bids may leave an imbalance on purpose, which many markets forbid.");
    return bid;
  }

  SolveSummary record(DayBook& book) const override {
    if (strategy_.method == MethodName::wasserstein) book.count("radius", radius_);
    return Policy::record(book);
  }

  // Each trial radius is judged by the passive replay, which shows best what the plan itself was worth.
  Memory learn(const Memory& so_far, const Rerun& rerun) const override {
    RadiusControl control(so_far, strategy_.ambiguity.radius);
    control.learn([&](double radius) {
      BiddingPolicy trial(briefing_, strategy_, ReplayMode::passive);
      trial.bidder_ = bidder_;
      trial.planned_ = radius == radius_ ? planned_ : bidder_->plan(radius);
      return rerun(trial);
    });
    return control.memory();
  }

 private:
  Briefing briefing_;
  Strategy strategy_;
  ReplayMode replay_;
  double radius_;
  std::shared_ptr<const Bidder> bidder_;
  BidPlan planned_;
  std::optional<Dispatcher> dispatcher_;
};

double relative_cost(const Strategy& strategy) {
  if (strategy.method == MethodName::direction_budget) return strategy.direction.paths;
  if (strategy.method != MethodName::two_stage) return strategy.adaptive || strategy.ambiguity.trust ? 2 : 1;
  return 1 + (strategy.days.days + (strategy.days.radius > 0 ? strategy.days.copula_days : 0)) / 10.0;
}

}  // namespace

Method bidding_method(const Strategy& strategy, ReplayMode replay) {
  Method method{Method::Causal(
      [=](const Briefing& briefing) { return std::make_unique<BiddingPolicy>(briefing, strategy, replay); })};
  method.series.history = {Series::day_ahead_price, Series::imbalance_price};
  if (strategy.samples_hours()) {
    method.series.where_given.push_back(Series::load_forecast);
    method.series.history.push_back(Series::load_forecast);
  }
  if (strategy.samples_errors()) method.check_history = check_error_history;
  method.relative_cost = relative_cost(strategy);
  method.uses_seed =
      strategy.method == MethodName::two_stage ? strategy.days.radius > 0 : strategy.method != MethodName::forecast;
  method.remembers = strategy.adaptive;
  return method;
}

}  // namespace hpp::single_price
