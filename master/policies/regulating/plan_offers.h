#pragma once

#include "engine/core/options.h"
#include "messaging/team.h"
#include "tasks/offer_problem.h"

namespace hpp {

struct OfferPlan {
  SolveSummary summary;       // of the worst profit plus the weighted premiums
  std::vector<Offer> offers;  // empty without a plan
  double profit_eur = 0;      // under the worst calls, with the wind at its low bound
  std::vector<Call> worst_calls;
};

// The problem must be within_reach(). At a limit, a plan without new offers is the last resort.
OfferPlan plan_offers(const OfferProblem& problem, const SolveOptions& options, Team& team);

}  // namespace hpp
