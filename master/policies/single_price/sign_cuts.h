#pragma once

#include "engine/tree/plug_in.h"
#include "policies/single_price/direction_model.h"

namespace hpp::single_price {

// A fractional sign y mixes a dispatch in surplus with one in shortage. The surplus of the mix is at most what the
// assets and the bid can give to the first within their own limits:
//
//   surplus <= sum over the flows f of  min(most[f] * y, f - least[f] * (1 - y))
class SignCuts : public Separator {
 public:
  static constexpr std::string_view kName = "sign";
  static bool applies(const Problem& /*problem*/) { return true; }

  SignCuts(Search& search, const DirectionModel& model) : Separator(search), model_(model) {}

  Verdict examine(Candidate& candidate) override {
    constexpr int kRoundsAtRoot = 10;
    const bool has_time = !is_hurried(candidate, search_) && !search_.state.deadline.passed();
    if (candidate.integral || !has_time || candidate.round >= (candidate.node == 0 ? kRoundsAtRoot : 1))
      return Verdict::open;
    const std::vector<double> point = master_.first_stage();
    bool cut_off = false;
    for (const DirectionScenario& scenario : model_.scenarios) {
      for (const DirectionStep& step : scenario.steps) cut_off = cut_step(step, point) || cut_off;
    }
    return cut_off ? Verdict::changed : Verdict::open;
  }

  // Under a time limit the first round is for a plan, which matters more than the bound.
  static bool is_hurried(const Candidate& candidate, const Search& search) {
    return search.state.deadline.exists() && candidate.node == 0 && candidate.round == 0;
  }

 private:
  bool cut_step(const DirectionStep& step, std::span<const double> point) {
    constexpr double kWorthCuttingShare = 1e-3;  // of the exchange's range
    const auto lower = [&](const lp::Expression& a, const lp::Expression& b) {
      return a.at(point) <= b.at(point) ? a : b;
    };
    const auto in_surplus = [&](const Flow& flow) {
      return lower(flow.most_mw * step.is_surplus, flow.mw - flow.least_mw * (1 - step.is_surplus));
    };
    lp::Expression of_assets_mw;
    for (const Flow& flow : step.assets) of_assets_mw += in_surplus(flow);
    lp::Row cut = step.surplus_mw <= lower(of_assets_mw, in_surplus(step.exchange)) + in_surplus(step.less_bid);
    const double range_mw = step.exchange.most_mw - step.exchange.least_mw;
    return cut.violation(point) > kWorthCuttingShare * range_mw + tolerance::kViolationMw &&
           master_.add_cut(std::move(cut), Scope::everywhere);
  }

  const DirectionModel& model_;
};

}  // namespace hpp::single_price
