#pragma once

#include "forecast/regression.h"
#include "policies/portfolio/program.h"

namespace hpp::portfolio {

// When the intraday index has left the day-ahead price, it stays away for a while, and the imbalance price with it. So
// the plant puts off what it would have to sell into a slump or buy into a spike. The other side of the price is left
// as it is, so no trade is made to gain from the spread.
class PriceCaution {
 public:
  PriceCaution(const KnownData& known, const Steps& day, int history_days, Series index) : index_(index), day_(day) {
    constexpr int kFitDays = 28;
    constexpr double kWidestSpread = 300, kMostPersistence = 0.95;  // spikes would decide the fit
    const Day today = known.calendar().day_of(day.start);
    std::vector<double> past =
        spreads(known, known.calendar().steps(today - std::min(history_days, kFitDays), today - 1));
    for (double& spread : past) spread = std::clamp(spread, -kWidestSpread, kWidestSpread);
    persistence_ = persistence_of(past, kMostPersistence, true);
  }

  // `steps` are those of the day from `first_step` on.
  void apply(const KnownData& known, int first_step, std::span<StepTerms> steps) const {
    const Time since = day_[first_step].start - known.horizon(index_);
    const int lag = 1 + static_cast<int>((since + day_.seconds - 1) / day_.seconds);
    const double latest = spreads(known, {day_[first_step - lag].start, day_.seconds, 1}).front();
    if (is_missing(latest)) return;
    double spread = latest * std::pow(persistence_, lag);
    for (StepTerms& step : steps) {
      (spread < 0 ? step.deviation.surplus : step.deviation.shortage) += spread;
      spread *= persistence_;
    }
  }

 private:
  std::vector<double> spreads(const KnownData& known, const Steps& steps) const {
    std::vector<double> spreads = known.means(index_, steps);
    const std::vector<double> day_ahead = known.means(Series::day_ahead_price, steps);
    for (int t = 0; t < steps.count; ++t) spreads[t] -= day_ahead[t];
    return spreads;
  }

  Series index_;
  Steps day_;
  double persistence_ = 0;
};

}  // namespace hpp::portfolio
