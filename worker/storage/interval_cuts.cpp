#include "storage/interval_cuts.h"

#include <algorithm>

#include "storage/level_bands.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

using Terms = std::vector<LevelBands::Term>;

// The most broken of some conditions `sum >= 0`.
struct WorstCondition {
  double sum = -tolerance::kCut;
  Terms terms;

  template <class Collect>
  void consider(double other_sum, Collect collect) {
    if (!(other_sum < sum)) return;
    sum = other_sum;
    terms.clear();
    collect(terms);
  }
};

class CutFinder {
 public:
  CutFinder(LevelBands& bands, const Adversary& adversary, std::span<const StepColumns> columns)
      : bands_(bands), adversary_(adversary), columns_(columns), all_(adversary.budget()) {}

  void check_start(double level_mwh) {
    for (const auto& [end, sign] : {std::pair(BandEnd::low, -1.0), std::pair(BandEnd::high, 1.0)}) {
      WorstCondition worst;
      consider_end(end, sign, 0, all_, -sign * level_mwh, 0, worst);
      add(worst);
    }
  }

  void check_step(int step) {
    WorstCondition margin, too_low, too_high;
    for (int k = 0; k < adversary_.options(step).size(); ++k) {
      const StepLimits& limits = bands_.limits(step, k);
      const Budget left = all_ - adversary_.options(step)[k].cost;
      margin.consider(limits.margin.value, [&](Terms& terms) { terms.push_back({step, limits.margin}); });
      consider_end(BandEnd::low, -1, step + 1, left, limits.most_after, step, too_low);
      consider_end(BandEnd::high, 1, step + 1, left, -1 * limits.least_after, step, too_high);
      for (const LevelLimit& low : limits.lows) {
        for (const LevelLimit& high : limits.highs) {
          // Those two runs of steps belong to different outcomes, so only the causal guarantee pairs them.
          if (low.end == BandEnd::low && high.end == BandEnd::high) continue;
          const double width_mwh = bands_.level_mwh(high, step, left) - bands_.level_mwh(low, step, left);
          auto& worst = high.end == BandEnd::high ? too_high : too_low;
          worst.consider(width_mwh, [&](Terms& terms) {
            bands_.collect(high, step, left, 1, terms);
            bands_.collect(low, step, left, -1, terms);
          });
        }
      }
    }
    for (const WorstCondition* worst : {&margin, &too_low, &too_high}) add(*worst);
  }

  // Bands narrow as budgets grow, and the adversary can keep its budgets until any step.
  void check_band(int step) {
    WorstCondition worst;
    worst.consider(bands_.level_mwh(BandEnd::high, step, all_) - bands_.level_mwh(BandEnd::low, step, all_),
                   [&](Terms& terms) {
                     bands_.collect(BandEnd::high, step, all_, 1, terms);
                     bands_.collect(BandEnd::low, step, all_, -1, terms);
                   });
    add(worst);
  }

  RobustReply reply() && { return std::move(reply_); }

 private:
  void consider_end(BandEnd end, double sign, int step, const Budget& left, const Tangent& other, int other_step,
                    WorstCondition& worst) {
    worst.consider(sign * bands_.level_mwh(end, step, left) + other.value, [&](Terms& terms) {
      terms.push_back({other_step, other});
      bands_.collect(end, step, left, sign, terms);
    });
  }

  void add(const WorstCondition& broken) {
    if (broken.terms.empty()) return;
    lp::Expression sum;
    bool is_local = false;
    for (const auto& [step, term] : broken.terms) {
      sum += term.expression(columns_[step]);
      is_local = is_local || term.is_local;
    }
    lp::Row row = std::move(sum) >= 0;
    std::erase_if(row.terms, [](const lp::Term& term) { return std::abs(term.coefficient) < 1e-12; });
    auto& cuts = is_local ? reply_.local_cuts : reply_.feasibility_cuts;
    cuts.push_back(std::move(row));
  }

  LevelBands& bands_;
  const Adversary& adversary_;
  std::span<const StepColumns> columns_;
  Budget all_;
  RobustReply reply_;
};

}  // namespace

RobustReply interval_cuts(const DispatchProblem& day, const Adversary& adversary, std::span<const StepColumns> columns,
                          std::span<const double> point, std::span<const lp::Column> bounds, Losses losses) {
  std::vector<StepBids> bids;
  bids.reserve(columns.size());
  for (const StepColumns& step : columns) bids.emplace_back(step, point, bounds);
  LevelBands bands(day, adversary, bids, losses);
  CutFinder finder(bands, adversary, columns);
  finder.check_start(day.plant.battery.start_mwh());
  for (int t = 0; t < day.steps(); ++t) {
    finder.check_step(t);
    if (day.uncertainty->causal) finder.check_band(t);
  }
  return std::move(finder).reply();
}

}  // namespace hpp
