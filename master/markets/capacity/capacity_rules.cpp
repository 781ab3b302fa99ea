#include "markets/capacity/capacity_rules.h"

#include "dispatch/reserve_limits.h"
#include "markets/blocks.h"

namespace hpp {

bool CapacityRules::has_block(const Calendar& calendar, Span span) const {
  const Day day = calendar.day_of(span.start);
  return std::ranges::any_of(clock_blocks(calendar, day, block_seconds),
                             [&](const StepRun& block) { return block.span(calendar.steps(day)) == span; });
}

// A battery that charges at full power can go up by both of its powers.
double most_reserve_mw(const Plant& plant, Product product, const CapacityRules& rules) {
  const Battery& battery = plant.battery;
  const BackingRule& rule = rules.backing;
  const double directions = product == Product::fcr ? 2 : 1;
  const double cell_mwh_per_mwh = (product == Product::afrr_down ? 0 : 1 / battery.discharge_efficiency) +
                                  (product == Product::afrr_up ? 0 : battery.charge_efficiency);
  double most_mw = (battery.charge_mw + battery.discharge_mw) / (directions * rule.power_factor);
  if (rule.endurance_hours > 0)
    most_mw = std::min(most_mw, (battery.max_mwh() - battery.min_mwh()) / (rule.endurance_hours * cell_mwh_per_mwh));
  if (product != Product::fcr) most_mw += load_range_mw(plant) / rule.power_factor;
  const double grid_mw = (plant.grid.export_mw + plant.grid.import_mw) / (directions * rule.power_factor);
  most_mw = std::min({most_mw, grid_mw, rules.max_mw});
  return rules.lot_mw > 0 ? lots_mw(std::floor(most_mw / rules.lot_mw + tolerance::kSimplex), rules.lot_mw) : most_mw;
}

}  // namespace hpp
