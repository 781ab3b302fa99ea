#pragma once

#include "regulating/offer_moves.h"

namespace hpp {

struct WorstCalls {
  std::vector<Call> calls;
  double profit_eur = 0;  // minus infinity if they cannot be delivered
};

// A plan's profit by battery level, with the wind at its low bound. Refers to the problem.
class OfferValues {
 public:
  OfferValues(const OfferProblem& problem, const std::vector<Offer>& offers, const ValueFunction& end_of_day,
              double give_mw);

  // What a dispatcher who learns each call as it comes is sure to earn from this step on. It covers just the levels
  // from which every later call can be delivered.
  const ValueFunction& sure_from(int step) const { return sure_[step]; }

  // For a dispatcher who knows all calls in advance. `guess` only speeds it up.
  WorstCalls worst_calls(const std::vector<Call>& guess) const;

 private:
  struct Option {
    Call call = Call::none;
    OfferMoves moves;
  };
  struct History;

  std::vector<History> extend(const std::vector<History>& histories, int step, double known_eur) const;

  double start_mwh_;
  std::vector<std::vector<Option>> options_;  // by step
  std::vector<ValueFunction> sure_;           // one more
};

// With the least give at which the plan can be delivered, since solvers break rows by their tolerances.
OfferValues offer_values(const OfferProblem& problem, const std::vector<Offer>& offers,
                         const ValueFunction& end_of_day);

}  // namespace hpp
