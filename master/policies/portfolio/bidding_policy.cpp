#include <fmt/format.h>

#include <numeric>

#include "policies/portfolio/curves.h"
#include "policies/portfolio/dispatcher.h"
#include "policies/portfolio/ladders.h"
#include "policies/portfolio/methods.h"

namespace hpp::portfolio {
namespace {

constexpr double kFixedShareOfLatest = 0.8;  // of yesterday's average price, which nearly always wins

class BiddingPolicy : public Policy {
 public:
  BiddingPolicy(Briefing briefing, const Strategy& strategy) : briefing_(std::move(briefing)), strategy_(strategy) {}

  bool bid(const Gate& gate, const Situation& now, Portfolio& bids) override {
    held_ = &now.portfolio;
    is_trading_ = gate.market == MarketKind::intraday;
    if (is_trading_) {
      bids.intraday_mw[gate.first_step] = dispatcher().trade_mw(now, gate.first_step);
      return true;
    }
    look_ahead(now.known);
    planned_.reset();
    if (strategy_.method == MethodName::given) {
      hand_in_given(gate.market, bids);
    } else if (strategy_.method == MethodName::fixed && gate.market != MarketKind::day_ahead) {
      bid_fixed(gate.market, now.state.plant, bids);
    } else if (!plan(gate.market, now, bids)) {
      return false;
    }
    planned_ = bids;
    return true;
  }

  // A robust dispatch keeps to its plan's backing, so that plan is made even where its bids are not wanted.
  void skip(const Gate& gate, const Situation& now) override {
    if (gate.market == MarketKind::intraday) return dispatcher().skip_trade(gate.first_step);
    if (gate.market != MarketKind::day_ahead) return;
    look_ahead(now.known);
    Portfolio unused = now.portfolio;
    if (strategy_.budget_hours) plan(gate.market, now, unused);
  }

  Dispatch dispatch(const Situation& now, const StepView& seen) override {
    held_ = &now.portfolio;
    is_trading_ = false;
    if (now.step == 0 && std::abs(now.state.plant.battery.start_mwh() - planned_start_mwh_) > tolerance::kViolation)
      is_guaranteed_ = false;
    return dispatcher().schedule(now, seen);
  }

  Bid report() const override {
    if (!is_trading_ && !planned_) return {.summary = summary_};
    Bid bid = is_trading_ ? dispatcher_->report(*held_) : plan_report(summary_, *planned_, outlook_->expected, steps_);
    if (!is_trading_) bid.assumptions = gate_notes_;
    if (briefing_.last_gate < MarketKind::day_ahead) {
      bid.plan.erase("day_ahead_mw");
      if (!bid.assumptions.empty()) bid.assumptions.pop_back();  // the summary says the same
    }
    bid.warnings = excess_warnings(*held_, briefing_.setup(), rules_.reserves, outlook_->availability, steps_);
    if (drops_guarantee_)
      bid.warnings.emplace_back("No plan could keep the guarantee, so this one is not sure to deliver its calls.");
    if (is_firm_ || is_trading_) return bid;
    bid.objective_name = "profit less steering prices";
    bid.warnings.emplace_back(
        "No plan was found that keeps every reserve and reaches the battery's end level on the expected day. This "
        "one falls short as little as it can.");
    return bid;
  }

  SolveSummary record(DayBook& book) const override {
    book.put("planned_price", values_of(outlook_->expected, &StepOutcome::price));
    book.put("forecast_mw", values_of(outlook_->expected, &StepOutcome::available_mw));
    SolveSummary summary = summary_;
    if (summary.gap) summary.gap = widest_gap_;
    if (strategy_.budget_hours) {
      const Directed<double> left = dispatcher_->budget_left(*held_, steps_.count);
      book.count("covered", is_guaranteed_ && std::min(left.up, left.down) >= -tolerance::kViolation ? 1 : 0);
    }
    return summary;
  }

 private:
  // Each auction has the forecasts of its own moment.
  void look_ahead(const KnownData& known) {
    outlook_.emplace(briefing_.forecaster(), known, briefing_.day, strategy_);
    for (const Product product : kProducts) {
      if (const std::optional<CapacityRules>& rules = rules_.reserves.of(product);
          rules && strategy_.method != MethodName::given)
        forecasts_[product].emplace(known, briefing_.day, briefing_.setup().history_days, product, *rules);
    }
  }

