#include "economics/ageing.h"

#include <algorithm>
#include <cmath>

#include "plant/plant_settings.h"

namespace hpp {
namespace {

constexpr size_t kMaxCycleLifePoints = 50;
constexpr Range kDepth{0.001, 1};
constexpr Range kCycles{1, 1e9};
// From de Eusebio's equation 5.14.
constexpr double kStressPerDegree = 0.07511;
constexpr double kStressPerFullCharge = 0.7388;

std::vector<CycleLife> read_cycle_life(const Setting& list) {
  std::vector<CycleLife> table;
  for (const Setting& entry : list.items(1, kMaxCycleLifePoints)) {
    const std::vector<Setting> pair = entry.items(2, 2);
    const CycleLife point{pair[0].number(kDepth), pair[1].number(kCycles)};
    if (!table.empty() && point.depth <= table.back().depth) entry.fail("the depths must rise");
    if (!table.empty() && point.cycles > table.back().cycles) entry.fail("a deeper cycle cannot give a longer life");
    table.push_back(point);
  }
  return table;
}

}  // namespace

double Ageing::life_of_cycle(double depth) const {
  const CycleLife& shallowest = cycle_life.front();
  if (depth <= shallowest.depth || cycle_life.size() == 1) return depth / shallowest.depth / shallowest.cycles;
  // Makers' curves are nearly straight on logarithmic axes.
  const auto upper = std::ranges::lower_bound(cycle_life.begin(), cycle_life.end() - 1, depth, {}, &CycleLife::depth);
  const CycleLife& lower = upper[-1];
  const double exponent = std::log(lower.cycles / upper->cycles) / std::log(upper->depth / lower.depth);
  return std::min(1.0, std::pow(depth / lower.depth, exponent) / lower.cycles);
}

double Ageing::calendar_pace(double level_mwh) const {
  const double stress = kStressPerDegree * (temperature_c - 25) + kStressPerFullCharge * (level_mwh / new_mwh - 0.5);
  return std::exp(stress / calendar_exponent);
}

double Ageing::calendar_fade(double paced_years) const {
  return first_year_fade * std::pow(paced_years, calendar_exponent);
}

double Ageing::wear_cost_eur_per_mwh(const Battery& battery) const {
  const double depth = std::max(battery.soc_max - battery.soc_min, kDepth.min);
  const double through_mwh = depth * new_mwh * (1 / battery.charge_efficiency + battery.discharge_efficiency);
  return replacement_eur.value() * life_of_cycle(depth) / through_mwh;
}

Ageing read_ageing(const Setting& table, const Battery& battery) {
  table.expect({"cycle_life", "end_of_life_fade", "first_year_fade", "calendar_exponent", "temperature_c",
                "replacement_eur_per_mwh", "shrink"});
  if (battery.energy_mwh == 0) table.fail("needs a battery with energy_mwh above 0");
  Ageing ageing{.new_mwh = battery.energy_mwh, .cycle_life = read_cycle_life(table["cycle_life"])};
  ageing.end_of_life_fade = table["end_of_life_fade"].otherwise(ageing.end_of_life_fade).number({0.01, 0.9});
  ageing.first_year_fade = table["first_year_fade"].otherwise(ageing.first_year_fade).number({0, 0.5});
  ageing.calendar_exponent = table["calendar_exponent"].otherwise(ageing.calendar_exponent).number({0.25, 1});
  ageing.temperature_c = table["temperature_c"].otherwise(ageing.temperature_c).number({-20, 60});
  if (const Setting price = table["replacement_eur_per_mwh"]; price.given())
    ageing.replacement_eur = price.number({0, 10 * kMaxPrice}) * battery.energy_mwh;
  ageing.shrink = table["shrink"].otherwise(false).flag();
  return ageing;
}

}  // namespace hpp
