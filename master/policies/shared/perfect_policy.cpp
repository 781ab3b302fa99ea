#include "policies/shared/perfect_policy.h"

#include "markets/day_ahead/day_ahead.h"
#include "plant/gap_denominator.h"
#include "plant/imbalance_rows.h"
#include "policies/shared/profit.h"
#include "settlement/refill.h"

namespace hpp {
namespace {

constexpr double kYardstickGap = 1e-4;  // other policies are measured against it, and one day is a small problem

// The whole day as one MILP.
struct HindsightModel {
  // With `soft`, the terminal constraints may be missed at a penalty.
  HindsightModel(const MarketDesign& design, const Hindsight& day, int shared_steps, bool soft) {
    const Grid& grid = day.start.plant.grid;
    const double hours = day.real.steps.hours();
    const std::vector<double> available_mw = values_of(day.real.actual, &ActualStep::available_mw);
    const std::vector<double> prices = values_of(day.real.actual, &ActualStep::day_ahead_price);
    day_ahead_mw = add_day_ahead(grid, day.real.steps.count, shared_steps, model);
    const DispatchRules rules{.state_before = day.start.electrolyzer};
    plant = soft ? add_soft_plant(day.start.plant, available_mw, hours, model, rules)
                 : add_plant(day.start.plant, available_mw, hours, model, rules);
    add_refill(day.start, plant.back(), prices, model);
    for (const std::unique_ptr<Market>& market : design.markets) {
      if (std::optional<HindsightTrades> more = market->add_trades(day.real, grid, model)) trades.push_back(*more);
    }
    for (int t = 0; t < day.real.steps.count; ++t) add_step(design.rules, grid, hours, day.real.actual[t], t);
  }

  void add_step(const SimulationRules& rules, const Grid& grid, double hours, const ActualStep& actual, int t) {
    lp::Expression position_mw = day_ahead_mw[t];
    for (const HindsightTrades& market : trades) position_mw += market.sold_mw[t];
    if (position_mw.terms.size() > 1) model.add(between(-grid.import_mw, position_mw, grid.export_mw));
    model.add_cost(-hours * actual.day_ahead_price * day_ahead_mw[t]);
    const lp::Expression imbalance_mw = plant[t].exchange_mw() - position_mw;
    add_imbalance(imbalance_mw, grid.export_mw + grid.import_mw, actual.surplus_price, actual.shortage_price, hours,
                  model);
    if (const std::optional<double> tariff = rules.purchase_tariff_eur_per_mwh) {
      add_purchase(day_ahead_mw[t], grid.export_mw + grid.import_mw, hours * *tariff, model);
      add_purchase(imbalance_mw, grid.export_mw + grid.import_mw, hours * *tariff, model);
    }
    add_import_tariff(grid, plant[t].exchange_mw(), hours, model);
  }

  lp::Model model;
  std::vector<lp::Variable> day_ahead_mw;
  std::vector<PlantStep> plant;
  std::vector<HindsightTrades> trades;  // by market
};

class PerfectPolicy : public Policy {
 public:
  PerfectPolicy(Briefing briefing, Hindsight day) : briefing_(std::move(briefing)), day_(std::move(day)) {}

  // It solves the day at the first gate, and hands in that one solution at every gate.
  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    if (gate.market == MarketKind::day_ahead) solve(day_ahead_steps(now.known, briefing_.day));
    if (solved_.point.empty()) return false;
    for (int t = gate.first_step; t < gate.end_step; ++t) {
      bids.day_ahead_mw[t] = solved_.point[model_->day_ahead_mw[t].column];
      for (const HindsightTrades& market : model_->trades)
        market.enter(t, market.sold_mw[t].at(solved_.point), assets(t).exchange_mw(), bids);
    }
    return true;
  }

  Dispatch dispatch(const Situation& now, const StepView& /*seen*/) override {
    return {assets(now.step), soft_ && now.step + 1 == day_.real.steps.count};
  }

  Bid report() const override {
    Bid bid{.summary = solved_.summary,
            .assumptions = {"The whole day was known in advance, with its imbalance prices."}};
    if (solved_.point.empty()) return bid;
    const auto solved = [&](const lp::Expression& mw) { return mw.at(solved_.point); };
    bid.plan["day_ahead_mw"] =
        values_of(model_->day_ahead_mw, [&](lp::Variable mw) { return solved_.point[mw.column]; });
    for (const HindsightTrades& market : model_->trades) {
      for (const auto& [name, bids_mw] : market.bids) bid.plan[name] = values_of(bids_mw, solved);
    }
    bid.basis["planned_price"] = values_of(day_.real.actual, &ActualStep::day_ahead_price);
    bid.basis["forecast_mw"] = values_of(day_.real.actual, &ActualStep::available_mw);
    return bid;
  }

 private:
  AssetValues assets(int step) const { return model_->plant[step].at(solved_.point); }

  // Where no dispatch meets the terminal constraints they become soft, and the last step is a violation.
  void solve(int shared_steps) {
    const Steps& steps = day_.real.steps;
    const SolveOptions options = briefing_.options.aiming_at(std::min(briefing_.options.gap, kYardstickGap));
    for (const bool soft : {false, true}) {
      soft_ = soft;
      model_.emplace(briefing_.design, day_, shared_steps, soft);
      solved_ = solve_for_profit(model_->model, gap_denominator_eur(day_.start.plant.grid, steps.count * steps.hours()),
                                 options);
      if (solved_.summary.status != SolveStatus::infeasible) break;
    }
    if (soft_) solved_.summary.objective = solved_.summary.bound = std::nullopt;  // they hold penalties
  }

  Briefing briefing_;
  Hindsight day_;
  std::optional<HindsightModel> model_;
  SolvedModel solved_;
  bool soft_ = false;
};

}  // namespace

Method perfect_method() {
  const auto make = [](const Briefing& briefing, const Hindsight& day) {
    return std::make_unique<PerfectPolicy>(briefing, day);
  };
  return {.make = Method::Clairvoyant(make),
          .serves = {MarketKind::day_ahead, MarketKind::intraday, MarketKind::regulating},
          .checks_own_end = true};
}

}  // namespace hpp
