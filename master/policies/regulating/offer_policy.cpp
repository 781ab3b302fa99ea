#include "policies/regulating/offer_policy.h"

#include <fmt/format.h>

#include "policies/regulating/dispatcher.h"
#include "policies/regulating/plan_offers.h"

namespace hpp {
namespace {

class OfferPolicy : public Policy {
 public:
  OfferPolicy(Briefing briefing, const RegulatingRules& rules, const OfferStrategy& strategy)
      : briefing_(std::move(briefing)), rules_(rules), strategy_(strategy) {}

  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    if (gate.market == MarketKind::day_ahead) {
      bids.day_ahead_mw = outlook_.emplace(briefing_, rules_, strategy_, now).day_ahead_bids_mw(now.known);
    } else if (gate.first_step == 0) {
      evening_ = plan_offers(outlook_->evening_problem(now), briefing_.options, briefing_.team);
      widest_gap_ = evening_.summary.gap;
      bids.regulating = evening_.offers;
    } else if (strategy_.noon_update) {
      update_offers(gate, now, bids);
    }
    return !bids.regulating.empty();
  }

  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    if (!dispatcher_) {
      dispatcher_.emplace(now.state.plant.battery, briefing_.steps().hours(), briefing_.team);
      dispatcher_->follow(outlook_->evening_problem(), now.portfolio.regulating);
    }
    const Call call = seen.duty.called_mw > 0 ? Call::up : seen.duty.called_mw < 0 ? Call::down : Call::none;
    return {dispatcher_->step(now.portfolio.regulating[now.step], call, seen.available_mw)};
  }

  Bid report() const override {
    Bid bid{.summary = evening_.summary, .worst_case = !strategy_.all_called};
    bid.assumptions.emplace_back(
        outlook_->knows_auction()
            ? "The position rests on what was known at gate closure, and the offers on what was known at 22:00."
            : "The day-ahead prices are not in the data yet, so the offers rest on their forecast: bid again by "
              "22:00.");
    if (evening_.offers.empty()) return bid;
    if (bid.worst_case && strategy_.premium_weight > 0) {
      bid.objective_name = "worst case with premiums";
      bid.assumptions.push_back(fmt::format(
          "Without the offers' weighted premiums, the worst-case profit is {:.2f} EUR.", evening_.profit_eur));
    }
    const std::vector<OfferStep>& steps = outlook_->evening_problem().steps;
    bid.plan["day_ahead_mw"] = values_of(steps, &OfferStep::position_mw);
    bid.plan["plan_mw"] = values_of(evening_.offers, &Offer::plan_mw);
    bid.plan[kUpOfferColumn] = values_of(evening_.offers, &Offer::up_mw);
    bid.plan[kDownOfferColumn] = values_of(evening_.offers, &Offer::down_mw);
    bid.basis["planned_price"] = outlook_->planned_prices();
    bid.basis["up_price"] = values_of(steps, &OfferStep::up_price);
    bid.basis["down_price"] = values_of(steps, &OfferStep::down_price);
    bid.basis["forecast_mw"] = outlook_->forecast_mw();
    bid.basis["interval_low_mw"] = values_of(outlook_->intervals(), &OutputInterval::low_mw);
    bid.basis["interval_high_mw"] = values_of(outlook_->intervals(), &OutputInterval::high_mw);
    if (bid.worst_case)
      bid.worst_outcome["activation"] =
          values_of(evening_.worst_calls, [](Call call) { return static_cast<double>(call); });
    return bid;
  }

  SolveSummary record(DayBook& book) const override {
    Policy::record(book);
    book.put("interval_low_mw", values_of(outlook_->intervals(), &OutputInterval::low_mw));
    book.put("interval_high_mw", values_of(outlook_->intervals(), &OutputInterval::high_mw));
    return {.objective = evening_.profit_eur, .gap = widest_gap_};
  }

 private:
  void update_offers(const Gate& gate, const Situation& now, Portfolio& bids) {
    const OfferProblem rest = outlook_->noon_problem(gate, now, dispatcher_->level_mwh());
    const OfferPlan noon = plan_offers(rest, briefing_.options, briefing_.team);
    if (noon.offers.empty()) fail_without_plan(noon.summary);
    std::ranges::copy(noon.offers, bids.regulating.begin() + now.step);
    widest_gap_ = widest_gap_ && noon.summary.gap ? std::max(widest_gap_, noon.summary.gap) : std::nullopt;
    dispatcher_->follow(rest, noon.offers);
  }

  Briefing briefing_;
  RegulatingRules rules_;
  OfferStrategy strategy_;
  std::optional<OfferOutlook> outlook_;
  OfferPlan evening_;
  std::optional<double> widest_gap_;
  std::optional<OfferDispatcher> dispatcher_;
};

}  // namespace

Method offer_method(const RegulatingRules& rules, const OfferStrategy& strategy,
                    const std::vector<PowerSource>& sources) {
  Method method{Method::Causal(
      [=](const Briefing& briefing) { return std::make_unique<OfferPolicy>(briefing, rules, strategy); })};
  method.serves.insert(MarketKind::regulating);
  // The offers are made after gate closure, so they read more of the past than the forecaster does.
  method.series.history = {Series::day_ahead_price, Series::regulating_up_price, Series::regulating_down_price};
  for (const PowerSource& source : sources) method.series.history.push_back(source.actual);
  method.check_history = [](const Forecaster& forecaster, const KnownData& known, Day day, MissingData& missing) {
    check_output_intervals(known, forecaster.sources(), day, forecaster.setup().history_days, missing);
    check_regulating_prices(known, day, forecaster.setup().history_days, missing);
  };
  method.relative_cost = strategy.all_called ? 20 : 30;
  method.uses_seed = true;
  return method;
}

}  // namespace hpp
