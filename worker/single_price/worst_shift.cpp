#include "single_price/worst_shift.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <limits>

// The loss is linear and the limits are convex, so the adversary gains nothing by splitting a sample. In units of the
// radius, with z the samples less their mean, it chooses a move m and a length l for each:
//
//   max mean(aim . m)   s.t.   |m| <= l,   mean(l) <= 1,   slack - mean(z m' + m z' + m m') positive semidefinite
namespace hpp {
namespace {

using Eigen::Matrix2d;
using Eigen::Vector2d;
using Eigen::Vector3d;
using Moves = std::vector<Vector3d>;  // m and l of each sample

constexpr double kShiftAccuracy = 1e-5;
constexpr double kOutside = std::numeric_limits<double>::infinity();

// Newton's method on the logarithmic barrier. Every point that it visits is feasible.
class ShiftBarrier {
 public:
  ShiftBarrier(std::vector<Vector2d> centred, const Matrix2d& slack, const Vector2d& aim)
      : centred_(std::move(centred)), count_(static_cast<double>(centred_.size())), slack_(slack), aim_(aim) {
    // Drawing the samples together frees slack even at a trust of 1.
    double spread = 0;
    for (const Vector2d& z : centred_) spread += z.lpNorm<Eigen::Infinity>() / count_;
    const double pull = 0.4 / std::max(spread, 1.0);
    for (const Vector2d& z : centred_) {
      moves_.emplace_back(-pull * z.x(), -pull * z.y(), pull * z.lpNorm<Eigen::Infinity>() + 0.3);
    }
  }

  void centre(double sharpness) {
    constexpr int kMostSteps = 40;
    sharpness_ = sharpness;
    Moves step(moves_.size());
    for (int k = 0; k < kMostSteps; ++k) {
      const double decrement = newton_step(step);
      if (!(decrement > 0) || !advance(step, decrement) || decrement < 1e-5) return;
    }
  }

  Vector2d mean_move() const {
    Vector2d sum = Vector2d::Zero();
    for (const Vector3d& move : moves_) sum += move.head<2>();
    return sum / count_;
  }

  // The Lagrangian at the barrier's multipliers, maximised exactly: a true bound however rough they are.
  double dual_bound() const {
    const double length_price = 1 / (sharpness_ * length_left(moves_));
    const Matrix2d inverse_price = sharpness_ * slack_left(moves_);
    const Matrix2d slack_price = inverse_price.inverse();
    double bound = length_price + slack_price.cwiseProduct(slack_).sum();
    for (const Vector2d& z : centred_) {
      const Vector2d slope = aim_ - 2 * slack_price * z;
      double best = 0;
      for (const double sign : {-1.0, 1.0}) {
        const Vector2d diagonal(1, sign);
        const double rise = std::max(0.0, std::abs(slope.dot(diagonal)) - length_price);
        best = std::max(best, rise * rise / (4 * diagonal.dot(slack_price * diagonal)));
        for (const int longest : {0, 1}) {
          const Vector2d m = inverse_price * (slope - sign * length_price * Vector2d::Unit(longest)) / 2;
          best = std::max(best, m.dot(slope - slack_price * m) - length_price * m.lpNorm<Eigen::Infinity>());
        }
      }
      bound += best / count_;
    }
    return bound;
  }

 private:
  // One sample's share of the Hessian: a block of its own, and a factor of the part of rank 4 that all share.
  struct Block {
    Eigen::Matrix3d whitener;  // the inverse of its Cholesky factor, which has been applied to the next two
    Eigen::Matrix<double, 3, 4> shared;
    Vector3d gradient;
  };

  double length_left(const Moves& moves) const {
    double sum = 0;
    for (const Vector3d& move : moves) sum += move.z();
    return 1 - sum / count_;
  }

  Matrix2d slack_left(const Moves& moves) const {
    Matrix2d half = Matrix2d::Zero();
    for (size_t i = 0; i < moves.size(); ++i) {
      half += (centred_[i] + moves[i].head<2>() / 2) * moves[i].head<2>().transpose();
    }
    return slack_ - (half + half.transpose()) / count_;
  }

  double barrier(const Moves& moves) const {
    const double length = length_left(moves);
    const Matrix2d slack = slack_left(moves);
    if (!(length > 0 && slack(0, 0) > 0 && slack.determinant() > 0)) return kOutside;
    double value = -count_ * std::log(length * slack.determinant());
    for (const Vector3d& v : moves) {
      if (!(v.z() > v.head<2>().lpNorm<Eigen::Infinity>())) return kOutside;
      value -= sharpness_ * aim_.dot(v.head<2>()) +
               std::log((v.z() - v.x()) * (v.z() + v.x()) * (v.z() - v.y()) * (v.z() + v.y()));
    }
    return value;
  }

