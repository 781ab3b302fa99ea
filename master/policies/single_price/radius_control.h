#pragma once

#include <functional>

#include "simulation/past.h"

namespace hpp::single_price {

// The PI controller of Larsen and Hansen's appendix J. After each day it tries radii near its own, and steps towards
// the one that would have earned most. Steps in one direction gather momentum.
class RadiusControl {
 public:
  // An empty memory starts from `first_radius`.
  RadiusControl(const Memory& memory, double first_radius);

  double radius() const { return radius_; }
  void learn(const std::function<double(double radius)>& profit_eur);
  Memory memory() const;

 private:
  double radius_;
  double momentum_up_;
  double momentum_down_;
};

}  // namespace hpp::single_price
