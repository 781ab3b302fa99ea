#include "policies/portfolio/guarantee_rows.h"

#include "dispatch/reserve_limits.h"

namespace hpp::portfolio {
namespace {

bool has_same_reserves(const GateDay& day, int step) {
  return step > 0 && std::ranges::none_of(kProducts, [&](Product product) {
           return std::ranges::any_of(day.blocks[product],
                                      [&](const CapacityBlock& block) { return block.steps.first == step; });
         });
}

// The columns of a run of steps with the same reserves and the same plant.
struct RunColumns {
  Directed<lp::Expression> by_battery_mw;
  Directed<Exposure<lp::Expression>> exposure;
};

RunColumns add_run(const GateDay& day, const StepTerms& terms, lp::Model& first) {
  const Plant plant = terms.availability.applied_to(day.start.plant);
  const Battery& battery = plant.battery;
  const ReserveMarkets& markets = day.strategy.rules.reserves;
  RunColumns run{terms.reserve_mw.afrr};
  if (terms.electrolyzer_backs) {
    lp::Expression by_electrolyzer_mw;
    for (const Direction direction : kDirections) {
      const lp::Variable share_mw = first.continuous(0, terms.most_mw.afrr[direction]);
      first.add(share_mw <= terms.reserve_mw.afrr[direction]);
      run.by_battery_mw[direction] -= share_mw;
      by_electrolyzer_mw += share_mw;
    }
    first.add(markets.backing(Product::afrr_up).power_factor * by_electrolyzer_mw <=
              load_range_mw(plant) * *terms.electrolyzer_backs);
  }
  const double most_mw = battery.discharge_mw / battery.discharge_efficiency;
  const Directed<lp::Variable> recovery_mw{first.continuous(-most_mw, battery.charge_mw), first.continuous(0, most_mw)};
  first.add(recovery_mw.up + recovery_mw.down >= 0);
  for (const Direction direction : kDirections) {
    for (const lp::Expression& limit_mw : recovery_limits_mw(plant, markets, direction, terms.reserve_mw,
                                                             run.by_battery_mw, terms.electrolyzer_backs.value_or(0)))
      first.add(recovery_mw[direction] <= limit_mw);
    run.exposure[direction] = {call_mwh_per_mw(battery, day.steps.hours()) *
                                   called_reserve_mw(markets, terms.reserve_mw.fcr, run.by_battery_mw[direction]),
                               day.steps.hours() * recovery_mw[direction]};
  }
  return run;
}

}  // namespace

std::vector<lp::Expression> recovery_limits_mw(const Plant& plant, const ReserveMarkets& markets, Direction calls,
                                               const ByProduct<lp::Expression>& reserve_mw,
                                               const Directed<lp::Expression>& by_battery_mw,
                                               const lp::Expression& electrolyzer_on) {
  const Battery& battery = plant.battery;
  const double factor = markets.backing(Product::afrr_up).power_factor;
  const lp::Expression fcr_mw = markets.backing(Product::fcr).power_factor * reserve_mw.fcr;
  const lp::Expression load_mw = (plant.electrolyzer ? plant.electrolyzer->min_mw() : 0) * electrolyzer_on +
                                 factor * (reserve_mw.afrr.up - by_battery_mw.up);
  if (calls == Direction::down) {
    return {(battery.discharge_mw - fcr_mw - factor * by_battery_mw.up) / battery.discharge_efficiency,
            (plant.grid.export_mw + load_mw - fcr_mw - factor * reserve_mw.afrr.up) / battery.discharge_efficiency};
  }
  // Headroom downward may leave a negative charging power, and that is a discharge.
  std::vector<lp::Expression> limits_mw;
  for (const lp::Expression& charge_mw :
       {battery.curve_charge_mw(battery.max_mwh()) - fcr_mw - factor * by_battery_mw.down,
        plant.grid.import_mw - load_mw - fcr_mw - factor * reserve_mw.afrr.down})
    limits_mw.insert(limits_mw.end(),
                     {battery.charge_efficiency * charge_mw, charge_mw / battery.discharge_efficiency});
  return limits_mw;
}

std::vector<CallGuarantee> add_guarantees(const GateDay& day, std::span<StepTerms> terms, lp::Model& first) {
  const Battery& battery = day.start.plant.battery;
  const double usable_mwh = battery.max_mwh() - battery.min_mwh();
  Directed<CallGuarantee> guarantees;
  Directed<lp::Expression> before_mwh;
  for (const Direction direction : kDirections) {
    CallGuarantee& guarantee = guarantees[direction];
    guarantee.budget_steps = (*day.strategy.budget_hours)[direction] / day.steps.hours();
    guarantee.lead_steps = day.strategy.rules.lead_steps(day.steps);
    before_mwh[direction] =
        direction == Direction::up ? battery.start_mwh() - battery.min_mwh() : battery.max_mwh() - battery.start_mwh();
    guarantee.margins_mwh = {before_mwh[direction]};
    if (battery.cycles_per_day) guarantee.total_mwh = first.continuous(0, day.start.allowance_mwh());
  }
  if (battery.cycles_per_day)
    first.add(*guarantees.up.total_mwh + *guarantees.down.total_mwh <= day.start.allowance_mwh());
  RunColumns run;
  for (int t = 0; t < terms.size(); ++t) {
    if (!has_same_reserves(day, t * day.stride) || !terms[t].availability.has_limits_of(terms[t - 1].availability))
      run = add_run(day, terms[t], first);
    const Directed<lp::Expression> margin_mwh{first.continuous(0, usable_mwh), first.continuous(0, usable_mwh)};
    first.add(margin_mwh.up + margin_mwh.down <= usable_mwh);
    terms[t].guard = {run.by_battery_mw, margin_mwh};
    for (const Direction direction : kDirections) {
      // The level is linear within a step of the plan, and so are the margins that it keeps.
      for (int part = 1; part <= day.stride; ++part) {
        const double share = static_cast<double>(part) / day.stride;
        guarantees[direction].steps.push_back(run.exposure[direction]);
        guarantees[direction].margins_mwh.push_back(share * margin_mwh[direction]);
        if (part < day.stride) guarantees[direction].margins_mwh.back().add(before_mwh[direction], 1 - share);
      }
    }
    before_mwh = margin_mwh;
  }
  return {guarantees.up, guarantees.down};
}

}  // namespace hpp::portfolio
