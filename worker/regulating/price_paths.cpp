#include "regulating/price_paths.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "plant/asset_rows.h"

namespace hpp {
namespace {

constexpr double kLeastModeWeight = 1e-9;  // a lighter mode's offer is rounding noise

}  // namespace

PricePaths::PricePaths(const OfferJob& job) : problem_(job.problem), prices_{0} {
  const Battery& battery = problem_.plant.battery;
  for (int t = 0; t < problem_.step_count(); ++t) {
    growth_.push_back(std::pow(battery.kept_share(problem_.step_hours), -t));
    for (const double price : turning_prices(problem_, problem_.steps[t])) prices_.push_back(price / growth_[t]);
    std::vector<Mode>& modes = modes_.emplace_back();
    for (const ModeColumns& mode : job.steps[t].modes) {
      modes.push_back({&mode, problem_.calls({0, mode.up_mw ? 1.0 : 0, mode.down_mw ? 1.0 : 0})});
    }
  }
  // Without imports, stored energy is never a burden.
  if (problem_.least_output_mw() == 0) std::erase_if(prices_, [](double price) { return price < 0; });
  std::ranges::sort(prices_);
  prices_.erase(std::unique(prices_.begin(), prices_.end()), prices_.end());
  for (int t = 0; t < problem_.step_count(); ++t) {
    for (const double price : prices_) {
      nodes_.emplace_back(problem_, problem_.steps[t], price * growth_[t]);
      exact_ = exact_ && !waste_pays(battery, price * growth_[t]);
    }
  }
  node_eur_.resize(nodes_.size());
  used_.resize(nodes_.size());
}

PricePaths::Worst PricePaths::worst_of(const Mode& mode, int node) const {
  Worst worst{.profit_eur_per_h = lp::kInfinity};
  for (const Call call : mode.calls) {
    const OfferPlane plane = nodes_[node].tangent(mode.offer, call);
    if (const double profit = plane.at(mode.offer); profit < worst.profit_eur_per_h) worst = {call, plane, profit};
  }
  return worst;
}

void PricePaths::move_to(std::span<const double> point) {
  for (int t = 0; t < problem_.step_count(); ++t) {
    double plan_mw = 0;
    for (const Mode& mode : modes_[t]) plan_mw += point[mode.columns->plan_mw];
    const double least_mw = problem_.minimum_offer_mw;
    for (Mode& mode : modes_[t]) {
      mode.weight = point[mode.columns->weight] > kLeastModeWeight ? point[mode.columns->weight] : 0;
      // A mode without weight needs a tangent too, and any is valid.
      mode.offer = mode.weight > 0 ? OfferJob::offer_at(*mode.columns, point) : Offer{plan_mw, least_mw, least_mw};
    }
    for (int n = node(t, 0); n < node(t + 1, 0); ++n) {
      node_eur_[n] = 0;
      for (const Mode& mode : modes_[t]) {
        if (mode.weight > 0) node_eur_[n] += problem_.step_hours * mode.weight * worst_of(mode, n).profit_eur_per_h;
      }
    }
  }
}

double PricePaths::start_eur(int price) const {
  const Battery& battery = problem_.plant.battery;
  return prices_[price] * (battery.rested_mwh(battery.start_mwh(), problem_.step_hours) - battery.min_mwh());
}

double PricePaths::end_eur(int price) const {
  const Battery& battery = problem_.plant.battery;
  const double level_mwh = prices_[price] > 0 ? least_level_mwh(battery, true) : battery.max_mwh();
  return -prices_[price] * growth_.back() * (level_mwh - battery.min_mwh());
}

// Before a rise the battery is full, and before a fall it is empty.
double PricePaths::rise_eur(int step, int from, int to) const {
  const Battery& battery = problem_.plant.battery;
  return std::max(0.0, prices_[to] - prices_[from]) * growth_[step] * (battery.max_mwh() - battery.min_mwh());
}

double PricePaths::capacity_eur(const Path& path) const {
  double total_eur = start_eur(path.front()) + end_eur(path.back());
  for (int t = 0; t + 1 < path.size(); ++t) total_eur += rise_eur(t, path[t], path[t + 1]);
  return total_eur;
}

PricePaths::Path PricePaths::lowest(double surcharge_eur) const {
  const int count = static_cast<int>(prices_.size());
  const int last = problem_.step_count() - 1;
  std::vector<double> rest_eur(count);  // from the present step on, by its price
  for (int j = 0; j < count; ++j) rest_eur[j] = end_eur(j);
  std::vector<std::vector<int>> next(last + 1, std::vector<int>(count));
  for (int t = last; t >= 0; --t) {
    std::iota(next[t].begin(), next[t].end(), 0);
    const auto relax = [&](int from, int to) {
      const double via_eur = rest_eur[to] + rise_eur(t, from, to);
      if (via_eur < rest_eur[from]) {
        rest_eur[from] = via_eur;
        next[t][from] = next[t][to];
      }
    };
    for (int j = 1; t < last && j < count; ++j) relax(j, j - 1);
    for (int j = count - 2; t < last && j >= 0; --j) relax(j, j + 1);
    for (int j = 0; j < count; ++j) rest_eur[j] += node_eur_[node(t, j)] + (used_[node(t, j)] ? 0 : surcharge_eur);
  }
  for (int j = 0; j < count; ++j) rest_eur[j] += start_eur(j);
  Path path{static_cast<int>(std::ranges::min_element(rest_eur) - rest_eur.begin())};
  for (int t = 0; t < last; ++t) path.push_back(next[t][path.back()]);
  return path;
}

double PricePaths::profit_eur(const Path& path) const {
  double total_eur = capacity_eur(path);
  for (int t = 0; t < path.size(); ++t) total_eur += node_eur_[node(t, path[t])];
  return total_eur;
}

CostSum PricePaths::sum(const Path& path) {
  CostSum cost{.constant = -capacity_eur(path)};
  for (int t = 0; t < path.size(); ++t) {
    CostTerm& term = cost.terms.emplace_back(CostTerm{node(t, path[t])});
    used_[term.name] = true;
    const auto add = [&](std::optional<int> column, double eur_per_h) {
      if (column && eur_per_h != 0) term.slopes.push_back({*column, -problem_.step_hours * eur_per_h});
    };
    for (const Mode& mode : modes_[t]) {
      const OfferPlane plane = worst_of(mode, term.name).plane;
      add(mode.columns->weight, plane.constant);
      add(mode.columns->plan_mw, plane.per_plan_mw);
      add(mode.columns->up_mw, plane.per_up_mw);
      add(mode.columns->down_mw, plane.per_down_mw);
    }
  }
  return cost;
}

std::vector<Call> PricePaths::worst_calls(const Path& path) const {
  std::vector<Call> calls;
  calls.reserve(path.size());
  for (int t = 0; t < path.size(); ++t) {
    calls.push_back(worst_of(*std::ranges::max_element(modes_[t], {}, &Mode::weight), node(t, path[t])).call);
  }
  return calls;
}

}  // namespace hpp
