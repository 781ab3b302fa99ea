#include "trading/reserve/settlement.h"

namespace hpp {
namespace {

constexpr int kMoney = 4;  // decimals: enough for rounded parts to add up to the cent

struct Money {
  double day_ahead = 0;
  double reserve = 0;
  double activation = 0;
  double imbalance = 0;
  double hydrogen = 0;
  double start_cost = 0;

  double first_stage() const { return day_ahead + reserve; }
  double second_stage() const { return activation + imbalance + hydrogen - start_cost; }
};

class Ledger {
 public:
  Ledger(const GateClosure& gate, const std::vector<RealStep>& real, const std::vector<PlayedStep>& played)
      : gate_(gate), problem_(gate.problem), plan_(*gate.planned.plan), real_(real), played_(played) {}

  DayResult settle() {
    for (int step = 0; step < problem_.steps(); ++step) {
      const Money money = money_of(step);
      record_dispatch(step, money);
      record_market(step);
      add_to_totals(played_[step], money);
    }
    result_.totals["planned_eur"] = gate_.planned.summary.objective.value_or(kMissing);
    result_.totals["gap"] = gate_.planned.summary.gap.value_or(kMissing);
    return std::move(result_);
  }

 private:
  double called_mw(int step) const {
    const int activation = played_[step].activation;
    return activation > 0 ? plan_.reserve_up_mw[step] : activation < 0 ? -plan_.reserve_down_mw[step] : 0;
  }

  // From the meters, whatever the dispatcher meant.
  double imbalance_mw(int step) const {
    const StepDecision& done = played_[step].decision;
    return done.generation_mw + done.battery_mw - done.electrolyzer_mw - plan_.day_ahead_mw[step] - called_mw(step);
  }

  Money money_of(int step) const {
    const double hours = problem_.step_hours;
    const Balancing& market = real_[step].balancing;
    const double called = called_mw(step);
    const double imbalance = imbalance_mw(step);
    Money money;
    money.day_ahead = hours * plan_.day_ahead_mw[step] * real_[step].day_ahead_price;
    money.reserve = (plan_.reserve_up_mw[step] * problem_.prices.reserve_up_eur_per_mw +
                     plan_.reserve_down_mw[step] * problem_.prices.reserve_down_eur_per_mw) /
                    problem_.steps();
    if (called != 0) money.activation = hours * called * (called > 0 ? market.up_price : market.down_price);
    money.imbalance = hours * imbalance * (imbalance > 0 ? market.surplus_price : market.shortage_price);
    if (const std::optional<Electrolyzer>& electrolyzer = problem_.plant.electrolyzer) {
      money.hydrogen = played_[step].decision.hydrogen_kg * electrolyzer->hydrogen_eur_per_kg;
      if (step > 0 && is_off(step - 1) && !is_off(step)) money.start_cost = electrolyzer->start_cost_eur;
    }
    return money;
  }

  bool is_off(int step) const { return played_[step].decision.state == ElectrolyzerState::off; }
  void put(const char* column, double value) { result_.steps[column].push_back(value); }

  void record_dispatch(int step, const Money& money) {
    const StepDecision& done = played_[step].decision;
    put("day_ahead_mw", plan_.day_ahead_mw[step]);
    put("reserve_up_mw", plan_.reserve_up_mw[step]);
    put("reserve_down_mw", plan_.reserve_down_mw[step]);
    put("activation", played_[step].activation);
    put("available_mw", real_[step].available_mw);
    put("generation_mw", done.generation_mw);
    put("battery_mw", done.battery_mw);
    put("battery_mwh", done.battery_mwh);
    put("electrolyzer_state", static_cast<double>(done.state));
    put("electrolyzer_mw", done.electrolyzer_mw);
    put("hydrogen_kg", done.hydrogen_kg);
    put("imbalance_mw", imbalance_mw(step));
    put("shortfall_mw", done.shortfall_mw);
    put("violation", done.violation ? 1 : 0);
    put("profit_eur", money.first_stage() + money.second_stage());
  }

  void record_market(int step) {
    const Balancing& market = real_[step].balancing;
    const double called = called_mw(step);
    const double day_hours = problem_.step_hours * problem_.steps();
    put("day_ahead_price", real_[step].day_ahead_price);
    put("planned_price", problem_.prices.day_ahead[step]);
    put("reserve_up_price", problem_.prices.reserve_up_eur_per_mw / day_hours);
    put("reserve_down_price", problem_.prices.reserve_down_eur_per_mw / day_hours);
    put("activation_price", called > 0 ? market.up_price : called < 0 ? market.down_price : kMissing);
    put("imbalance_surplus_price", market.surplus_price);
    put("imbalance_shortage_price", market.shortage_price);
    put("forecast_mw", gate_.outlook->expected_mw()[step]);
    put("low_bound_mw", problem_.uncertainty ? problem_.uncertainty->available_low_mw[step] : kMissing);
  }

  void add_to_totals(const PlayedStep& step, const Money& money) {
    std::map<std::string, double>& totals = result_.totals;
    totals["profit_eur"] += money.first_stage() + money.second_stage();
    totals["first_stage_eur"] += money.first_stage();
    totals["second_stage_eur"] += money.second_stage();
    totals["day_ahead_eur"] += money.day_ahead;
    totals["reserve_eur"] += money.reserve;
    totals["activation_eur"] += money.activation;
    totals["imbalance_eur"] += money.imbalance;
    totals["hydrogen_eur"] += money.hydrogen;
    totals["start_cost_eur"] += money.start_cost;
    totals["violations"] += step.decision.violation ? 1 : 0;
    totals["activations_managed"] += step.activation != 0 && !step.decision.violation ? 1 : 0;
    totals["activations_not_managed"] += step.activation != 0 && step.decision.violation ? 1 : 0;
  }

  const GateClosure& gate_;
  const DayProblem& problem_;
  const Plan& plan_;
  const std::vector<RealStep>& real_;
  const std::vector<PlayedStep>& played_;
  DayResult result_;
};

}  // namespace

Columns reserve_columns() {
  return {{{"day_ahead_mw"},
           {"reserve_up_mw"},
           {"reserve_down_mw"},
           {"activation"},
           {"available_mw"},
           {"generation_mw"},
           {"battery_mw"},
           {"battery_mwh"},
           {"electrolyzer_state", 0, {"off", "standby", "on"}},
           {"electrolyzer_mw"},
           {"hydrogen_kg"},
           {"imbalance_mw"},
           {"shortfall_mw"},
           {"violation"},
           {"profit_eur", kMoney},
           {"day_ahead_price", kMoney},
           {"planned_price", kMoney},
           {"reserve_up_price", kMoney},
           {"reserve_down_price", kMoney},
           {"activation_price", kMoney},
           {"imbalance_surplus_price", kMoney},
           {"imbalance_shortage_price", kMoney},
           {"forecast_mw"},
           {"low_bound_mw"}},
          {{"profit_eur", kMoney},
           {"first_stage_eur", kMoney},
           {"second_stage_eur", kMoney},
           {"day_ahead_eur", kMoney},
           {"reserve_eur", kMoney},
           {"activation_eur", kMoney},
           {"imbalance_eur", kMoney},
           {"hydrogen_eur", kMoney},
           {"start_cost_eur", kMoney},
           {"violations"},
           {"activations_managed"},
           {"activations_not_managed"},
           {"planned_eur", kMoney},
           {"gap"}}};
}

DayResult settle_day(const GateClosure& gate, const std::vector<RealStep>& real,
                     const std::vector<PlayedStep>& played) {
  return Ledger(gate, real, played).settle();
}

}  // namespace hpp
