#pragma once

#include "policies/single_price/model_search.h"
#include "policies/single_price/one_stage.h"

namespace hpp::single_price {

// One step's positions, and the column that stands for their worst loss.
struct Exposure {
  lp::Expression day_ahead_mw;
  lp::Expression imbalance_mw;
  lp::Variable loss_eur_per_h;
};

// Under a limit on covariance, a step's worst loss is a convex function of its two positions. The team finds each
// step's worst shift of the prices, and every shift is a cut. Opens the job on the team.
PlugInFactory<Separator> covariance_cuts(std::vector<Exposure> exposures, const std::vector<StepSamples>& samples,
                                         const AmbiguitySet& ambiguity, Team& team);

}  // namespace hpp::single_price
