#pragma once

#include <cstdint>
#include <vector>

#include "policies/regulating/plan_offers.h"

namespace hpp::test {

// Small plants with and without losses, wear, imports and a tariff; prices on both sides of 0; some with a closed step.
// --gtest_random_seed=N gives other ones.
OfferProblem random_offer_problem(int steps, std::uint64_t seed);

OfferPlan solve_offers(const OfferProblem& problem, SolveMethod method, double gap = 0);

// Every pattern of calls that the offers allow.
std::vector<std::vector<Call>> call_patterns(const OfferProblem& problem, const std::vector<Offer>& offers);

// The least over those patterns of the best dispatch's profit: the paper's equations 1 to 4 and 11 to 13, a MILP each,
// written apart from the product's model. Minus infinity if one cannot be delivered.
double listed_worst_eur(const OfferProblem& problem, const std::vector<Offer>& offers);

}  // namespace hpp::test
