#include "policies/portfolio/curves.h"

#include <numeric>

namespace hpp::portfolio {
namespace {

constexpr double kTickEur = 0.01;

double down_to_lot(double mw, double lot_mw) {
  return lot_mw > 0 ? lots_mw(std::floor((mw + tolerance::kViolationMw) / lot_mw), lot_mw) : mw;
}
double up_to_lot(double mw, double lot_mw) { return 0.0 - down_to_lot(-mw, lot_mw); }

// What is left to choose in one interval, once its price is known.
struct Freedom {
  double available_mw = 0;
  double fixed_mw = 0;  // the battery's output, less the compressor
  double least_mw = 0;  // of the exchange
  double most_mw = 0;
  double least_load_mw = 0;  // of the electrolyzer, while it is on
  double most_load_mw = 0;
  std::optional<double> idle_mw = 0;  // its load otherwise; absent if it must be on
  double idle_eur_per_h = 0;          // what staying idle saves
};

// One way to run the plant for an hour.
struct Choice {
  double exchange_mw = 0;
  double generation_mw = 0;
  double own_eur = 0;  // from hydrogen, less the tariff

  double profit_eur(const Contract& contract, double price) const {
    return own_eur + price * exchange_mw + contract.payment_eur_per_mwh(price) * generation_mw;
  }
};

using Choices = std::vector<Choice>;

// At every price one of these is best: each has two of its exchange, its generation and its load at a limit or a kink.
Choices choices_of(const Plant& plant, const Freedom& free, bool is_on) {
  std::vector<double> loads_mw;
  if (!is_on && free.idle_mw) loads_mw = {*free.idle_mw};
  for (size_t k = 0; is_on && plant.electrolyzer && k < plant.electrolyzer->curve.size(); ++k)
    loads_mw.push_back(std::clamp(plant.electrolyzer->curve[k].load_mw, free.least_load_mw, free.most_load_mw));
  if (loads_mw.empty()) return {};
  Choices choices;
  const auto consider = [&](double generation_mw, double load_mw) {
    const auto is_within = [](double mw, double least_mw, double most_mw) {
      return mw >= least_mw - tolerance::kViolationMw && mw <= most_mw + tolerance::kViolationMw;
    };
    const double mw = free.fixed_mw + generation_mw - load_mw;
    if (!is_within(mw, free.least_mw, free.most_mw) || !is_within(generation_mw, 0, free.available_mw) ||
        !is_within(load_mw, loads_mw.front(), loads_mw.back()))
      return;
    const double own_eur =
        is_on ? plant.electrolyzer->margin_eur_per_kg() * plant.electrolyzer->hydrogen_kg_per_h(load_mw)
              : free.idle_eur_per_h;
    choices.push_back({mw, generation_mw, own_eur + plant.grid.import_tariff_eur_per_mwh * std::min(0.0, mw)});
  };
  for (const double load_mw : loads_mw) {
    for (const double generation_mw : {0.0, free.available_mw}) consider(generation_mw, load_mw);
  }
  for (const double mw : {0.0, free.least_mw, free.most_mw}) {
    for (const double load_mw : loads_mw) consider(mw - free.fixed_mw + load_mw, load_mw);
    for (const double generation_mw : {0.0, free.available_mw})
      consider(generation_mw, free.fixed_mw + generation_mw - mw);
  }
  return choices;
}

// Of the best choices at a price, the one with the largest exchange.
Choice best_choice(const Choices& choices, const Contract& contract, double price) {
  constexpr double kTieEurPerMwh = 1e-6;
  return std::ranges::max(choices, {}, [&](const Choice& choice) {
    return choice.profit_eur(contract, price) + kTieEurPerMwh * choice.exchange_mw;
  });
}

// Follows the best choice as the price rises. Each change takes one tick, and is complete at the price where it pays.
BidCurve best_response(const Choices& choices, double fixed_mw, const Rules& rules) {
  const DayAheadRules& auction = rules.day_ahead;
  const auto flexible_mw = [&](double price) {
    return down_to_lot(best_choice(choices, rules.contract, price).exchange_mw - fixed_mw, auction.lot_mw);
  };
  const auto price_of = [](long ticks) { return whole_cents(static_cast<double>(ticks) * kTickEur); };
  const long last_tick = std::lround(auction.price_cap / kTickEur) - 1;
  BidCurve curve{{auction.price_floor, flexible_mw(auction.price_floor)}};
  long low = std::lround(auction.price_floor / kTickEur);
  const auto sells_more = [&](long tick) {
    return flexible_mw(price_of(tick)) > curve.back().mw + tolerance::kViolationMw;
  };
  while (low < last_tick && sells_more(last_tick)) {
    long high = last_tick;
    while (high - low > 1) {
      const long middle = std::midpoint(low, high);
      if (sells_more(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    if (price_of(low) > curve.back().price) curve.push_back({price_of(low), curve.back().mw});
    curve.push_back({price_of(high), flexible_mw(price_of(high))});
    low = high;
  }
  curve.push_back({auction.price_cap, curve.back().mw});
  return curve;
}

Freedom full_freedom(const Plant& plant) {
  Freedom free{.least_mw = -plant.grid.import_mw, .most_mw = plant.grid.export_mw};
  if (!plant.electrolyzer) return free;
  free.least_load_mw = plant.electrolyzer->min_mw();
  free.most_load_mw = plant.electrolyzer->max_mw();
  return free;
}

// One of the plan's steps narrows the freedom of its interval, of which it is the share `weight`.
void narrow(const GateDay& day, const StepTerms& terms, const Dispatch& planned, std::span<const double> point,
            double weight, Freedom& free) {
  const Plant plant = terms.availability.applied_to(day.start.plant);
  const ReserveMarkets& markets = day.strategy.rules.reserves;
  const double factor = markets.backing(Product::afrr_up).power_factor;
  const double fcr_mw = markets.backing(Product::fcr).power_factor * terms.reserve_mw.fcr.at(point);
  const double exchange_mw = planned.assets.exchange_mw();
  free.most_mw = std::min(
      free.most_mw, std::max(exchange_mw, plant.grid.export_mw - fcr_mw - factor * terms.reserve_mw.afrr.up.at(point)));
  free.least_mw = std::max(free.least_mw, std::min(exchange_mw, fcr_mw + factor * terms.reserve_mw.afrr.down.at(point) -
                                                                    plant.grid.import_mw));
  const bool is_on = planned.assets.state == ElectrolyzerState::on;
  const double load_mw = is_on ? planned.load_mw : planned.assets.electrolyzer_mw;
  free.fixed_mw += weight * (exchange_mw - planned.assets.generation_mw + load_mw);
  if (!plant.electrolyzer) return;
  const Electrolyzer& unit = *plant.electrolyzer;
  const Directed<double>& backed_mw = planned.electrolyzer_reserve_mw;
  const bool is_needed = backed_mw.up + backed_mw.down > tolerance::kViolationMw || (is_on && plant.tracks_hydrogen());
  free.least_load_mw = std::max(
      {free.least_load_mw, unit.min_mw() + factor * backed_mw.up, plant.tracks_hydrogen() ? planned.load_mw : 0});
  free.most_load_mw =
      std::max(free.least_load_mw, std::min(free.most_load_mw, unit.max_mw() - factor * backed_mw.down));
  if (is_needed) free.idle_mw.reset();
  if (planned.assets.state == ElectrolyzerState::off) {
    free.idle_eur_per_h = unit.start_cost_eur / (day.interval_steps() * day.steps.hours());
  } else if (free.idle_mw) {
    free.idle_mw = unit.standby_mw;
  }
}

// Starts and later steps may make another state best than this interval's price alone would. The curve then changes
// state at the expected price, so that it agrees with the plan there.
Choices choices_as_planned(const Plant& plant, const Contract& contract, const Freedom& free, bool is_on,
                           double price) {
  constexpr double kLeadEur = 0.05;
  Choices choices = choices_of(plant, free, true);
  Choices idle = choices_of(plant, free, false);
  const auto best_eur = [&](const Choices& some) {
    return best_choice(some, contract, price).profit_eur(contract, price);
  };
  const double lead_eur = choices.empty() || idle.empty() ? 0 : best_eur(choices) - best_eur(idle);
  if (is_on ? lead_eur < 0 : lead_eur > 0) {
    for (Choice& choice : idle) choice.own_eur += lead_eur + (is_on ? -kLeadEur : kLeadEur);
  }
  choices.insert(choices.end(), idle.begin(), idle.end());
  return choices;
}

}  // namespace

std::vector<CurveShape> quantity_shapes(const GateDay& day, int interval_steps) {
  const double lot_mw = day.strategy.rules.day_ahead.lot_mw;
  std::vector<CurveShape> shapes;
  for (int first = 0; first < day.steps.count; first += interval_steps) {
    const Grid grid = day.plant_in({first, first + interval_steps}).grid;
    shapes.push_back({.least_mw = up_to_lot(-grid.import_mw, lot_mw), .most_mw = down_to_lot(grid.export_mw, lot_mw)});
  }
  return shapes;
}

std::vector<CurveShape> provisional_shapes(const GateDay& day, int interval_steps) {
  std::vector<CurveShape> shapes;
  for (const StepOutcome& interval : coarse_path(day.outlook.expected, interval_steps)) {
    const int first = interval_steps * static_cast<int>(shapes.size());
    const Plant plant = day.plant_in({first, first + interval_steps});
    Freedom free = full_freedom(plant);
    free.available_mw = interval.available_mw;
    Choices choices = choices_of(plant, free, true);
    std::ranges::copy(choices_of(plant, free, false), std::back_inserter(choices));
    BidCurve flexible = best_response(choices, 0, day.strategy.rules);
    const double expected_mw = volume_mw(flexible, interval.price);
    shapes.push_back({std::move(flexible), free.least_mw - expected_mw, free.most_mw - expected_mw});
  }
  return shapes;
}

std::vector<CurveShape> planned_shapes(const GateModel& model, const ProgramRows& rows, std::span<const double> point) {
  const GateDay& day = model.day();
  const DayAheadRules& rules = day.strategy.rules.day_ahead;
  const int parts = day.interval_steps() / day.stride;
  std::vector<CurveShape> shapes;
  for (const StepOutcome& interval : coarse_path(day.outlook.expected, day.interval_steps())) {
    const Plant plant = day.plant_in(day.interval(static_cast<int>(shapes.size())));
    Freedom free = full_freedom(plant);
    free.available_mw = interval.available_mw;
    Dispatch planned;
    for (size_t t = shapes.size() * parts; t < (shapes.size() + 1) * parts; ++t) {
      planned = rows.steps[t].schedule_at(point);
      narrow(day, model.terms()[t], planned, point, 1.0 / parts, free);
    }
    Choices choices = choices_as_planned(plant, day.strategy.rules.contract, free,
                                         planned.assets.state == ElectrolyzerState::on, interval.price);
    if (choices.empty()) choices = {{point[model.volumes_mw()[shapes.size()].column]}};
    BidCurve flexible = best_response(choices, free.fixed_mw, day.strategy.rules);
    const double least_mw = std::max(-plant.battery.charge_mw, free.least_mw - flexible.front().mw);
    const double most_mw = std::min(plant.battery.discharge_mw, free.most_mw - flexible.back().mw);
    shapes.push_back({std::move(flexible),
                      std::min(up_to_lot(least_mw, rules.lot_mw), down_to_lot(free.fixed_mw, rules.lot_mw)),
                      std::max(down_to_lot(most_mw, rules.lot_mw), up_to_lot(free.fixed_mw, rules.lot_mw))});
  }
  return shapes;
}

std::vector<PricedBid> day_ahead_bids(const GateModel& model, std::span<const double> point) {
  const GateDay& day = model.day();
  const DayAheadRules& rules = day.strategy.rules.day_ahead;
  const std::vector<CurveShape> grids = quantity_shapes(day, day.interval_steps());
  std::vector<PricedBid> bids;
  for (int k = 0; k < day.curves.size(); ++k) {
    const Span span = day.interval(k).span(day.steps);
    const CurveShape& grid = grids[k];
    BidCurve curve = day.curves[k].flexible;
    for (PricePoint& corner : curve) {
      corner.mw = std::clamp(corner.mw + point[model.volumes_mw()[k].column], grid.least_mw, grid.most_mw) + 0.0;
      if (rules.lot_mw > 0) corner.mw = lots_mw(std::round(corner.mw / rules.lot_mw), rules.lot_mw);
    }
    const double mw = curve.front().mw;
    if (curve.size() == 1 && rules.takes_curves) curve = {{rules.price_floor, mw}, {rules.price_cap, mw}};
    if (!rules.takes_curves) curve = {{mw < 0 ? rules.price_cap : rules.price_floor, mw}};
    for (const PricePoint& corner : curve) bids.push_back({BidMarket::day_ahead, span, corner.price, corner.mw});
  }
  return bids;
}

}  // namespace hpp::portfolio
