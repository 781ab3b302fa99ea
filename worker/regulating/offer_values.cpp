#include "regulating/offer_values.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

// A whole day of it stays well below a violation.
constexpr double kLeastGiveMw = 5e-9;

}  // namespace

struct OfferValues::History {
  ValueFunction profit;  // by the level now
  std::vector<Call> calls;
  double bound_eur = 0;  // no day that begins so ends lower
};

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

// A history is dropped if it cannot end below the worst day known, or if another is nowhere higher.
std::vector<OfferValues::History> OfferValues::extend(const std::vector<History>& histories, int step,
                                                      double known_eur) const {
  std::vector<History> longer;
  for (const History& history : histories) {
    for (const Option& option : options_[step]) {
      History next{option.moves.forward(history.profit), history.calls};
      next.calls.push_back(option.call);
      next.bound_eur = peak_of_sum(next.profit, sure_[step + 1]);
      if (next.bound_eur < known_eur - tolerance::kWorstCaseEur) longer.push_back(std::move(next));
    }
  }
  std::ranges::stable_sort(longer, {}, &History::bound_eur);
  std::vector<History> kept;
  for (History& history : longer) {
    const auto is_worse = [&](const History& other) { return nowhere_higher(other.profit, history.profit); };
    if (std::ranges::none_of(kept, is_worse)) kept.push_back(std::move(history));
  }
  return kept;
}

WorstCalls OfferValues::worst_calls(const std::vector<Call>& guess) const {
  WorstCalls known;
  ValueFunction profit = ValueFunction::single(start_mwh_);
  for (size_t t = 0; t < options_.size(); ++t) {
    const auto guessed = std::ranges::find(options_[t], guess[t], &Option::call);
    const Option& option = guessed == options_[t].end() ? options_[t].front() : *guessed;
    profit = option.moves.forward(profit);
    known.calls.push_back(option.call);
  }
  known.profit_eur = peak_of_sum(profit, sure_.back());
  std::vector<History> histories{{ValueFunction::single(start_mwh_)}};
  for (int t = 0; t < options_.size() && !histories.empty(); ++t) histories = extend(histories, t, known.profit_eur);
  return histories.empty() ? known : WorstCalls{histories.front().calls, histories.front().bound_eur};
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