  // Awards may leave no room for the guarantee's margins, and the plan then does without them.
  bool plan(MarketKind market, const Situation& now, Portfolio& bids) {
    const auto attempt = [&] {
      return market == MarketKind::day_ahead ? bid_day_ahead(now, bids) : bid_capacity(market, now, bids);
    };
    if (attempt()) return true;
    return strategy_.budget_hours && !std::exchange(drops_guarantee_, true) && attempt();
  }

  Dispatcher& dispatcher() {
    return dispatcher_ ? *dispatcher_ : dispatcher_.emplace(briefing_, strategy_, *outlook_, backing_);
  }

  std::vector<StepRun> blocks_of(Product product) const {
    const std::optional<CapacityRules>& rules = rules_.reserves.of(product);
    return rules ? clock_blocks(briefing_.setup().calendar, briefing_.day, rules->block_seconds)
                 : std::vector<StepRun>();
  }

  // The plan's steps are as long as its bids allow. Markets whose gates are earlier than `market` have cleared.
  GateDay gate_day(MarketKind market, const Situation& now, int interval_steps) const {
    GateDay day{strategy_, *outlook_, now.state, steps_, interval_steps};
    day.most_generation_mw = briefing_.setup().wind_mw + briefing_.setup().solar_mw;
    day.drops_guarantee = drops_guarantee_;
    for (const Product product : kProducts) {
      const bool has_cleared =
          market == MarketKind::day_ahead || (market == MarketKind::afrr && product == Product::fcr);
      for (const StepRun& block : blocks_of(product)) {
        const HeldReserves& held = now.portfolio.reserves[block.first];
        day.blocks[product].push_back(has_cleared ? CapacityBlock{block, held.price[product], held.mw[product]}
                                                  : CapacityBlock{block, forecasts_[product]->payment(block)});
        day.stride = std::gcd(day.stride, block.size());
      }
    }
    day.curves = quantity_shapes(day, interval_steps);
    return day;
  }

  // Each gate has a time limit of its own, unless one clock runs for them all.
  SolveOptions options_at(MarketKind market) const {
    const SolveOptions& options = briefing_.options;
    int gates_left = 1;
    for (const MarketKind later : {MarketKind::afrr, MarketKind::day_ahead, MarketKind::intraday})
      gates_left +=
          later > market && later <= briefing_.last_gate && (later != MarketKind::afrr || rules_.reserves.afrr) ? 1 : 0;
    return options.running ? options.until(options.deadline().after_share(1.0 / gates_left)) : options.started();
  }

  bool take(const GatePlan& plan) {
    SolveStatistics statistics = summary_.statistics;
    summary_ = plan.summary;
    summary_.statistics = statistics += plan.summary.statistics;
    widest_gap_ = std::max(widest_gap_, plan.summary.gap.value_or(1));
    is_firm_ = plan.is_firm;
    return !plan.point.empty();
  }

  bool bid_capacity(MarketKind market, const Situation& now, Portfolio& bids) {
    const int hour_steps = std::gcd(kHour / steps_.seconds, steps_.count);
    GateDay day = gate_day(market, now, hour_steps);
    if (rules_.day_ahead.takes_curves && !outlook_->scenarios.empty()) day.curves = provisional_shapes(day, hour_steps);
    const GateModel model(std::move(day));
    GateSolver solver(model, options_at(market), briefing_.team);
    const GatePlan plan = solver.best_plan();
    if (!take(plan)) return false;
    gate_notes_.push_back(fmt::format("The plan at the {} gate expected {:.0f} EUR, with a gap of {:.2f} %.",
                                      market == MarketKind::fcr ? "FCR" : "aFRR", *plan.summary.objective,
                                      100 * plan.summary.gap.value_or(1)));
    bids.priced = capacity_ladders(market, model, plan.point, forecasts_, solver);
    for (const Product product : kProducts) {
      const std::vector<CapacityBlock>& blocks = model.day().blocks[product];
      for (size_t b = 0; market_of(product) == market && b < blocks.size(); ++b)
        expect(product, blocks[b].steps, reserve_mw(model, product, b, plan.point), blocks[b].price, bids);
    }
    return true;
  }

  static void expect(Product product, StepRun block, double mw, double price, Portfolio& bids) {
    for (int t = block.first; t < block.end; ++t) {
      bids.reserves[t].mw[product] += mw;
      bids.reserves[t].price[product] = price;
    }
  }

