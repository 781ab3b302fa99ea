#pragma once

#include <cmath>
#include <set>

#include "policies/single_price/sign_cuts.h"

namespace hpp::single_price {

// The relaxation can claim an imbalance of any size at no cost, so branching on signs is slow to find plans. They come
// from a descent: move each bid to its best place, take the signs that result, and solve the LP with those.
class DirectionDescent : public Heuristic {
 public:
  static constexpr std::string_view kName = "direction descent";
  static bool applies(const Problem& /*problem*/) { return true; }

  DirectionDescent(Search& search, const DirectionModel& model) : Heuristic(search), model_(model) {}

  // It borrows the master's LP, which must therefore be solved again afterwards.
  Verdict examine(Candidate& candidate) override {
    std::vector<double> point = master_.first_stage();
    const std::vector<ColumnRange> states =
        SignCuts::is_hurried(candidate, search_) ? rounded_states(point) : whole_states(point);
    if (states.size() < 2 * model_.states.size() || !is_worth_trying(states)) return Verdict::open;
    const std::vector<ColumnRange> decisions = present_decisions();
    descend(std::move(point), states, candidate.bound);
    master_.enter(decisions);
    return Verdict::changed;
  }

 private:
  static constexpr double kDescents = 2;  // at an effort of 1
  static constexpr int kMostDescentSteps = 8;

  std::vector<ColumnRange> whole_states(const std::vector<double>& point) const {
    std::vector<ColumnRange> fixed;
    for (const StateColumns& state : model_.states) {
      for (const int j : {state.on.column, state.awake.column}) {
        if (point[j] == std::round(point[j])) fixed.push_back({j, point[j], point[j]});
      }
    }
    return fixed;
  }

  std::vector<ColumnRange> rounded_states(const std::vector<double>& point) const {
    std::vector<ColumnRange> fixed;
    double awake = 0;
    for (const StateColumns& state : model_.states) {
      const double on = std::round(point[state.on.column]);
      awake = std::max(on, awake * std::round(point[state.awake.column]));  // standby cannot follow off
      fixed.insert(fixed.end(), {{state.on.column, on, on}, {state.awake.column, awake, awake}});
    }
    return fixed;
  }

  bool is_worth_trying(const std::vector<ColumnRange>& states) {
    std::vector<double> values(states.size());
    std::ranges::transform(states, values.begin(), &ColumnRange::lower);
    return (static_cast<double>(tried_.size()) < kDescents * parameters_.options.effort || !incumbent_.exists()) &&
           tried_.insert(values).second;
  }

  std::vector<ColumnRange> present_decisions() const {
    std::vector<ColumnRange> decisions;
    for (int j = 0; j < std::ssize(master_.bounds()); ++j) {
      const lp::Column& range = master_.bounds()[j];
      if (range.integer) decisions.push_back({j, range.lower, range.upper});
    }
    return decisions;
  }

  void descend(std::vector<double> point, const std::vector<ColumnRange>& states, double bound) {
    constexpr double kShareWorthAnotherStep = 0.02;
    double cost = lp::kInfinity;
    for (int step = 0; step < kMostDescentSteps; ++step) {
      move_bids(point);
      std::vector<ColumnRange> decisions = states;
      add_signs(point, decisions);
      master_.enter(decisions);
      if (master_.solve(incumbent_.exists() ? search_.state.deadline : Deadline()) != lp::Status::optimal) return;
      point = master_.first_stage();
      incumbent_.offer(master_.objective(), point);
      if (cost - master_.objective() <= kShareWorthAnotherStep * incumbent_.allowance(bound)) return;
      cost = master_.objective();
    }
  }

  // With the dispatch and the budget's prices held, each bid is a problem of its own, and one of its kinks is best.
  void move_bids(std::vector<double>& point) const {
    const std::vector<lp::Variable>& bids = model_.day_ahead_mw;
    for (size_t first = 0, end = 0; first < bids.size(); first = end) {
      const int column = bids[first].column;
      while (end < bids.size() && bids[end].column == column) ++end;
      const lp::Column& range = model_.stages.first.columns[column];
      std::vector<double> kinks_mw{point[column], 0, range.lower, range.upper};
      for (const DirectionScenario& scenario : model_.scenarios) {
        for (size_t t = first; t < end && model_.stakes_eur_per_mw[t] > 0; ++t) {
          const double peak_mw = point[scenario.budget_price_eur.column] / (2 * model_.stakes_eur_per_mw[t]);
          for (const double side : {-1, 0, 1})
            kinks_mw.push_back(scenario.steps[t].exchange.mw.at(point) + side * peak_mw);
        }
      }
      double best_eur = -lp::kInfinity;
      for (const double kink_mw : kinks_mw) {
        const double bid_mw = std::clamp(kink_mw, range.lower, range.upper);
        double eur = 0;
        for (size_t t = first; t < end; ++t) eur += bid_worth_eur(t, bid_mw, point);
        if (eur <= best_eur) continue;
        best_eur = eur;
        point[column] = bid_mw;
      }
    }
  }

  double bid_worth_eur(size_t t, double bid_mw, const std::vector<double>& point) const {
    double eur = -model_.tariff_eur_per_mw * std::max(0.0, -bid_mw);
    for (const DirectionScenario& scenario : model_.scenarios) {
      const double imbalance_mw = scenario.steps[t].exchange.mw.at(point) - bid_mw;
      const double stake_eur = model_.stakes_eur_per_mw[t] * std::abs(imbalance_mw);
      eur += scenario.probability * (std::min(stake_eur, point[scenario.budget_price_eur.column] - stake_eur) -
                                     model_.tariff_eur_per_mw * std::max(0.0, -imbalance_mw));
    }
    return eur;
  }

  // A flow that the last LP held at 0 may try the other side.
  void add_signs(const std::vector<double>& point, std::vector<ColumnRange>& decisions) const {
    const auto fix = [&](lp::Variable is_positive, double flow_mw) {
      const bool stopped = std::abs(flow_mw) <= tolerance::kDispatchMw;
      const double value = (stopped ? point[is_positive.column] < 0.5 : flow_mw > 0) ? 1 : 0;
      decisions.push_back({is_positive.column, value, value});
    };
    for (const DirectionScenario& scenario : model_.scenarios) {
      for (size_t t = 0; t < scenario.steps.size(); ++t) {
        const DirectionStep& step = scenario.steps[t];
        fix(step.is_surplus, step.exchange.mw.at(point) - point[model_.day_ahead_mw[t].column]);
        if (step.battery.discharging) fix(*step.battery.discharging, step.battery.output_mw.at(point));
      }
    }
  }

  const DirectionModel& model_;
  std::set<std::vector<double>> tried_;  // the electrolyzer's states
};

}  // namespace hpp::single_price
