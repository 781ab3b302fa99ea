#pragma once

#include "forecast/regression.h"
#include "series/known_data.h"

namespace hpp {

using Paths = std::vector<std::vector<double>>;  // by scenario, then by step

// What a user's own quantiles or ensemble members say of one forecast on one day. Only those count that cover the day.
class Spread {
 public:
  Spread() = default;
  Spread(const KnownData& known, Series forecast, const Steps& steps);

  bool empty() const { return knots_.empty(); }
  size_t member_count() const { return members_.size(); }

  // The quantile at a standard normal score, and its inverse, which is missing where the quantiles are flat. They are
  // linear between the given quantiles and beyond them.
  double value(int step, double score) const;
  double score(int step, double value) const;

  // The paths become the members, in turn. Without members they take the quantiles and keep their order in each step,
  // which is the shuffle of Clark and others, "The Schaake shuffle".
  void impose_on(Paths& paths) const;

 private:
  Paths members_;
  std::vector<std::vector<DataPoint>> knots_;  // by step: at least two scores, with their values
};

}  // namespace hpp