  // A block in which the plant could not hold all of the reserves gets no bid.
  void bid_fixed(MarketKind market, const Plant& plant, Portfolio& bids) {
    summary_.status = SolveStatus::optimal;
    for (const Product product : kProducts) {
      const double mw = strategy_.fixed_mw[product];
      if (market_of(product) != market || mw == 0) continue;
      const bool pays_as_bid = rules_.reserves.of(product)->pays_as_bid;
      for (const StepRun& block : blocks_of(product)) {
        const Availability left = outlook_->availability_in(block, plant.grid);
        if (!left.has_limits_of({}) && !can_hold(left.applied_to(plant), rules_.reserves, strategy_.fixed_mw)) continue;
        const double price =
            pays_as_bid ? whole_cents(kFixedShareOfLatest * forecasts_[product]->latest_average(block)) : 0;
        bids.priced.push_back({bid_market_of(product), block.span(steps_), price, mw});
        expect(product, block, mw, pays_as_bid ? price : forecasts_[product]->payment(block), bids);
      }
    }
  }

  void hand_in_given(MarketKind market, Portfolio& bids) {
    summary_.status = SolveStatus::optimal;
    for (const PricedBid& bid : briefing_.given_bids) {
      const bool is_energy = bid.market == BidMarket::day_ahead;
      const auto product = static_cast<Product>(bid.market);
      if (market != (is_energy ? MarketKind::day_ahead : market_of(product))) continue;
      bids.priced.push_back(bid);
      if (!is_energy) expect(product, steps_in(steps_, bid.span), bid.mw, bid.price, bids);
    }
  }

  bool bid_day_ahead(const Situation& now, Portfolio& bids) {
    const SolveOptions options = options_at(MarketKind::day_ahead);
    GateDay day = gate_day(MarketKind::day_ahead, now, day_ahead_steps(now.known, briefing_.day));
    if (rules_.day_ahead.takes_curves && (day.most_generation_mw > 0 || day.start.plant.electrolyzer)) {
      const GateModel quantities(day);
      GateSolver solver(quantities, options.silent(), briefing_.team);
      const GatePlan expected = solver.expected_plan();
      if (expected.point.empty()) return take(expected);
      day.curves = planned_shapes(quantities, solver.expected_rows(), expected.point);
    }
    const GateModel model(std::move(day));
    GateSolver solver(model, options, briefing_.team);
    const GatePlan plan = solver.on_lots(solver.best_plan());
    if (!take(plan)) return false;
    bids.priced = day_ahead_bids(model, plan.point);
    is_guaranteed_ = plan.is_firm && !drops_guarantee_;
    planned_start_mwh_ = now.state.plant.battery.start_mwh();
    for (int t = 0; !model.guarantees().empty() && t < steps_.count; ++t) {
      const StepTerms& terms = model.terms()[t / model.day().stride];
      backing_.push_back({{terms.guard->battery_mw.up.at(plan.point), terms.guard->battery_mw.down.at(plan.point)},
                          terms.electrolyzer_backs && terms.electrolyzer_backs->at(plan.point) > 0.5});
    }
    return true;
  }

  Briefing briefing_;
  const Strategy& strategy_;
  const Rules& rules_ = strategy_.rules;
  const Steps steps_ = briefing_.steps();
  std::optional<DayOutlook> outlook_;
  CapacityForecasts forecasts_;
  SolveSummary summary_;  // of the latest gate, with the work of all
  double widest_gap_ = 0;
  std::vector<std::string> gate_notes_;
  std::optional<Portfolio> planned_;  // at the day-ahead gate
  std::vector<Backing> backing_;
  double planned_start_mwh_ = 0;
  bool is_guaranteed_ = false;  // that plan keeps its margins, and the day began as it assumed
  std::optional<Dispatcher> dispatcher_;
  const Portfolio* held_ = nullptr;  // the simulator's, which outlasts report() and record()
  bool is_trading_ = false;          // the latest decision was an intraday trade
  bool drops_guarantee_ = false;
  bool is_firm_ = true;  // the latest plan breaks nothing on the expected day
};

}  // namespace

std::unique_ptr<Policy> make_bidding_policy(const Briefing& briefing, const Strategy& strategy) {
  return std::make_unique<BiddingPolicy>(briefing, strategy);
}

}  // namespace hpp::portfolio