  // `root` is a square root of the inverse of the slack that is left.
  Block block_of(size_t i, const Matrix2d& root, double length) const {
    const Vector3d& v = moves_[i];
    const Vector2d place = root * (centred_[i] + v.head<2>());
    Eigen::Matrix3d own = Eigen::Matrix3d::Zero();
    own.topLeftCorner<2, 2>() = 2 * root.transpose() * root;
    Vector3d gradient;
    gradient << 2 * root.transpose() * place - sharpness_ * aim_, 1 / length;
    for (const int k : {0, 1}) {
      for (const double sign : {-1.0, 1.0}) {
        const Vector3d side = (Vector3d::Unit(2) + sign * Vector3d::Unit(k)) / (v.z() + sign * v[k]);
        gradient -= side;
        own += side * side.transpose();
      }
    }
    Eigen::Matrix<double, 3, 4> shared = Eigen::Matrix<double, 3, 4>::Zero();
    shared.block<2, 1>(0, 0) = 2 * place.x() * root.row(0).transpose();
    shared.block<2, 1>(0, 1) = 2 * place.y() * root.row(1).transpose();
    shared.block<2, 1>(0, 2) = std::sqrt(2.0) * root.transpose() * place.reverse();
    shared(2, 3) = 1 / length;
    const Eigen::Matrix3d whitener = Eigen::Matrix3d(own.llt().matrixL()).inverse();
    return {whitener, whitener * shared / std::sqrt(count_), whitener * gradient};
  }

  // By the Woodbury identity, in time linear in the samples. Returns the squared Newton decrement.
  double newton_step(Moves& step) {
    const Matrix2d root = Matrix2d(slack_left(moves_).llt().matrixL()).inverse();
    const double length = length_left(moves_);
    Eigen::Matrix4d core = Eigen::Matrix4d::Identity();
    Eigen::Vector4d right_side = Eigen::Vector4d::Zero();
    blocks_.clear();
    for (size_t i = 0; i < moves_.size(); ++i) {
      const Block& block = blocks_.emplace_back(block_of(i, root, length));
      core += block.shared.transpose() * block.shared;
      right_side += block.shared.transpose() * block.gradient;
    }
    const Eigen::Vector4d correction = core.llt().solve(right_side);
    double decrement = correction.squaredNorm();
    for (size_t i = 0; i < moves_.size(); ++i) {
      const Vector3d whitened = blocks_[i].shared * correction - blocks_[i].gradient;
      step[i] = blocks_[i].whitener.transpose() * whitened;
      decrement += whitened.squaredNorm();
    }
    return decrement;
  }

  bool advance(const Moves& step, double decrement) {
    constexpr int kMostHalvings = 30;
    constexpr double kFullStepDecrement = 0.05;  // below it a full Newton step gains, if by less than rounding shows
    const double before = decrement < kFullStepDecrement ? kOutside : barrier(moves_);
    Moves trial(moves_.size());
    for (int halvings = 0; halvings < kMostHalvings; ++halvings) {
      const double share = std::ldexp(1.0, -halvings);
      for (size_t i = 0; i < trial.size(); ++i) trial[i] = moves_[i] + share * step[i];
      if (barrier(trial) < before - 0.1 * share * decrement) {
        moves_.swap(trial);
        return true;
      }
    }
    return false;
  }

  std::vector<Vector2d> centred_;
  double count_;
  Matrix2d slack_;
  Vector2d aim_;
  double sharpness_ = 1;
  Moves moves_;
  std::vector<Block> blocks_;
};

}  // namespace

WorstShift worst_shift(std::span<const MarketPair> samples, double radius, double trust, MarketPair positions_mw) {
  const double size_mw = std::abs(positions_mw.day_ahead) + std::abs(positions_mw.imbalance);
  if (size_mw == 0 || radius == 0) return {};
  const Vector2d aim = -Vector2d(positions_mw.day_ahead, positions_mw.imbalance) / size_mw;
  const auto count = static_cast<double>(samples.size());
  Vector2d mean = Vector2d::Zero();
  for (const MarketPair& sample : samples) mean += Vector2d(sample.day_ahead, sample.imbalance) / count;
  std::vector<Vector2d> centred;
  Matrix2d covariance = Matrix2d::Zero();
  for (const MarketPair& sample : samples) {
    const Vector2d& z = centred.emplace_back(Vector2d(sample.day_ahead, sample.imbalance) - mean);
    covariance += z * z.transpose() / count;
  }
  const Matrix2d slack = (trust - 1) * covariance + kVarianceFloor * Matrix2d::Identity();

  // Without the limit on covariance, all samples move to the same corner.
  const Vector2d corner(std::copysign(radius, aim.x()), std::copysign(radius, aim.y()));
  if (corner.dot(slack.inverse() * corner) <= 1) return {{corner.x(), corner.y()}, radius * size_mw};

  const double unit = std::min(radius, 2 * std::sqrt((covariance + slack).trace()));  // more could not be spent
  for (Vector2d& z : centred) z /= unit;
  ShiftBarrier barrier(std::move(centred), slack / (unit * unit), aim);
  constexpr int kStages = 6;
  constexpr double kSharpening = 12;
  double bound = 1;
  for (int stage = 1; stage <= kStages && bound - aim.dot(barrier.mean_move()) > kShiftAccuracy; ++stage) {
    barrier.centre(std::pow(kSharpening, stage));
    bound = std::min(bound, barrier.dual_bound());
  }
  const Vector2d shift = unit * barrier.mean_move();
  return {{shift.x(), shift.y()}, bound * unit * size_mw};
}

}  // namespace hpp
