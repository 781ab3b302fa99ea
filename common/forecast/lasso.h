#pragma once

#include <vector>

namespace hpp {

// Lasso regressions of several targets on the same features, without an intercept.
class Lasso {
 public:
  using Column = std::vector<double>;  // one value for each sample

  explicit Lasso(std::vector<Column> features);

  // The coefficients at the knot of the lasso path that has the least corrected Akaike criterion.
  std::vector<double> fit(const Column& target) const;

 private:
  std::vector<Column> features_;
  std::vector<double> gram_;
};

}  // namespace hpp
