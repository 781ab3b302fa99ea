#pragma once

#include <span>
#include <vector>

#include "lp/model.h"

namespace hpp {

// A Wasserstein ball on a list of scenarios. An adversary moves probability between them, and pays for each unit by the
// distance, up to the radius.
struct WassersteinBall {
  double radius = 0;
  // From each of the leading scenarios, which hold all the probability, to every scenario.
  std::vector<std::vector<double>> distances;
};

// The probabilities in the ball under which the mean cost is highest.
std::vector<double> worst_probabilities(std::span<const double> costs, std::span<const double> probabilities,
                                        const WassersteinBall& ambiguity);

// Adds that mean to the objective, as the dual of the adversary's transport problem.
void add_worst_mean(std::span<const lp::Expression> costs, std::span<const double> probabilities,
                    const WassersteinBall& ambiguity, lp::Model& model);

}  // namespace hpp
