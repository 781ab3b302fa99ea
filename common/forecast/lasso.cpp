#include "forecast/lasso.h"

#include <Eigen/Core>
#include <Eigen/Jacobi>
#include <algorithm>
#include <cmath>
#include <limits>

// Only operations on vectors: the blocking of Eigen's matrix products, and so their rounding, follows the processor's
// cache sizes.
namespace hpp {
namespace {

using Eigen::VectorXd;
using Gram = Eigen::Map<const Eigen::MatrixXd>;

// The path stops after this many knots without a better criterion.
constexpr int kPatience = 40;

double dot(const Lasso::Column& a, const Lasso::Column& b) {
  const auto size = static_cast<Eigen::Index>(a.size());
  return Eigen::Map<const VectorXd>(a.data(), size).dot(Eigen::Map<const VectorXd>(b.data(), size));
}

// The Cholesky factor R'R of the active features' Gram matrix, updated as features enter and leave.
class Factor {
 public:
  explicit Factor(int most) : r_(most, most) {}

  // Adds a feature. Returns false if it depends linearly on the active ones.
  bool add(VectorXd products, double square) {
    solve_transposed(products);
    const double rest = square - products.squaredNorm();
    if (rest <= 1e-9 * square) return false;
    r_.col(size_).head(size_) = products;
    r_(size_, size_) = std::sqrt(rest);
    ++size_;
    return true;
  }

  void remove(int place) {
    --size_;
    for (int column = place; column < size_; ++column)
      r_.col(column).head(column + 2) = r_.col(column + 1).head(column + 2);
    for (int column = place; column < size_; ++column) {
      Eigen::JacobiRotation<double> rotation;
      rotation.makeGivens(r_(column, column), r_(column + 1, column));
      r_.middleCols(column, size_ - column).applyOnTheLeft(column, column + 1, rotation.adjoint());
    }
  }

  VectorXd solve(VectorXd values) const {
    solve_transposed(values);
    for (int i = size_ - 1; i >= 0; --i) {
      values[i] /= r_(i, i);
      values.head(i) -= values[i] * r_.col(i).head(i);
    }
    return values;
  }

 private:
  void solve_transposed(VectorXd& values) const {
    for (int i = 0; i < size_; ++i) values[i] = (values[i] - r_.col(i).head(i).dot(values.head(i))) / r_(i, i);
  }

  Eigen::MatrixXd r_;
  int size_ = 0;
};

// Least angle regression with the lasso's rule for dropping (Efron et al., Least Angle Regression).
class Path {
 public:
  Path(const Gram& gram, const VectorXd& products)
      : gram_(gram),
        correlations_(products),
        coefficients_(VectorXd::Zero(products.size())),
        barred_(products.size(), false),
        factor_(static_cast<int>(products.size())) {
    int first = 0;
    penalty_ = products.cwiseAbs().maxCoeff(&first);
    least_penalty_ = 1e-9 * penalty_;
    enter(first);
  }

  bool ended() const { return penalty_ <= least_penalty_; }
  const VectorXd& coefficients() const { return coefficients_; }
  const VectorXd& correlations() const { return correlations_; }  // of the features with the residual

  void go_to_next_knot() {
    const int count = static_cast<int>(active_.size());
    VectorXd signs(count);
    for (int i = 0; i < count; ++i) signs[i] = correlations_[active_[i]] > 0 ? 1 : -1;
    const VectorXd direction = factor_.solve(signs);
    VectorXd rates = VectorXd::Zero(correlations_.size());
    for (int i = 0; i < count; ++i) rates += direction[i] * gram_.col(active_[i]);

    double length = penalty_;
    int entering = -1;
    int leaving = -1;
    for (int feature = 0; feature < rates.size(); ++feature) {
      for (const double sign : {1.0, -1.0}) {
        const double closing = 1 - sign * rates[feature];
        if (barred_[feature] || closing <= 1e-12) continue;
        const double until = std::max(0.0, penalty_ - sign * correlations_[feature]) / closing;
        if (until < length) {
          length = until;
          entering = feature;
        }
      }
    }
    for (int i = 0; i < count; ++i) {
      const double until = -coefficients_[active_[i]] / direction[i];
      if (until > 0 && until < length) {
        length = until;
        leaving = i;
      }
    }
    for (int i = 0; i < count; ++i) coefficients_[active_[i]] += length * direction[i];
    correlations_ -= length * rates;
    penalty_ -= length;
    if (leaving >= 0) {
      leave(leaving);
    } else if (entering >= 0) {
      enter(entering);
    }
  }

 private:
  void enter(int feature) {
    VectorXd products(active_.size());
    for (int i = 0; i < products.size(); ++i) products[i] = gram_(active_[i], feature);
    barred_[feature] = true;
    if (factor_.add(products, gram_(feature, feature))) active_.push_back(feature);
  }

  void leave(int place) {
    coefficients_[active_[place]] = 0;
    barred_[active_[place]] = false;
    factor_.remove(place);
    active_.erase(active_.begin() + place);
  }

  const Gram& gram_;
  VectorXd correlations_;
  VectorXd coefficients_;
  std::vector<bool> barred_;  // active, or spanned by the active ones
  std::vector<int> active_;
  Factor factor_;
  double penalty_ = 0;
  double least_penalty_ = 0;
};

double corrected_akaike(double squares, double samples, double parameters) {
  if (parameters + 2 >= samples) return std::numeric_limits<double>::infinity();
  return samples * std::log(std::max(squares, 1e-12) / samples) + 2 * parameters * samples / (samples - parameters - 2);
}

}  // namespace

Lasso::Lasso(std::vector<Column> features)
    : features_(std::move(features)), gram_(features_.size() * features_.size()) {
  const size_t count = features_.size();
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) gram_[i * count + j] = gram_[j * count + i] = dot(features_[i], features_[j]);
  }
}

std::vector<double> Lasso::fit(const Column& target) const {
  const int count = static_cast<int>(features_.size());
  const auto samples = static_cast<double>(target.size());
  const Gram gram(gram_.data(), count, count);
  VectorXd products(count);
  for (int feature = 0; feature < count; ++feature) products[feature] = dot(features_[feature], target);
  const double total_squares = dot(target, target);

  std::vector<double> best(count, 0);
  double best_criterion = corrected_akaike(total_squares, samples, 0);
  Path path(gram, products);
  for (int since_best = 0; since_best < kPatience && !path.ended(); ++since_best) {
    path.go_to_next_knot();
    const VectorXd& coefficients = path.coefficients();
    const double squares = total_squares - coefficients.dot(products + path.correlations());
    const double criterion =
        corrected_akaike(squares, samples, static_cast<double>((coefficients.array() != 0).count()));
    if (criterion >= best_criterion) continue;
    best.assign(coefficients.begin(), coefficients.end());
    best_criterion = criterion;
    since_best = 0;
  }
  return best;
}

}  // namespace hpp
