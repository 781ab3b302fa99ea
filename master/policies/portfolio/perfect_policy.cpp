#include "markets/capacity/capacity_market.h"
#include "policies/portfolio/curves.h"
#include "policies/portfolio/ladders.h"
#include "policies/portfolio/methods.h"

namespace hpp::portfolio {
namespace {

Path real_path(const RealDay& real, const ReserveMarkets& markets) {
  const std::vector<StepCalls> calls = real_calls(real, real.steps, markets);
  Path path(real.steps.count);
  for (int t = 0; t < real.steps.count; ++t)
    path[t] = {real.actual[t].available_mw, real.actual[t].day_ahead_price, calls[t]};
  return path;
}

// It solves the day at its first gate, and follows that one solution throughout.
class HindsightPolicy : public Policy {
 public:
  HindsightPolicy(Briefing briefing, const Strategy& strategy, Hindsight day)
      : briefing_(std::move(briefing)),
        strategy_(strategy),
        day_(std::move(day)),
        outlook_(real_path(day_.real, strategy.rules.reserves)) {
    outlook_.availability = values_of(day_.real.actual, &ActualStep::availability);
  }

  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    if (!model_) solve(day_ahead_steps(now.known, briefing_.day));
    if (plan_.point.empty()) return false;
    if (gate.market == MarketKind::intraday) {
      const double trade_mw = rows_.steps[gate.first_step].deviation_mw.at(plan_.point);
      bids.intraday_mw[gate.first_step] = std::abs(trade_mw) < tolerance::kFeasibility ? 0 : trade_mw;
      return true;
    }
    bids.priced =
        gate.market == MarketKind::day_ahead ? day_ahead_bids(*model_, plan_.point) : capacity_bids(gate.market);
    if (gate.market == MarketKind::day_ahead) planned_ = bids;
    return true;
  }

  Dispatch dispatch(const Situation& now, const StepView& /*seen*/) override {
    return rows_.steps[now.step].schedule_at(plan_.point);
  }

  Bid report() const override {
    Bid bid = planned_ ? plan_report(plan_.summary, *planned_, outlook_.expected, briefing_.steps())
                       : Bid{.summary = plan_.summary};
    bid.assumptions = {"The day's capacity prices, generation and calls were known in advance."};
    return bid;
  }

 private:
  void solve(int interval_steps) {
    const RealDay& real = day_.real;
    GateDay day{strategy_, outlook_, day_.start, real.steps};
    day.most_generation_mw = briefing_.setup().wind_mw + briefing_.setup().solar_mw;
    for (const Product product : kProducts) {
      const std::optional<CapacityRules>& rules = strategy_.rules.reserves.of(product);
      if (!rules) continue;
      // As published benchmarks do, it asks for the average price where a winner is paid its bid.
      for (const StepRun& block : clock_blocks(real.calendar, real.day, rules->block_seconds)) {
        const BlockPrices prices = block_prices(real, product, block);
        day.blocks[product].push_back(
            {block, rules->pays_as_bid ? std::min(prices.average, prices.marginal) : prices.marginal});
      }
    }
    day.curves = quantity_shapes(day, interval_steps);
    GateSolver solver(model_.emplace(std::move(day)), briefing_.options.started(), briefing_.team);
    plan_ = solver.on_lots(solver.expected_plan());
    rows_ = solver.expected_rows();
  }

  std::vector<PricedBid> capacity_bids(MarketKind market) const {
    std::vector<PricedBid> bids;
    for (const Product product : kProducts) {
      const std::vector<CapacityBlock>& blocks = model_->day().blocks[product];
      for (size_t b = 0; market_of(product) == market && b < blocks.size(); ++b) {
        const double mw =
            lots_mw(plan_.point[model_->reserve(product).lots[b].column], model_->reserve(product).unit_mw);
        if (mw > 0)
          bids.push_back({bid_market_of(product), blocks[b].steps.span(day_.real.steps), blocks[b].price, mw});
      }
    }
    return bids;
  }

  Briefing briefing_;
  const Strategy& strategy_;
  Hindsight day_;
  DayOutlook outlook_;
  std::optional<GateModel> model_;
  GatePlan plan_;
  ProgramRows rows_;
  std::optional<Portfolio> planned_;
};

}  // namespace

std::unique_ptr<Policy> make_perfect_policy(const Briefing& briefing, const Strategy& strategy, const Hindsight& day) {
  return std::make_unique<HindsightPolicy>(briefing, strategy, day);
}

}  // namespace hpp::portfolio
