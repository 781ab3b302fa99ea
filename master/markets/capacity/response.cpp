#include "markets/capacity/response.h"

#include "support/tolerances.h"

namespace hpp {
namespace {

// One of the limits on the reserves: on the battery's power or energy, or on the grid, in one direction.
struct HeadroomLimit {
  ByProduct<double> use_per_mw;
  ByProduct<double> backed_mw;
  double available = 0;

  double excess() const {
    double needed = 0;
    for (const Product product : kProducts) needed += use_per_mw[product] * backed_mw[product];
    return needed - available;
  }
};

class Response {
 public:
  Response(const ReserveMarkets& markets, const DayStart& before, double step_hours, std::span<HeldReserves> reserves,
           Delivery& delivery)
      : markets_(markets),
        before_(before),
        hours_(step_hours),
        so_far_(reserves.first(delivery.step + 1)),
        delivery_(delivery),
        schedule_(delivery.dispatch) {
    const double factor = markets.backing(Product::afrr_up).power_factor;
    for (const Direction direction : kDirections) {
      const double most_mw = std::min(held_.mw.afrr[direction], load_room_mw(direction) / factor);
      double& backed_mw = delivery.dispatch.electrolyzer_reserve_mw[direction];
      backed_mw = std::clamp(backed_mw, 0.0, most_mw);
      battery_backs_mw_.afrr[direction] -= backed_mw;
      held_.battery_mw.fcr[direction] = held_.called.fcr[direction] * held_.mw.fcr;
      held_.battery_mw.afrr[direction] = held_.called.afrr[direction] * battery_backs_mw_.afrr[direction];
    }
  }

  void move_assets() {
    const double called_mw = held_.called.fcr.net() * held_.mw.fcr + held_.called.afrr.up * held_.mw.afrr.up -
                             held_.called.afrr.down * held_.mw.afrr.down;
    const double exchange_mw = schedule_.assets.exchange_mw();
    const double possible_mw = std::clamp(called_mw, std::min(0.0, -plant_.grid.import_mw - exchange_mw),
                                          std::max(0.0, plant_.grid.export_mw - exchange_mw));
    const double own_shed_mw = within_load(possible_mw - held_.battery_mw.net());
    const double output_mw = within_battery(schedule_.assets.battery_mw + possible_mw - own_shed_mw);
    const double moved_mw = output_mw - schedule_.assets.battery_mw;
    const double shed_mw = within_load(possible_mw - moved_mw);
    AssetValues& assets = delivery_.dispatch.assets;
    assets.battery_mw = output_mw;
    assets.battery_mwh = std::clamp(battery_.level_after_mwh(battery_.start_mwh(), output_mw, hours_),
                                    battery_.min_mwh(), battery_.max_mwh());
    shed_load(shed_mw, assets);
    const double missed_mw = called_mw - moved_mw - shed_mw;
    if (std::abs(missed_mw) > tolerance::kViolationMw && missed_mw * called_mw > 0)
      note_undelivered(missed_mw, called_mw);
    delivery_.duty.called_mw += called_mw - delivery_.undelivered_mw;
  }

  // What is missing is taken from the dearest reserve first.
  void judge_headroom() {
    std::vector<HeadroomLimit> limits;
    for (const Direction direction : kDirections) add_limits(direction, limits);
    std::array dearest_first = kProducts;
    std::ranges::stable_sort(dearest_first, std::greater(), [&](Product product) { return held_.price[product]; });
    for (const Product product : dearest_first) {
      double missing_mw = 0;
      for (const HeadroomLimit& limit : limits) {
        if (limit.use_per_mw[product] > 0 && limit.excess() > tolerance::kViolationMw)
          missing_mw =
              std::max(missing_mw, std::min(limit.backed_mw[product], limit.excess() / limit.use_per_mw[product]));
      }
      for (HeadroomLimit& limit : limits)
        limit.backed_mw[product] = std::max(0.0, limit.backed_mw[product] - missing_mw);
      delivery_.missing_mw[product] = missing_mw;
      delivery_.dispatch.shortfall_mw += missing_mw;
    }
  }

 private:
  double load_room_mw(Direction direction) const {
    if (schedule_.assets.state != ElectrolyzerState::on) return 0;
    const Electrolyzer& unit = *plant_.electrolyzer;
    return std::max(0.0,
                    direction == Direction::up ? schedule_.load_mw - unit.min_mw() : unit.max_mw() - schedule_.load_mw);
  }

