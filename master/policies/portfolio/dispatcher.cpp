#include "policies/portfolio/dispatcher.h"

#include "policies/portfolio/dive.h"
#include "policies/portfolio/guarantee_rows.h"
#include "settlement/refill.h"

namespace hpp::portfolio {
namespace {

constexpr double kSpareCallHours = 0.5;  // of a full call, for which the cycle limit keeps room

double without_noise(double mw) { return std::abs(mw) < tolerance::kFeasibility ? 0 : mw; }

}  // namespace

Dispatcher::Dispatcher(const Briefing& briefing, const Strategy& strategy, const DayOutlook& outlook,
                       std::vector<Backing> backing)
    : briefing_(briefing),
      strategy_(strategy),
      steps_(briefing.steps()),
      outlook_(outlook),
      backing_(std::move(backing)),
      first_tradable_(strategy.rules.intraday ? 0 : steps_.count) {}

std::vector<double> Dispatcher::available_mw(const Situation& now) {
  if (!generation_)
    generation_.emplace(now.known, briefing_.forecaster().sources(), briefing_.day, briefing_.setup().history_days);
  // A bid that is short of time passes over steps.
  for (; metered_ < now.step; ++metered_)
    generation_->meter(SourceShares(briefing_.forecaster().sources().size(), kMissing));
  std::vector<intraday::StepOutlook> ahead(steps_.count - metered_);
  generation_->fill(now.known, ahead);
  std::vector<double> available_mw(metered_);
  for (const intraday::StepOutlook& step : ahead) available_mw.push_back(step.available_mw);
  return available_mw;
}

Directed<double> Dispatcher::budget_left(const Portfolio& portfolio, int step) const {
  Directed<double> left;
  for (const Direction direction : kDirections) {
    left[direction] = (*strategy_.budget_hours)[direction] / steps_.hours();
    for (const HeldReserves& held : std::span(portfolio.reserves).first(step)) {
      left[direction] -= std::max(held.mw.fcr > 0 ? held.called.fcr[direction] : 0,
                                  held.mw.afrr[direction] > 0 ? held.called.afrr[direction] : 0);
    }
  }
  return left;
}

Program Dispatcher::rest_of_day(const Situation& now, std::span<const double> prices) {
  const Rules& rules = strategy_.rules;
  const Portfolio& held = now.portfolio;
  Program program{rules.reserves,
                  now.state,
                  steps_.hours(),
                  {},
                  mild_steering(strategy_, now.state.plant, prices, outlook_.availability)};
  program.contract = rules.contract;
  program.most_generation_mw = briefing_.setup().wind_mw + briefing_.setup().solar_mw;
  for (int t = 0; t < now.step; ++t) program.past_calls_mw.push_back(held.reserves[t].battery_mw);
  const std::vector<double> expected_mw = available_mw(now);
  // With no weather and no calls to answer, any imbalance would be one on purpose.
  ImbalanceRules imbalance = rules.imbalance;
  if (program.most_generation_mw == 0 && !rules.has_calls())
    imbalance.aversion_eur_per_mwh += std::ranges::max(prices) - std::ranges::min(prices);
  // The steps that are being decided must hold whether the mean calls come or not.
  const int first_called = backing_.empty() ? now.step + rules.lead_steps(steps_).value_or(0) + 1 : steps_.count;
  for (int t = now.step; t < steps_.count; ++t) {
    const HeldReserves& reserves = held.reserves[t];
    StepTerms& step = program.steps.emplace_back(
        StepTerms{.outcome = {expected_mw[t], prices[t], t >= first_called ? outlook_.expected[t].calls : StepCalls()},
                  .deviation = t >= first_tradable_ ? trade_prices(*rules.intraday, prices[t])
                                                    : imbalance_prices(imbalance, prices[t]),
                  .position_mw = held.day_ahead_mw[t] + held.intraday_mw[t],
                  .most_mw = reserves.mw,
                  .reserve_price = reserves.price,
                  .availability = outlook_.availability[t]});
    const double position_mw = step.position_mw.constant;
    const Grid& grid = now.state.plant.grid;
    step.beyond_grid_mw = std::max({0.0, position_mw - grid.export_mw, -position_mw - grid.import_mw});
    for (const Product product : kProducts) step.reserve_mw[product] = reserves.mw[product];
  }
  if (rules.intraday && rules.intraday->price == Series::intraday_price) {
    if (!caution_) caution_.emplace(now.known, steps_, briefing_.setup().history_days, Series::intraday_price);
    caution_->apply(now.known, now.step, program.steps);
  }
  if (backing_.empty()) {
    keep_spare_cycles(program);
  } else {
    add_guards(now, program);
  }
  return program;
}

void Dispatcher::keep_spare_cycles(Program& program) const {
  const Battery& battery = program.start.plant.battery;
  std::vector<Exposure<double>> steps;
  for (const StepTerms& step : program.steps) {
    const double mw = called_reserve_mw(program.markets, step.most_mw.fcr / 2, step.most_mw.afrr.up);
    steps.push_back({call_mwh_per_mw(battery, program.step_hours) * std::min(mw, battery.discharge_mw)});
  }
  program.most_margin_mwh =
      worst_calls(steps, static_cast<int>(steps.size()), kSpareCallHours / program.step_hours, {}).margin_mwh;
  program.spare_draw_mwh = program.most_margin_mwh;
}

void Dispatcher::add_guards(const Situation& now, Program& program) const {
  const Plant& plant = program.start.plant;
  const Directed<double> budget_steps = budget_left(now.portfolio, now.step);
  const int count = static_cast<int>(program.steps.size());
  program.steering.margin_eur_per_mwh = kFirmSteering.margin_eur_per_mwh;
  for (StepTerms& step : program.steps) step.guard.emplace();
  for (const Direction direction : kDirections) {
    std::vector<Exposure<double>> exposures;
    for (int k = 0; k < count; ++k) {
      const Backing& backing = backing_[now.step + k];
      StepTerms& step = program.steps[k];
      step.guard->battery_mw = {backing.by_battery_mw.up, backing.by_battery_mw.down};
      double recovery_mw = lp::kInfinity;
      for (const lp::Expression& limit_mw :
           recovery_limits_mw(step.availability.applied_to(plant), program.markets, direction, step.reserve_mw,
                              step.guard->battery_mw, backing.electrolyzer_is_on ? 1 : 0))
        recovery_mw = std::min(recovery_mw, limit_mw.constant);
      const double called_mw = called_reserve_mw(program.markets, step.most_mw.fcr, backing.by_battery_mw[direction]);
      exposures.push_back(
          {call_mwh_per_mw(plant.battery, program.step_hours) * called_mw, program.step_hours * recovery_mw});
    }
    const auto margin_mwh = [&](int boundary, std::optional<int> lead_steps) {
      const double mwh =
          worst_calls(exposures, boundary, std::max(0.0, budget_steps[direction]), lead_steps).margin_mwh;
      program.most_margin_mwh = std::max(program.most_margin_mwh, mwh);
      return mwh;
    };
    for (int k = 0; k < count; ++k)
      program.steps[k].guard->margin_mwh[direction] = margin_mwh(k + 1, strategy_.rules.lead_steps(steps_));
    program.spare_draw_mwh += margin_mwh(count, std::nullopt);
  }
}

Dispatcher::Solved Dispatcher::solve(const Situation& now, std::optional<int> traded_step, const StepView* seen) {
  if (now.step == 0 || !opening_) opening_ = now.state;
  const std::vector<double> prices = now.known.means(Series::day_ahead_price, steps_);
  Program program = rest_of_day(now, prices);
  StepTerms& first = program.steps.front();
  if (seen && !is_missing(seen->available_mw)) first.outcome.available_mw = seen->available_mw;
  if (seen && imbalance_) first.deviation = imbalance_->prices(now.known, steps_[now.step], prices[now.step]);
  lp::Model model;
  ProgramRows rows = add_program(program, model);
  add_refill(*opening_, rows.steps.back().assets, prices, model);
  model.add_cost(rows.penalties_eur);
  // Of equally good shares, those of the electrolyzer spare the battery the calls.
  constexpr double kTieEurPerMw = 1e-3;
  const Directed<lp::Expression>& shares_mw = rows.steps.front().electrolyzer_reserve_mw;
  model.add_cost(-kTieEurPerMw * (shares_mw.up + shares_mw.down));

  Dive dive(model, basis_.for_model(model, std::move(rows.periods), now.step));
  const int last = traded_step.value_or(now.step) - now.step;
  dive.make_whole(std::span(rows.steps).first(last + 1));
  basis_.remember(dive.basis());
  Solved solved{now.known.now(), rows.steps.front().schedule_at(dive.point())};
  if (!traded_step) return solved;
  solved.first_step = now.step;
  solved.profit_eur = -dive.cost();
  solved.expected = values_of(program.steps, &StepTerms::outcome);
  solved.assets = values_of(rows.steps, [&](const ProgramStep& step) { return step.assets.at(dive.point()); });
  solved.deviations_mw =
      values_of(rows.steps, [&](const ProgramStep& step) { return step.deviation_mw.at(dive.point()); });
  solved.trade_mw = without_noise(solved.deviations_mw[last]);
  // The nearest lot may take headroom that a reserve needs.
  if (const double lot_mw = strategy_.rules.intraday->lot_mw; lot_mw > 0)
    solved.trade_mw = lots_mw(dive.deviation_in_lots(rows, last, lot_mw), lot_mw) + 0.0;
  const DeviationPrices expected = trade_prices(*strategy_.rules.intraday, prices[*traded_step]);
  solved.trade_price = whole_cents(solved.trade_mw < 0 ? expected.shortage : expected.surplus);
  return solved;
}

double Dispatcher::trade_mw(const Situation& now, int step) {
  last_trade_ = solve(now, step, nullptr);
  skip_trade(step);
  return last_trade_->trade_mw;
}

Bid Dispatcher::report(const Portfolio& held) const {
  const Solved& last = last_trade_.value();
  const int traded = first_tradable_ - 1;
  const auto from_now = [&](const std::vector<double>& values) {
    std::vector<double> all(last.first_step, kMissing);
    all.insert(all.end(), values.begin(), values.end());
    return all;
  };
  std::vector<double> trades_mw = from_now(last.deviations_mw);
  std::copy_n(held.intraday_mw.begin(), traded + 1, trades_mw.begin());
  Bid bid{.summary = {.status = SolveStatus::limit, .objective = last.profit_eur},
          .objective_name = "expected for the rest of the day",
          .priced = std::vector<PricedBid>{{BidMarket::intraday, steps_[traded], last.trade_price, last.trade_mw}}};
  bid.plan["day_ahead_mw"] = held.day_ahead_mw;
  bid.plan["intraday_mw"] = trades_mw;
  bid.plan["battery_mw"] = from_now(values_of(last.assets, &AssetValues::battery_mw));
  bid.plan["battery_mwh"] = from_now(values_of(last.assets, &AssetValues::battery_mwh));
  bid.plan["electrolyzer_mw"] = from_now(values_of(last.assets, &AssetValues::electrolyzer_mw));
  bid.basis["planned_price"] = from_now(values_of(last.expected, &StepOutcome::price));
  bid.basis["forecast_mw"] = from_now(values_of(last.expected, &StepOutcome::available_mw));
  return bid;
}

Dispatch Dispatcher::schedule(const Situation& now, const StepView& seen) {
  if (strategy_.rules.imbalance.is_deliberate && !imbalance_)
    imbalance_.emplace(now.known, steps_, briefing_.setup().history_days, strategy_.rules.imbalance);
  // Without wind and sun, a later step's trade that was made this very moment knew all that is known now.
  const bool has_news = !seen.shares.empty() || imbalance_ || !last_trade_ || last_trade_->at != now.known.now() ||
                        first_tradable_ == now.step + 1;
  Dispatch schedule = has_news ? solve(now, std::nullopt, &seen).schedule : last_trade_->schedule;
  generation_->meter(seen.shares);
  ++metered_;
  schedule.assets.battery_mw = without_noise(schedule.assets.battery_mw);
  return schedule;
}

}  // namespace hpp::portfolio
