#include "engine/lagrangian_cuts.h"

#include <algorithm>
#include <cmath>

#include "problem/distribution.h"

namespace hpp {

std::vector<double> fair_prices(const StochasticProblem& problem) {
  const double total = total_probability(problem.scenarios);
  std::vector<double> prices;
  prices.reserve(problem.stages.first_count());
  for (const lp::Column& column : problem.stages.first.columns) prices.push_back(column.cost / total);
  return prices;
}

LagrangianCuts::LagrangianCuts(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master)
    : scenarios_(scenarios),
      cuts_(cuts),
      master_(master),
      width_(scenarios.stages().first_count()),
      prices_(scenarios.group_count(), fair_prices(scenarios.job().problem)),
      centre_(prices_),
      dual_(dual_model()) {
  choose_scales();
}

lp::Model LagrangianCuts::dual_model() const {
  lp::Model dual;
  std::vector<lp::Expression> mean_prices(width_);
  for (const double probability : scenarios_.probabilities()) {
    for (lp::Expression& mean : mean_prices) mean.add(dual.continuous(0, 0), probability);
    dual.add(lp::Column{-lp::kInfinity, lp::kInfinity, -probability});
  }
  for (int j = 0; j < width_; ++j) dual.add(equal(mean_prices[j], scenarios_.stages().first.columns[j].cost));
  return dual;
}

void LagrangianCuts::choose_scales() {
  double mean = 0;
  for (const double price : prices_.front()) mean += std::abs(price) / width_;
  for (const double price : prices_.front()) scales_.push_back(price != 0 ? std::abs(price) : mean > 0 ? mean : 1);
}

std::optional<double> LagrangianCuts::choose_prices() {
  for (const int group : scenarios_.all_groups()) {
    for (int j = 0; j < width_; ++j) {
      const double reach = radius_ * scales_[j];
      const double centre = centre_[group][j];
      const lp::Column& column = scenarios_.stages().first.columns[j];
      const double least = met_unbounded_ && std::isinf(column.upper) ? std::min(centre, 0.0) : -lp::kInfinity;
      const double most = met_unbounded_ && std::isinf(column.lower) ? std::max(centre, 0.0) : lp::kInfinity;
      dual_.set_column_bounds(price_column(group, j), std::max(centre - reach, least), std::min(centre + reach, most));
    }
  }
  if (dual_.solve() != lp::Status::optimal) return {};
  for (const int group : scenarios_.all_groups()) {
    std::copy_n(dual_.primal().begin() + price_column(group, 0), width_, prices_[group].begin());
  }
  return -dual_.objective();
}

// Returns the prices' value, which is not finite if some scenario is unbounded or infeasible.
double LagrangianCuts::cut_at_prices() {
  const std::vector<GroupReply> replies = scenarios_.ask(PricedRequest{prices_}, scenarios_.all_groups());
  double value = 0;
  std::vector<lp::Row> planes;
  purchases_.clear();
  for (const int group : scenarios_.all_groups()) {
    const GroupReply& reply = replies[group];
    if (!reply.cost) {
      if (!reply.unbounded) master_.add_cut(lp::Expression(0) >= 1, Scope::everywhere);
      met_unbounded_ = true;
      value = -lp::kInfinity;
      continue;
    }
    lp::Row cut = *reply.optimality_cut;
    cut.terms.push_back({cuts_.group_cost(group).column, 1});
    master_.add_cut(std::move(cut), Scope::everywhere);
    value += scenarios_.probabilities()[group] * *reply.cost;
    lp::Expression plane = *reply.cost;
    for (int j = 0; j < width_; ++j) {
      plane.add(lp::Variable{price_column(group, j)} - lp::Expression(prices_[group][j]), reply.purchase[j]);
    }
    planes.push_back(lp::Variable{price_column(group, width_)} <= plane);
    purchases_.push_back(reply.purchase);
  }
  dual_.add_rows(planes);
  return value;
}

bool LagrangianCuts::add_round(double tolerance) {
  constexpr double kLeastRadius = 1e-3;
  if (radius_ < kLeastRadius) return false;
  if (std::isinf(centre_value_)) {
    centre_value_ = cut_at_prices();
    if (std::isinf(centre_value_)) radius_ = 0;
    return true;
  }
  const double promised = choose_prices().value_or(centre_value_) - centre_value_;
  // A small box promises little, so the promise is scaled to a box of the prices' own size.
  if (promised <= tolerance * std::min(radius_, 1.0)) {
    radius_ = 0;
    return false;
  }
  const double gain = cut_at_prices() - centre_value_;
  if (gain > 0) {
    centre_value_ += gain;
    centre_ = prices_;
  }
  constexpr double kMostRadius = 1e4;
  if (gain > promised / 2) radius_ = std::min(2 * radius_, kMostRadius);
  if (gain < -promised) radius_ /= 2;
  return true;
}

}  // namespace hpp
