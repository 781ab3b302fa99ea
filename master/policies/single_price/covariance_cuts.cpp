#include "policies/single_price/covariance_cuts.h"

#include <algorithm>
#include <cmath>

#include "engine/tree/plug_in.h"
#include "tasks/price_shift_tasks.h"

namespace hpp::single_price {
namespace {

constexpr double kNoPositionMw = 1e-12;

double size_of(MarketPair mw) { return std::abs(mw.day_ahead) + std::abs(mw.imbalance); }
double turn_between(MarketPair from, MarketPair to) {
  return from.day_ahead * to.imbalance - from.imbalance * to.day_ahead;
}

// What the workers have said of one step. The worst loss is convex and grows in proportion to the positions, so it is
// at most the sum of the losses of any two positions that add up to them.
class KnownLosses {
 public:
  explicit KnownLosses(double radius) : radius_(radius) {}

  void add(MarketPair positions_mw, double most_loss) { known_.push_back({positions_mw, most_loss}); }

  bool has_direction(MarketPair mw) const {
    return std::ranges::any_of(known_, [&](const Known& known) { return is_along(known.mw, mw); });
  }

  double most_loss(MarketPair mw) const {
    double least = radius_ * size_of(mw);
    for (const Known& first : known_) {
      if (is_along(first.mw, mw)) least = std::min(least, scaled_loss(first, mw));
      for (const Known& second : known_) {
        const double turn = turn_between(first.mw, second.mw);
        const double of_first = turn_between(mw, second.mw);
        const double of_second = turn_between(first.mw, mw);
        if (turn <= kSameDirection * size_of(first.mw) * size_of(second.mw) || of_first < 0 || of_second < 0) continue;
        least = std::min(least, (of_first * first.loss + of_second * second.loss) / turn);
      }
    }
    return least;
  }

 private:
  static constexpr double kSameDirection = 1e-7;

  struct Known {
    MarketPair mw;
    double loss = 0;
  };

  static bool is_along(MarketPair a, MarketPair b) {
    return std::abs(turn_between(a, b)) <= kSameDirection * size_of(a) * size_of(b) &&
           a.day_ahead * b.day_ahead + a.imbalance * b.imbalance > 0;
  }

  double scaled_loss(const Known& known, MarketPair mw) const {
    const double scale = size_of(mw) / size_of(known.mw);
    return scale * known.loss +
           radius_ * size_of({mw.day_ahead - scale * known.mw.day_ahead, mw.imbalance - scale * known.mw.imbalance});
  }

  double radius_;
  std::vector<Known> known_;
};

// For a step with positions x, each worst shift d of the prices gives the cut:  loss >= -d x.
class CovarianceCuts : public Separator {
 public:
  static constexpr std::string_view kName = "covariance";
  static bool applies(const Problem& /*problem*/) { return true; }

  CovarianceCuts(Search& search, std::vector<Exposure> exposures, double radius,
                 ServiceHandle<PriceShiftRequest> workers)
      : Separator(search),
        exposures_(std::move(exposures)),
        known_(exposures_.size(), KnownLosses(radius)),
        workers_(workers) {}

  Verdict examine(Candidate& candidate) override {
    if (!candidate.integral && candidate.node > 0) return Verdict::open;
    const std::vector<double> point = master_.first_stage();
    std::vector<MarketPair> positions_mw;
    positions_mw.reserve(exposures_.size());
    for (const Exposure& step : exposures_) {
      positions_mw.push_back({step.day_ahead_mw.at(point), step.imbalance_mw.at(point)});
    }
    constexpr double kShareOfAllowance = 0.5;
    const double tolerance = kShareOfAllowance * incumbent_.allowance(candidate.bound) / std::ssize(exposures_);
    std::vector<int> unsure;
    for (int t = 0; t < std::ssize(exposures_); ++t) {
      const bool is_new = size_of(positions_mw[t]) > kNoPositionMw && !known_[t].has_direction(positions_mw[t]);
      if (is_new && hidden_eur(t, positions_mw[t], point) > tolerance) unsure.push_back(t);
    }
    const bool cut_off = add_cuts(positions_mw, unsure);
    if (candidate.integral) {
      double cost = master_.model().cost_at(point);
      for (int t = 0; t < std::ssize(exposures_); ++t) cost += hidden_eur(t, positions_mw[t], point);
      incumbent_.offer(cost, point);
    }
    if (cut_off) return Verdict::changed;
    return candidate.integral ? Verdict::solved : Verdict::open;
  }

 private:
  // The most by which the master understates a step's loss.
  double hidden_eur(int t, MarketPair positions_mw, const std::vector<double>& point) const {
    const int column = exposures_[t].loss_eur_per_h.column;
    return master_.model().columns[column].cost * (known_[t].most_loss(positions_mw) - point[column]);
  }

  bool add_cuts(const std::vector<MarketPair>& positions_mw, const std::vector<int>& steps) {
    if (steps.empty()) return false;
    const std::vector<WorstShift> replies = workers_.ask(PriceShiftRequest{positions_mw}, steps);
    bool cut_off = false;
    for (size_t k = 0; k < steps.size(); ++k) {
      const WorstShift& worst = replies[k];
      const Exposure& step = exposures_[steps[k]];
      known_[steps[k]].add(positions_mw[steps[k]], worst.most_loss);
      const lp::Expression gain = worst.shift.day_ahead * step.day_ahead_mw + worst.shift.imbalance * step.imbalance_mw;
      cut_off = master_.add_cut(step.loss_eur_per_h + gain >= 0, Scope::everywhere) || cut_off;
    }
    return cut_off;
  }

  std::vector<Exposure> exposures_;
  std::vector<KnownLosses> known_;
  ServiceHandle<PriceShiftRequest> workers_;
};

}  // namespace

PlugInFactory<Separator> covariance_cuts(std::vector<Exposure> exposures, const std::vector<StepSamples>& samples,
                                         const AmbiguitySet& ambiguity, Team& team) {
  PriceShiftJob job{.radius = ambiguity.radius, .trust = *ambiguity.trust};
  for (const StepSamples& of_step : samples) {
    std::vector<MarketPair>& prices = job.samples.emplace_back();
    for (const StepSample& sample : of_step) prices.push_back({sample.day_ahead_price, sample.imbalance_price});
  }
  return plug_in<CovarianceCuts>(std::move(exposures), job.radius, open(team, kPriceShiftService, job));
}

}  // namespace hpp::single_price