  double within_load(double shed_mw) const {
    return std::clamp(shed_mw, -load_room_mw(Direction::down), load_room_mw(Direction::up));
  }

  double within_battery(double output_mw) const {
    const double level_mwh = battery_.start_mwh();
    const double most_mw = std::min(battery_.most_output_mw(level_mwh, battery_.min_mwh(), hours_),
                                    before_.allowance_mwh() * battery_.discharge_efficiency / hours_);
    return std::max(std::min(output_mw, most_mw), -battery_.most_charge_mw(level_mwh, hours_)) + 0.0;
  }

  void shed_load(double shed_mw, AssetValues& assets) const {
    if (shed_mw == 0) return;
    assets.electrolyzer_mw -= shed_mw;
    assets.hydrogen_kg = hours_ * plant_.electrolyzer->hydrogen_kg_per_h(schedule_.load_mw - shed_mw);
    if (plant_.hydrogen_storage)
      assets.stored_kg = std::min(assets.stored_kg, plant_.hydrogen_storage->start_kg + assets.hydrogen_kg);
  }

  // Energy that was not delivered was not used either.
  void note_undelivered(double missed_mw, double called_mw) {
    const Direction direction = missed_mw > 0 ? Direction::up : Direction::down;
    double left_mw = std::min(std::abs(missed_mw), std::abs(called_mw));
    delivery_.undelivered_mw = sign_of(direction) * left_mw;
    for (double* used_mw : {&held_.battery_mw.afrr[direction], &held_.battery_mw.fcr[direction]}) {
      const double unused_mw = std::min(*used_mw, left_mw);
      *used_mw -= unused_mw;
      left_mw -= unused_mw;
    }
  }

  double stored_room_mwh(Direction direction, bool at_end) const {
    const int steps = static_cast<int>(so_far_.size()) - (at_end ? 0 : 1);
    const auto called = [&](int back) -> const Calls<double>& { return so_far_[steps - 1 - back].battery_mw; };
    const double level_mwh = at_end ? delivery_.dispatch.assets.battery_mwh : battery_.start_mwh();
    return (direction == Direction::up ? level_mwh - battery_.min_mwh() : battery_.max_mwh() - level_mwh) +
           recovery_credit_mwh<double>(markets_, battery_, hours_, direction, steps, at_end, called);
  }

  void add_limits(Direction direction, std::vector<HeadroomLimit>& limits) const {
    ByProduct<double> power, energy;
    for (const Product product : {Product::fcr, afrr_product(direction)}) {
      power[product] = markets_.backing(product).power_factor;
      energy[product] = markets_.backing(product).endurance_hours;
    }
    const bool is_up = direction == Direction::up;
    const double sign = sign_of(direction);
    const double battery_mw = is_up ? battery_.discharge_mw : battery_.curve_charge_mw(battery_.start_mwh());
    const double grid_mw = is_up ? plant_.grid.export_mw : plant_.grid.import_mw;
    const double room_mwh = std::min(stored_room_mwh(direction, false), stored_room_mwh(direction, true));
    limits.push_back({power, battery_backs_mw_, battery_mw - sign * schedule_.assets.battery_mw});
    limits.push_back({energy, battery_backs_mw_, usable_share(battery_, direction) * room_mwh});
    limits.push_back({power, held_.mw, grid_mw - sign * schedule_.assets.exchange_mw()});
  }

  const ReserveMarkets& markets_;
  const DayStart& before_;
  const Plant& plant_ = before_.plant;
  const Battery& battery_ = plant_.battery;
  double hours_;
  std::span<HeldReserves> so_far_;
  HeldReserves& held_ = so_far_.back();
  Delivery& delivery_;
  const Dispatch schedule_;
  ByProduct<double> battery_backs_mw_ = held_.mw;
};

}  // namespace

void follow_calls(const ReserveMarkets& markets, const DayStart& before, double step_hours,
                  std::span<HeldReserves> reserves, Delivery& delivery) {
  Response response(markets, before, step_hours, reserves, delivery);
  response.move_assets();
  response.judge_headroom();
  if (delivery.dispatch.shortfall_mw > 0 || delivery.undelivered_mw != 0) delivery.dispatch.violation = true;
}

}  // namespace hpp
