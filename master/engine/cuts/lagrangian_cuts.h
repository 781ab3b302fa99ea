#pragma once

#include <cmath>

#include "engine/tree/plug_in.h"
#include "problem/distribution.h"

namespace hpp {

// The price of each first-stage column at which a scenario that chooses its own first stage pays its fair share.
inline std::vector<double> fair_prices(const StochasticProblem& problem) {
  const double total = total_probability(problem.scenarios);
  std::vector<double> prices(problem.stages.first_count());
  for (size_t j = 0; j < prices.size(); ++j) prices[j] = problem.stages.first.columns[j].cost / total;
  return prices;
}

// Cuts that see the integer recourse. Each scenario buys a first stage z of its own at prices p, by a MILP:
//
//   cost[g] + p x >= min over z of  p z + Q(z)
//
// The prices climb towards the Lagrangian bound of Carøe and Schultz, "Dual decomposition in stochastic integer
// programming", by cutting planes within a trust region around the best so far. The purchases z are suggested as plans.
class LagrangianCuts : public Separator {
 public:
  static constexpr std::string_view kName = "lagrangian";
  using Separator::Separator;
  static bool applies(const Problem& problem) { return problem.scenarios && problem.stages.has_integer_recourse(); }

  Verdict examine(Candidate& candidate) override {
    const auto& settings = parameters_.lagrangian;
    if (rounds_++ >= settings.rounds * parameters_.options.effort || radius_ < settings.least_radius)
      return Verdict::open;
    if (std::isinf(centre_value_)) {
      centre_value_ = cut_at_prices();
      if (std::isinf(centre_value_)) radius_ = 0;
    } else if (!step(settings.tolerance_gaps * incumbent_.allowance(candidate.bound))) {
      radius_ = 0;
      return Verdict::open;
    }
    candidate.suggestions = &purchases_;
    return Verdict::changed;
  }

 private:
  int price_column(int group, int column) const { return group * (width_ + 1) + column; }

  // Each group's prices, and then its value. On average the prices equal the first stage's costs.
  lp::Model dual_model() const {
    lp::Model dual;
    std::vector<lp::Expression> mean_prices(width_);
    for (const double probability : scenarios().probabilities()) {
      for (lp::Expression& mean : mean_prices) mean.add(dual.continuous(0, 0), probability);
      dual.add(lp::Column{-lp::kInfinity, lp::kInfinity, -probability});
    }
    for (int j = 0; j < width_; ++j) dual.add(equal(mean_prices[j], problem_.stages.first.columns[j].cost));
    return dual;
  }

  static std::vector<double> scales_of(std::vector<double> prices) {
    double mean = 0;
    for (const double price : prices) mean += std::abs(price) / std::ssize(prices);
    if (mean == 0) mean = 1;
    for (double& price : prices) price = price != 0 ? std::abs(price) : mean;
    return prices;
  }

  // False, and no cuts, once less than `tolerance` is left to gain.
  bool step(double tolerance) {
    const auto& settings = parameters_.lagrangian;
    const double predicted = choose_prices().value_or(centre_value_) - centre_value_;
    // A small region predicts little, so the gain is scaled to a region of the prices' own size.
    if (predicted <= tolerance * std::min(radius_, 1.0)) return false;
    const double gain = cut_at_prices() - centre_value_;
    if (gain > 0) {
      centre_value_ += gain;
      centre_ = prices_;
    }
    if (gain > settings.good_step * predicted)
      radius_ = std::min(settings.radius_factor * radius_, settings.most_radius);
    if (gain < -predicted) radius_ /= settings.radius_factor;
    return true;
  }

  // Returns the value that the cutting planes predict for them; nothing if the linear program fails.
  std::optional<double> choose_prices() {
    for (const int group : scenarios().all_groups()) {
      for (int j = 0; j < width_; ++j) {
        const double radius = radius_ * scales_[j];
        const double centre = centre_[group][j];
        const lp::Column& column = problem_.stages.first.columns[j];
        const double least = met_unbounded_ && std::isinf(column.upper) ? std::min(centre, 0.0) : -lp::kInfinity;
        const double most = met_unbounded_ && std::isinf(column.lower) ? std::max(centre, 0.0) : lp::kInfinity;
        dual_.set_column_bounds(price_column(group, j), std::max(centre - radius, least),
                                std::min(centre + radius, most));
      }
    }
    if (dual_.solve() != lp::Status::optimal) return {};
    for (const int group : scenarios().all_groups())
      std::copy_n(dual_.primal().begin() + price_column(group, 0), width_, prices_[group].begin());
    return -dual_.objective();
  }

  // Returns the prices' value, which is not finite if some scenario is unbounded or infeasible.
  double cut_at_prices() {
    const std::vector<GroupReply> replies = scenarios().ask(PricedRequest{prices_});
    double value = 0;
    std::vector<lp::Row> planes;
    purchases_.clear();
    for (const int group : scenarios().all_groups()) {
      const GroupReply& reply = replies[group];
      if (!reply.cost) {
        if (!reply.unbounded) master_.add_cut(lp::Expression(0) >= 1, Scope::everywhere);
        met_unbounded_ = true;
        value = -lp::kInfinity;
        continue;
      }
      master_.add_cut(benders().cuts_of(group, reply).back(), Scope::everywhere);
      value += scenarios().probabilities()[group] * *reply.cost;
      lp::Expression plane = *reply.cost;
      for (int j = 0; j < width_; ++j)
        plane.add(lp::Variable{price_column(group, j)} - lp::Expression(prices_[group][j]), reply.purchase[j]);
      planes.push_back(lp::Variable{price_column(group, width_)} <= plane);
      purchases_.push_back(reply.purchase);
    }
    dual_.add_rows(planes);
    return value;
  }

  using Table = std::vector<std::vector<double>>;  // by group and first-stage column
  int width_ = problem_.stages.first_count();
  Table prices_ = Table(scenarios().group_count(), fair_prices(scenarios().job().problem));
  Table centre_ = prices_;
  Table purchases_;                                          // a group of several scenarios gives their mean
  std::vector<double> scales_ = scales_of(prices_.front());  // of the trust region
  double radius_ = 1;                                        // 0 once the climb has ended
  bool met_unbounded_ = false;  // prices then stop paying a scenario for a column without a bound
  double centre_value_ = -lp::kInfinity;
  lp::Simplex dual_{dual_model()};
  int rounds_ = 0;
};

}  // namespace hpp
