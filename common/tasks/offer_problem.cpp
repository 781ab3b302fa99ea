#include "tasks/offer_problem.h"

#include <algorithm>

namespace hpp {

std::vector<Call> OfferProblem::calls(const Offer& offer) const {
  std::vector<Call> possible;
  if (!all_called || (offer.up_mw == 0 && offer.down_mw == 0)) possible.push_back(Call::none);
  if (offer.up_mw != 0) possible.push_back(Call::up);
  if (offer.down_mw != 0) possible.push_back(Call::down);
  return possible;
}

double OfferProblem::least_output_mw() const { return 0.0 - std::min(plant.grid.import_mw, plant.battery.charge_mw); }

double OfferProblem::most_output_mw(double available_mw) const {
  return std::min(plant.grid.export_mw, available_mw + plant.battery.discharge_mw);
}

OfferProblem within_reach(OfferProblem problem) {
  Battery& battery = problem.plant.battery;
  const double hours = problem.step_hours;
  // Whatever is called, the battery can be kept at or above the one, and at or below the other.
  double full_mwh = battery.start_mwh();
  double empty_mwh = full_mwh;
  for (int t = 0; t < problem.step_count(); ++t) {
    const double low_mw = problem.steps[t].low_mw;
    double top_mw = problem.least_output_mw();
    double bottom_mw = problem.plant.grid.export_mw;
    const auto trim = [&](double plan_mw, double sign, double& offer_mw) {
      if (offer_mw == 0) return;
      const double asked_mw = plan_mw + sign * offer_mw;
      const double most_mw = low_mw + battery.most_output_mw(full_mwh, battery.min_mwh(), hours);
      const double output_mw = std::min(std::max(asked_mw, -battery.most_charge_mw(empty_mwh, hours)), most_mw);
      offer_mw += sign * (output_mw - asked_mw);
      top_mw = std::max(top_mw, output_mw);
      bottom_mw = std::min(bottom_mw, output_mw);
    };
    if (t < problem.closed.size()) {
      Offer& offer = problem.closed[t];
      trim(offer.plan_mw, 1, offer.up_mw);
      trim(offer.plan_mw, -1, offer.down_mw);
    }
    const double least_mw = std::max(top_mw - low_mw, -battery.most_charge_mw(full_mwh, hours));
    const double most_mw = std::min(bottom_mw, battery.most_output_mw(empty_mwh, battery.min_mwh(), hours));
    full_mwh = battery.level_after_mwh(full_mwh, least_mw, hours);
    empty_mwh = battery.level_after_mwh(empty_mwh, most_mw, hours);
  }
  if (full_mwh < battery.end_mwh()) battery.soc_end = full_mwh / battery.energy_mwh;
  return problem;
}

}  // namespace hpp
