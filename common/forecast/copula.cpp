#include "forecast/copula.h"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <cmath>
#include <numeric>

namespace hpp {
namespace {

struct Margin {
  std::vector<double> sorted;
  std::vector<double> scores;  // by row, scaled so that their squares add up to 1
};

Margin margin_of(const std::vector<std::vector<double>>& observed, size_t column) {
  Margin margin;
  for (const std::vector<double>& row : observed) margin.sorted.push_back(row[column]);
  std::ranges::sort(margin.sorted);
  for (const std::vector<double>& row : observed) {
    const auto [first, last] = std::equal_range(margin.sorted.begin(), margin.sorted.end(), row[column]);
    const double rank = static_cast<double>(first - margin.sorted.begin()) + 0.5 * static_cast<double>(last - first);
    margin.scores.push_back(quantile(boost::math::normal(), rank / static_cast<double>(observed.size())));
  }
  const double squares = std::inner_product(margin.scores.begin(), margin.scores.end(), margin.scores.begin(), 0.0);
  for (double& score : margin.scores) score = squares > 0 ? score / std::sqrt(squares) : 0;
  return margin;
}

}  // namespace

// A sum of the rows' scores with normal weights has their covariance, even where that matrix is singular.
std::vector<std::vector<double>> copula_draws(const std::vector<std::vector<double>>& observed, int count,
                                              Draws draws) {
  std::vector<Margin> margins(observed.front().size());
  for (size_t column = 0; column < margins.size(); ++column) margins[column] = margin_of(observed, column);
  std::vector<std::vector<double>> rows(count);
  std::vector<double> weights(observed.size());
  for (std::vector<double>& row : rows) {
    for (double& weight : weights) weight = draws.normal();
    for (const Margin& margin : margins) {
      const double score = std::inner_product(weights.begin(), weights.end(), margin.scores.begin(), 0.0);
      const auto rank = static_cast<size_t>(cdf(boost::math::normal(), score) * static_cast<double>(observed.size()));
      row.push_back(margin.sorted[std::min(rank, observed.size() - 1)]);
    }
  }
  return rows;
}

}  // namespace hpp
