#pragma once

#include "regulating/priced_step.h"
#include "tasks/offer_tasks.h"

namespace hpp {

// Bounds on the worst profit from prices of stored energy.
//
// Give each step such a price, in place of the row that carries the battery's level over. By weak duality no dispatch
// earns more than the priced steps do, plus what the battery's capacity gains from the changes of price. The steps are
// then apart, so each has its own worst call, and one path of prices speaks for every pattern of calls. The lowest
// bound is a shortest path through the prices at which some step's best move turns.
class PricePaths {
 public:
  using Path = std::vector<int>;  // a price's number for each step

  // Refers to the job.
  explicit PricePaths(const OfferJob& job);

  // Whether the lowest bound at a deliverable plan is its worst profit. It is, unless wasting energy might pay.
  bool exact() const { return exact_; }

  // The functions below refer to this point of the first stage, which may be fractional.
  void move_to(std::span<const double> point);
  // The path with the lowest bound. Prices that no sum has used yet bear the surcharge, to spare the master new
  // columns.
  Path lowest(double surcharge_eur = 0) const;
  double profit_eur(const Path& path) const;
  CostSum sum(const Path& path);
  // The worst call in each step along a path. The point must be a plan.
  std::vector<Call> worst_calls(const Path& path) const;

 private:
  struct Mode {
    const ModeColumns* columns = nullptr;
    std::vector<Call> calls;
    double weight = 0;
    Offer offer;
  };
  struct Worst {
    Call call = Call::none;
    OfferPlane plane;
    double profit_eur_per_h = 0;
  };

  int node(int step, int price) const { return step * static_cast<int>(prices_.size()) + price; }
  Worst worst_of(const Mode& mode, int node) const;
  double start_eur(int price) const;
  double end_eur(int price) const;
  double rise_eur(int step, int from, int to) const;
  double capacity_eur(const Path& path) const;

  const OfferProblem& problem_;
  std::vector<double> growth_;  // by step: self-discharge makes later energy dearer
  std::vector<double> prices_;  // rising, as of the first step
  std::vector<PricedStep> nodes_;
  bool exact_ = true;
  std::vector<std::vector<Mode>> modes_;  // by step
  std::vector<double> node_eur_;
  std::vector<bool> used_;  // by node
};

}  // namespace hpp
