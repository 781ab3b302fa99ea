#include "policies/regulating/offer_policy.h"

#include <fmt/format.h>

#include "policies/regulating/dispatcher.h"
#include "policies/regulating/offer_book.h"
#include "policies/regulating/offer_outlook.h"
#include "policies/regulating/plan_offers.h"

namespace hpp {
namespace {

// The offers are made after gate closure, so they read more of the past than the forecaster does.
PolicyInputs offer_inputs(const Forecaster& forecaster) {
  PolicyInputs inputs = regulating_inputs();
  inputs.history = {Series::day_ahead_price, Series::regulating_up_price, Series::regulating_down_price};
  for (const PowerSource& source : forecaster.sources()) inputs.history.push_back(source.actual);
  return inputs;
}

template <class Item, class Member>
std::vector<double> list_of(const std::vector<Item>& items, Member member) {
  std::vector<double> values(items.size());
  std::ranges::transform(items, values.begin(), member);
  return values;
}

}  // namespace

OfferPolicy::OfferPolicy(const Forecaster& forecaster, const RegulatingRules& rules, const OfferStrategy& strategy)
    : TradingPolicy(forecaster, offer_inputs(forecaster)), rules_(rules), strategy_(strategy) {}

void OfferPolicy::check_plan(const KnownData& known, Day day, MissingData& missing) const {
  check_output_intervals(known, forecaster().sources(), day, setup().history_days, missing);
  check_regulating_prices(known, day, setup().history_days, missing);
}

DayResult OfferPolicy::play(const DayTask& task) const {
  OfferOutlook outlook(forecaster(), rules_, strategy_, task);
  const OfferProblem& problem = outlook.evening_problem();
  const OfferPlan evening = plan_offers(problem, task.options, task.team);
  if (evening.offers.empty()) fail_without_plan(evening.summary);
  SolveSummary planned{.objective = evening.profit_eur, .gap = evening.summary.gap};
  std::vector<Offer> offers = evening.offers;

  const DayStart start = task.past.start(setup().plant);
  const std::vector<ActualStep> actual = actual_day(task);
  const std::vector<Call> calls = real_calls(task.data, setup().calendar.steps(task.day));
  OfferDispatcher dispatcher(start.plant.battery, problem.step_hours, task.team);
  dispatcher.follow(problem, offers);
  DayBook book(start, problem.step_hours);
  for (int t = 0; t < problem.step_count(); ++t) {
    if (strategy_.noon_update && t == outlook.noon_step()) {
      const OfferProblem rest = outlook.noon_problem(dispatcher.level_mwh(), offers);
      const OfferPlan noon = plan_offers(rest, task.options, task.team);
      if (noon.offers.empty()) fail_without_plan(noon.summary);
      const auto closed = std::ssize(rest.closed);
      std::copy(noon.offers.begin() + closed, noon.offers.end(), offers.begin() + t + closed);
      planned.gap = planned.gap && noon.summary.gap ? std::max(planned.gap, noon.summary.gap) : std::nullopt;
      dispatcher.follow(rest, noon.offers);
    }
    BookedStep step{.assets = dispatcher.step(offers[t], calls[t], actual[t].available_mw),
                    .day_ahead_mw = problem.steps[t].position_mw,
                    .planned_price = outlook.planned_prices()[t],
                    .forecast_mw = outlook.forecast_mw()[t]};
    book_offer(offers[t], calls[t], actual[t], rules_, problem.step_hours, step, book);
    book.put(kUpOfferColumn, offers[t].up_mw);
    book.put(kDownOfferColumn, offers[t].down_mw);
    book.put("interval_low_mw", outlook.intervals()[t].low_mw);
    book.put("interval_high_mw", outlook.intervals()[t].high_mw);
    book.add(step, actual[t]);
  }
  book.count("end_shortfall_mwh", std::max(0.0, start.plant.battery.end_mwh() - dispatcher.level_mwh()));
  return std::move(book).close(planned);
}

Bid OfferPolicy::plan(const DayTask& task) const {
  const OfferOutlook outlook(forecaster(), rules_, strategy_, task);
  const OfferProblem& problem = outlook.evening_problem();
  const OfferPlan planned = plan_offers(problem, task.options, task.team);
  Bid bid{planned.summary};
  bid.worst_case = !strategy_.all_called;
  bid.assumptions.emplace_back(
      outlook.knows_auction()
          ? "The position rests on what was known at gate closure, and the offers on what was known at 22:00."
          : "The day-ahead prices are not in the data yet, so the offers rest on their forecast: bid again by 22:00.");
  if (planned.offers.empty()) return bid;
  if (bid.worst_case && strategy_.premium_weight > 0) {
    bid.objective_name = "worst case with premiums";
    bid.assumptions.push_back(
        fmt::format("Without the offers' weighted premiums, the worst-case profit is {:.2f} EUR.", planned.profit_eur));
  }
  bid.plan["day_ahead_mw"] = list_of(problem.steps, &OfferStep::position_mw);
  bid.plan["plan_mw"] = list_of(planned.offers, &Offer::plan_mw);
  bid.plan[kUpOfferColumn] = list_of(planned.offers, &Offer::up_mw);
  bid.plan[kDownOfferColumn] = list_of(planned.offers, &Offer::down_mw);
  bid.basis["planned_price"] = outlook.planned_prices();
  bid.basis["up_price"] = list_of(problem.steps, &OfferStep::up_price);
  bid.basis["down_price"] = list_of(problem.steps, &OfferStep::down_price);
  bid.basis["forecast_mw"] = outlook.forecast_mw();
  bid.basis["interval_low_mw"] = list_of(outlook.intervals(), &OutputInterval::low_mw);
  bid.basis["interval_high_mw"] = list_of(outlook.intervals(), &OutputInterval::high_mw);
  if (bid.worst_case) {
    bid.worst_outcome["activation"] = list_of(planned.worst_calls, [](Call call) { return static_cast<double>(call); });
  }
  return bid;
}

}  // namespace hpp
