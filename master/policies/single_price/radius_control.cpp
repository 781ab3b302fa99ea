#include "policies/single_price/radius_control.h"

#include <algorithm>
#include <cmath>

namespace hpp::single_price {
namespace {

// The controller's step and its two trial distances are in EUR/MWh.
constexpr double kRadiusStep = 0.22;
constexpr double kNearProbe = 1;
constexpr double kFarProbe = 5;

constexpr double kMostMomentum = 4;
constexpr double kFarExponent = 2.3;
constexpr double kSameProfitEur = 1e-6;

double recall(const Memory& memory, const char* name, double otherwise) {
  const auto found = memory.find(name);
  return found == memory.end() ? otherwise : found->second;
}

}  // namespace

RadiusControl::RadiusControl(const Memory& memory, double first_radius)
    : radius_(recall(memory, "radius", first_radius)),
      momentum_up_(recall(memory, "momentum_up", kMostMomentum)),
      momentum_down_(recall(memory, "momentum_down", kMostMomentum)) {}

// The paper's listing takes its fifth candidate, the far rise, for the far fall.
void RadiusControl::learn(const std::function<double(double)>& profit_eur) {
  double best_probe = 0;
  double best_eur = profit_eur(radius_);
  for (const double probe : {-kNearProbe, kNearProbe, -kFarProbe, kFarProbe}) {
    const double eur = profit_eur(std::max(0.0, radius_ + probe));
    if (eur <= best_eur + kSameProfitEur) continue;
    best_eur = eur;
    best_probe = probe;
  }
  if (best_probe != 0) {
    const double momentum = best_probe > 0 ? momentum_up_ : momentum_down_;
    const double step = kRadiusStep * (std::abs(best_probe) == kFarProbe ? std::pow(momentum, kFarExponent) : momentum);
    radius_ = std::max(0.0, radius_ + std::copysign(step, best_probe));
  }
  momentum_up_ = std::clamp(momentum_up_ + (best_probe > 0 ? 1 : -1), 1.0, kMostMomentum);
  momentum_down_ = std::clamp(momentum_down_ + (best_probe < 0 ? 1 : -1), 1.0, kMostMomentum);
}

Memory RadiusControl::memory() const {
  return {{"radius", radius_}, {"momentum_up", momentum_up_}, {"momentum_down", momentum_down_}};
}

}  // namespace hpp::single_price
