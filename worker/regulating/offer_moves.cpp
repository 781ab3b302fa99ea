#include "regulating/offer_moves.h"

#include <algorithm>
#include <cmath>

namespace hpp {
namespace {

constexpr double kLevelGiveMwh = 1e-9;
constexpr double kSameCornerMw = 1e-7;

}  // namespace

ValueFunction any_level(const Battery& battery, double least_level_mwh) {
  return ValueFunction::flat(least_level_mwh - kLevelGiveMwh, battery.max_mwh() + kLevelGiveMwh);
}

OfferMoves::OfferMoves(const OfferProblem& problem, int step, const Offer& offer, Call call, double available_mw,
                       const PowerRange& output, double give_mw)
    : problem_(problem),
      step_(problem.steps[step]),
      plan_mw_(offer.plan_mw),
      called_mw_(offer.called_mw(call)),
      call_price_(call == Call::up ? step_.up_price : step_.down_price),
      available_mw_(available_mw),
      output_(output),
      battery_{std::max(-problem.plant.battery.charge_mw, output.least_mw - available_mw) - give_mw,
               std::min(problem.plant.battery.discharge_mw, output.most_mw) + give_mw} {
  for (const double mw : {plan_mw_, step_.position_mw, 0.0, output.least_mw, output.most_mw}) {
    corners_mw_.push_back(output.nearest(mw));
  }
  best_output_mw_ = *std::ranges::max_element(corners_mw_, {}, [&](double mw) { return market_eur(mw); });
  add_side({battery_.least_mw, std::min(battery_.most_mw, 0.0)});
  add_side({std::max(battery_.least_mw, 0.0), battery_.most_mw});
}

double OfferMoves::market_eur(double output_mw) const {
  const double imbalance_mw = output_mw - step_.position_mw - called_mw_;
  return problem_.step_hours *
         (called_mw_ * call_price_ + imbalance_mw * (imbalance_mw > 0 ? step_.down_price : step_.up_price) -
          problem_.deviation_cost_eur_per_mwh * std::abs(output_mw - plan_mw_ - called_mw_) +
          problem_.plant.grid.import_tariff_eur_per_mwh * std::min(output_mw, 0.0));
}

double OfferMoves::output_mw(double battery_mw) const {
  return output_.nearest(PowerRange{battery_mw, battery_mw + available_mw_}.nearest(best_output_mw_));
}

void OfferMoves::add_side(const PowerRange& side) {
  if (side.least_mw > side.most_mw) return;
  std::vector<double> powers_mw{side.least_mw, side.most_mw};
  for (const double corner_mw : corners_mw_) {
    for (const double mw : {corner_mw, corner_mw - available_mw_}) {
      const auto apart = [&](double known_mw) { return std::abs(mw - known_mw) > kSameCornerMw; };
      if (side.nearest(mw) == mw && std::ranges::all_of(powers_mw, apart)) powers_mw.push_back(mw);
    }
  }
  std::ranges::sort(powers_mw);
  const Battery& battery = problem_.plant.battery;
  Transition& transition = sides_.emplace_back();
  transition.stations_mwh = {battery.min_mwh() - kLevelGiveMwh, battery.max_mwh() + kLevelGiveMwh};
  for (const double level_mwh : transition.stations_mwh) {
    for (const double mw : powers_mw) {
      transition.moves.push_back({battery.level_after_mwh(level_mwh, mw, problem_.step_hours),
                                  market_eur(output_mw(mw)) - battery.wear_cost_eur(mw, problem_.step_hours)});
    }
  }
  for (size_t k = 1; k < powers_mw.size(); ++k) {
    const double taken_mwh = transition.moves[k - 1].level_mwh - transition.moves[k].level_mwh;
    const double gain_eur = transition.moves[k].profit_eur - transition.moves[k - 1].profit_eur;
    transition.slopes.push_back(taken_mwh > 0 ? gain_eur / taken_mwh : 0);
  }
}

ValueFunction OfferMoves::back(const ValueFunction& after) const {
  ValueFunction best;
  for (const Transition& side : sides_) best = upper_envelope(best, step_back(side, after));
  return best;
}

ValueFunction OfferMoves::forward(const ValueFunction& before) const {
  ValueFunction best;
  for (const Transition& side : sides_) {
    best = upper_envelope(best, step_forward(before, side, side.stations_mwh.front(), side.stations_mwh.back()));
  }
  return best;
}

std::optional<double> OfferMoves::best_level_mwh(double level_mwh, const ValueFunction& after) const {
  std::optional<BestMove> best;
  for (const Transition& side : sides_) {
    const std::optional<BestMove> move = best_move(level_mwh, side, after);
    if (move && (!best || move->total_eur > best->total_eur)) best = move;
  }
  return best ? std::optional(best->move.level_mwh) : std::nullopt;
}

}  // namespace hpp
