#include "regulating/offer_values.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

// A tolerance on the battery's limits, so small that a whole day of it stays well below a violation.
constexpr double kLeastGiveMw = 5e-9;

}  // namespace

OfferValues::OfferValues(const OfferProblem& problem, const std::vector<Offer>& offers, const ValueFunction& end_of_day,
                         double give_mw)
    : start_mwh_(problem.plant.battery.start_mwh()), options_(offers.size()), sure_(offers.size() + 1, end_of_day) {
  const Grid& grid = problem.plant.grid;
  for (int t = problem.step_count() - 1; t >= 0; --t) {
    const Offer& offer = offers[t];
    for (const Call call : problem.calls(offer)) {
      const double called_mw = offer.called_mw(call);
      const PowerRange output = call == Call::none ? PowerRange{-grid.import_mw, grid.export_mw}
                                                   : PowerRange{offer.plan_mw + called_mw, offer.plan_mw + called_mw};
      options_[t].push_back({call, {problem, t, offer, call, problem.steps[t].low_mw, output, give_mw}});
      const ValueFunction curve = options_[t].back().moves.back(sure_[t + 1]);
      sure_[t] = options_[t].size() == 1 ? curve : lower_envelope(sure_[t], curve);
    }
  }
}

WorstCalls OfferValues::worst_calls(const std::vector<Call>& guess) const {
  WorstCase known;
  ValueFunction profit = ValueFunction::single(start_mwh_);
  for (int t = 0; t < options_.size(); ++t) {
    const auto guessed = std::ranges::find(options_[t], guess[t], &Option::call);
    known.options.push_back(guessed == options_[t].end() ? 0 : static_cast<int>(guessed - options_[t].begin()));
    profit = forward(t, known.options.back(), profit);
  }
  known.profit_eur = peak_of_sum(profit, sure_.back());
  const WorstCase worst = search_histories(*this, start_mwh_, kAllHistories, known);
  WorstCalls calls{.profit_eur = worst.profit_eur};
  for (int t = 0; t < options_.size(); ++t) calls.calls.push_back(options_[t][worst.options[t]].call);
  return calls;
}

OfferValues offer_values(const OfferProblem& problem, const std::vector<Offer>& offers,
                         const ValueFunction& end_of_day) {
  for (const double give_mw : {kLeastGiveMw, tolerance::kDispatchMw}) {
    OfferValues curves(problem, offers, end_of_day, give_mw);
    if (std::isfinite(curves.sure_from(0).at(problem.plant.battery.start_mwh()))) return curves;
  }
  return {problem, offers, end_of_day, tolerance::kForeignSolution};
}

}  // namespace hpp
