#include "regulating/priced_step.h"

#include <algorithm>

#include "lp/model.h"

namespace hpp {

bool waste_pays(const Battery& battery, double storage_price) {
  const double lost_share = 1 / battery.discharge_efficiency - battery.charge_efficiency;
  return battery.charge_mw > 0 && battery.discharge_mw > 0 &&
         -storage_price * lost_share > 2 * battery.wear_cost_eur_per_mwh;
}

std::vector<double> turning_prices(const OfferProblem& problem, const OfferStep& step) {
  std::vector<double> worths{0};  // of one more MWh at the battery's terminals
  for (const double price : {step.up_price, step.down_price}) {
    for (const double sign : {-1, 1}) {
      worths.push_back(price + sign * problem.deviation_cost_eur_per_mwh);
      if (problem.least_output_mw() < 0) worths.push_back(worths.back() + problem.plant.grid.import_tariff_eur_per_mwh);
    }
  }
  const Battery& battery = problem.plant.battery;
  std::vector<double> prices;
  for (const double worth : worths) {
    prices.push_back((worth - battery.wear_cost_eur_per_mwh) * battery.discharge_efficiency);
    prices.push_back((worth + battery.wear_cost_eur_per_mwh) / battery.charge_efficiency);
  }
  return prices;
}

PricedStep::PricedStep(const OfferProblem& problem, const OfferStep& step, double storage_price)
    : step_(step),
      tariff_(problem.plant.grid.import_tariff_eur_per_mwh),
      deviation_cost_(problem.deviation_cost_eur_per_mwh),
      least_mw_(problem.least_output_mw()),
      most_mw_(problem.most_output_mw(step.low_mw)),
      below_best_{-lp::kInfinity, deviation_cost_},
      above_best_{-lp::kInfinity, -deviation_cost_} {
  const Battery& battery = problem.plant.battery;
  const double charging_gain = storage_price * battery.charge_efficiency - battery.wear_cost_eur_per_mwh;
  const double discharging_cost = storage_price / battery.discharge_efficiency + battery.wear_cost_eur_per_mwh;
  // What the assets would earn by trading at a price, less the output bought at that price.
  const auto at_price = [&](double price) {
    const double battery_gain =
        std::max({0.0, battery.discharge_mw * (price - discharging_cost), battery.charge_mw * (charging_gain - price)});
    return Line{step.low_mw * std::max(price, 0.0) + battery_gain, -price};
  };
  supplies_ = {at_price(0), at_price(charging_gain), at_price(discharging_cost)};
  if (waste_pays(battery, storage_price)) {
    // It never rests, but turns from full charging to full discharging at one price.
    supplies_[1] = supplies_[2] =
        at_price((battery.discharge_mw * discharging_cost + battery.charge_mw * charging_gain) /
                 (battery.discharge_mw + battery.charge_mw));
  }
  for (const double corner_mw : {least_mw_, most_mw_, 0.0, step.position_mw, step.low_mw, battery.discharge_mw,
                                 step.low_mw - battery.charge_mw}) {
    const double output_mw = std::clamp(corner_mw, least_mw_, most_mw_);
    const double profit = supply(output_mw).at(output_mw) + imbalance(output_mw).at(output_mw);
    for (Line* side : {&below_best_, &above_best_}) {
      side->constant = std::max(side->constant, profit - side->slope * output_mw);
    }
  }
}

PricedStep::Line PricedStep::supply(double output_mw) const {
  Line line = *std::ranges::min_element(supplies_, {}, [&](const Line& option) { return option.at(output_mw); });
  if (output_mw < 0) line.slope += tariff_;
  return line;
}

PricedStep::Line PricedStep::imbalance(double scheduled_mw) const {
  const double price = scheduled_mw > step_.position_mw ? step_.down_price : step_.up_price;
  return {-price * step_.position_mw, price};
}

// The plant follows the plan unless a deviation gains more than it costs.
PricedStep::Line PricedStep::uncalled(double plan_mw) const {
  if (plan_mw > most_mw_) return above_best_;
  const Line made = supply(plan_mw);
  const Line settled = imbalance(plan_mw);
  const Line following{made.constant + settled.constant, made.slope + settled.slope};
  if (following.slope >= deviation_cost_) return below_best_;
  return following.slope <= -deviation_cost_ ? above_best_ : following;
}

OfferPlane PricedStep::tangent(const Offer& offer, Call call) const {
  if (call == Call::none) {
    const Line line = uncalled(offer.plan_mw);
    return {line.constant, line.slope};
  }
  const Line made = supply(offer.plan_mw + offer.called_mw(call));
  const Line settled = imbalance(offer.plan_mw);
  return {made.constant + settled.constant, made.slope + settled.slope,
          call == Call::up ? made.slope + step_.up_price : 0, call == Call::down ? -made.slope - step_.down_price : 0};
}

}  // namespace hpp
