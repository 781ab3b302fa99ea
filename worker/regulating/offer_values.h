#pragma once

#include "regulating/offer_moves.h"
#include "storage/history_search.h"

namespace hpp {

struct WorstCalls {
  std::vector<Call> calls;
  double profit_eur = 0;  // minus infinity if they cannot be delivered
};

// A plan's profit by battery level, with the wind at its low bound. Refers to the problem.
class OfferValues : public OutcomeTree {
 public:
  OfferValues(const OfferProblem& problem, const std::vector<Offer>& offers, const ValueFunction& end_of_day,
              double give_mw);

  // What a dispatcher who learns each call as it comes is sure to earn from this step on. It covers just the levels
  // from which every later call can be delivered.
  const ValueFunction& sure_from(int step) const { return sure_[step]; }

  // The calls that are worst for a dispatcher who knows them all in advance. `guess` only speeds it up.
  WorstCalls worst_calls(const std::vector<Call>& guess) const;

 private:
  struct Option {
    Call call = Call::none;
    OfferMoves moves;
  };
  Root root() const override { return {0, static_cast<int>(options_.size())}; }
  int option_count(int step) const override { return static_cast<int>(options_[step].size()); }
  ValueFunction forward(int step, int option, const ValueFunction& before) const override {
    return options_[step][option].moves.forward(before);
  }
  const ValueFunction& certain_from(int step, const Budget& /*left*/) const override { return sure_[step]; }

  double start_mwh_;
  std::vector<std::vector<Option>> options_;  // by step
  std::vector<ValueFunction> sure_;           // by step, and one for the end of the day
};

// Gives the battery's limits the least tolerance at which the plan can be delivered, since solvers break rows by their
// tolerances.
OfferValues offer_values(const OfferProblem& problem, const std::vector<Offer>& offers,
                         const ValueFunction& end_of_day);

}  // namespace hpp
