#include <fmt/format.h>

#include "plant/plant_settings.h"
#include "policies/portfolio/settings.h"
#include "series/files/formats/text.h"

namespace hpp::portfolio {
namespace {

constexpr double kMinutesPerHour = 60;
constexpr int kMinutesPerDay = 24 * 60;
constexpr double kFinestLotMw = 0.001;

int read_gate(const Setting& table, const char* usual) {
  const Setting gate = table["gate"].otherwise(usual);
  const std::string_view text = gate.is_text() ? std::string_view(gate.text()) : "";
  const bool has_form = text.size() == 5 && text[2] == ':';
  const std::optional<int> hour = has_form ? files::parse_count(text.substr(0, 2)) : std::nullopt;
  const std::optional<int> minute = has_form ? files::parse_count(text.substr(3)) : std::nullopt;
  if (!hour || !minute || *hour >= 24 || *minute >= kMinutesPerHour)
    gate.fail(fmt::format("should be a time on the day before, in quotes, such as \"{}\"", usual));
  return *hour * kHour + *minute * kMinute;
}

double read_lot(const Setting& table, double usual_mw) {
  const Setting lot = table["lot_mw"].otherwise(usual_mw);
  const double lot_mw = lot.number(kPower);
  if (lot_mw > 0 && lot_mw < kFinestLotMw)
    lot.fail(fmt::format("should be 0 for any size, or at least {}", kFinestLotMw));
  return lot_mw;
}

double read_hours(const Setting& minutes, double usual_minutes) {
  return minutes.otherwise(usual_minutes).number({0, kMinutesPerDay}) / kMinutesPerHour;
}

int read_block(const Setting& table, int step_seconds) {
  const Setting block = table["block_hours"].otherwise(4);
  const double seconds = kHour * block.number({0, 24, true});
  const bool fits_clock = seconds < kHour ? std::fmod(kHour, seconds) == 0
                                          : std::fmod(kClockDay, seconds) == 0 && std::fmod(seconds, kHour) == 0;
  if (!fits_clock) block.fail("should divide a day into whole hours, or an hour into parts, as 4, 1 and 0.25 do");
  if (std::fmod(seconds, step_seconds) != 0)
    block.fail(fmt::format("should be a whole number of steps, and step_minutes is {}", step_seconds / kMinute));
  return static_cast<int>(seconds);
}

void refuse_unbacked(const Setting& table, Product product, const CapacityRules& rules, const Plant& plant) {
  const bool is_fcr = product == Product::fcr;
  const bool has_battery = plant.battery.energy_mwh > 0;
  if (is_fcr && !has_battery) table.fail("only a battery can back FCR, and the plant has none");
  if (!has_battery && !plant.electrolyzer)
    table.fail("only a battery or an electrolyzer can back aFRR, and the plant has neither");
  const auto most_mw = [&](const CapacityRules& under) {
    return std::max(most_reserve_mw(plant, product, under),
                    is_fcr ? 0 : most_reserve_mw(plant, Product::afrr_down, under));
  };
  if (most_mw(rules) > 0 || rules.max_mw == 0) return;
  if (rules.max_mw < rules.lot_mw) table["max_mw"].fail(fmt::format("is less than one lot of {:g} MW", rules.lot_mw));
  CapacityRules any_size = rules;
  any_size.lot_mw = 0;
  table["lot_mw"].fail(fmt::format(
      "the plant cannot back one lot of {:g} MW, but at most {:.3g} MW; a member of a pool may set a smaller lot",
      rules.lot_mw, most_mw(any_size)));
}

CapacityRules read_capacity(const Setting& table, Product product, const Setup& setup) {
  constexpr Range kPowerFactor{1, 10};
  constexpr Range kPenaltyFactor{0, 1000};
  const bool is_fcr = product == Product::fcr;
  CapacityRules rules{.gate = read_gate(table, is_fcr ? "08:00" : "09:00"),
                      .block_seconds = read_block(table, setup.calendar.step_seconds())};
  rules.pays_as_bid = table["pricing"].otherwise(is_fcr ? "cleared" : "as_bid").choice({"cleared", "as_bid"}) == 1;
  rules.lot_mw = read_lot(table, rules.lot_mw);
  if (table["max_mw"].given()) rules.max_mw = table["max_mw"].number(kPower);
  rules.backing = {table["power_factor"].otherwise(is_fcr ? 1.25 : 1).number(kPowerFactor),
                   read_hours(table["endurance_minutes"], is_fcr ? 15 : 60), read_hours(table["recovery_minutes"], 60)};
  rules.penalty_factor = table["penalty_factor"].otherwise(rules.penalty_factor).number(kPenaltyFactor);
  rules.is_called = table["activation"].otherwise(true).flag();
  refuse_unbacked(table, product, rules, setup.plant);
  return rules;
}

std::optional<double> read_threshold(const Setting& afrr) {
  const Setting threshold = afrr["activation_threshold"];
  if (!afrr["partial_activation"].otherwise(true).flag()) return threshold.otherwise(0.1).number(kShare);
  if (threshold.given()) threshold.fail("applies only with partial_activation = false");
  return std::nullopt;
}

DayAheadRules read_day_ahead(const Setting& table) {
  DayAheadRules rules;
  rules.gate = read_gate(table, "12:00");
  rules.lot_mw = read_lot(table, rules.lot_mw);
  rules.takes_curves = table["bids"].otherwise("curves").choice({"curves", "quantities"}) == 0;
  rules.price_floor = table["price_floor"].otherwise(rules.price_floor).number(kPrice);
  rules.price_cap = table["price_cap"].otherwise(rules.price_cap).number(kPrice);
  if (rules.price_cap <= rules.price_floor)
    table["price_cap"].fail(fmt::format("should be above price_floor, {:g}", rules.price_floor));
  return rules;
}

IntradayRules read_intraday(const Setting& table, double usual_lot_mw) {
  const bool stands_in = table["price"].otherwise("intraday").choice({"intraday", "day_ahead"}) == 1;
  return {.lead_seconds = kMinute * table["lead_minutes"].otherwise(30).integer(0, kMinutesPerDay),
          .spread_eur_per_mwh = table["spread_eur_per_mwh"].otherwise(3).number({0, kMaxPrice}),
          .price = stands_in ? Series::day_ahead_price : Series::intraday_price,
          .is_index = true,
          .lot_mw = read_lot(table, usual_lot_mw)};
}

ImbalanceRules read_imbalance(const Setting& table) {
  const ImbalanceRules usual;
  return {
      table["deliberate"].otherwise(usual.is_deliberate).flag(),
      table["aversion_eur_per_mwh"].otherwise(usual.aversion_eur_per_mwh).number({0, kMaxPrice}),
      kMinute *
          table["publication_minutes"].otherwise(usual.publication_seconds / kMinute).integer(0, 7 * kMinutesPerDay)};
}

void refuse_disorder(const Setting& market, const Rules& rules, int step_seconds) {
  const auto require_before = [&](const char* early, int early_gate, const char* late, int late_gate) {
    if (early_gate < late_gate) return;
    market[early]["gate"].fail(
        fmt::format("{} is not before market.{}.gate, {}; the gates close in the order fcr, afrr, day_ahead",
                    clock_text(early_gate), late, clock_text(late_gate)));
  };
  const auto& [fcr, afrr, threshold] = rules.reserves;
  if (afrr) require_before("afrr", afrr->gate, "day_ahead", rules.day_ahead.gate);
  if (fcr) require_before("fcr", fcr->gate, afrr ? "afrr" : "day_ahead", afrr ? afrr->gate : rules.day_ahead.gate);
  const int results = rules.day_ahead.gate + kHour;
  if (results > kClockDay)
    market["day_ahead"]["gate"].fail("leaves no hour for the auction's results before the day begins");
  if (rules.intraday && kClockDay - step_seconds * rules.intraday->lead_steps(step_seconds) < results) {
    market["intraday"]["lead_minutes"].fail(fmt::format(
        "puts the day's first trade before the day-ahead results, which are known at {}", clock_text(results)));
  }
}

}  // namespace

Rules read_rules(const Setting& market, const Setup& setup) {
  Rules rules{.day_ahead = read_day_ahead(market["day_ahead"]),
              .imbalance = read_imbalance(market["imbalance"]),
              .contract = setup.contract};
  if (market["fcr"].given()) rules.reserves.fcr = read_capacity(market["fcr"], Product::fcr, setup);
  if (market["afrr"].given()) {
    rules.reserves.afrr = read_capacity(market["afrr"], Product::afrr_up, setup);
    rules.reserves.activation_threshold = read_threshold(market["afrr"]);
  }
  if (market["intraday"].given()) rules.intraday = read_intraday(market["intraday"], rules.day_ahead.lot_mw);
  refuse_disorder(market, rules, setup.calendar.step_seconds());
  return rules;
}

Timetable timetable_of(const Rules& rules) {
  const int afrr_gate = rules.reserves.afrr ? rules.reserves.afrr->gate : rules.day_ahead.gate;
  const int fcr_gate = rules.reserves.fcr ? rules.reserves.fcr->gate : afrr_gate;
  return {fcr_gate, rules.day_ahead.gate, fcr_gate, afrr_gate, rules.imbalance.publication_seconds};
}

}  // namespace hpp::portfolio
