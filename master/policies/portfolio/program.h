#pragma once

#include "policies/portfolio/outlook.h"

// The plant's steps under its positions and reserves, as columns and rows. Every plan of the portfolio scheme, every
// scenario and every trade rests on this one model.
namespace hpp::portfolio {

// What the guarantee of a robust policy asks of one step.
struct Guard {
  Directed<lp::Expression> battery_mw;  // the most aFRR that the battery may back
  Directed<lp::Expression> margin_mwh;  // to its least and its highest level, at the step's end
};

// What is paid for a step's deviation from its position.
struct DeviationPrices {
  double surplus = 0;
  double shortage = 0;
};

// A trade is expected at the day-ahead price, less the spread.
DeviationPrices trade_prices(const IntradayRules& rules, double day_ahead_price);
// The same less the aversion; but while the price is positive a surplus keeps some value, so that no wind is spilt.
DeviationPrices imbalance_prices(const ImbalanceRules& rules, double day_ahead_price);

struct StepTerms {
  StepOutcome outcome;
  DeviationPrices deviation;
  lp::Expression position_mw;
  double beyond_grid_mw = 0;  // of a position that a desk states
  ByProduct<lp::Expression> reserve_mw;
  ByProduct<double> most_mw;  // of each reserve; the model has no rows for one that is 0 here
  ByProduct<double> reserve_price;
  std::optional<lp::Expression> electrolyzer_backs;  // a binary that allows it, and keeps the electrolyzer on
  std::optional<Guard> guard;
  Availability availability;
};

// The prices of what is no money. They make the model soft, so that it always has a solution.
struct Steering {
  double shortfall_eur_per_mw_hour = 0;  // on top of the penalty
  double end_eur_per_mwh = 0;            // of missing the end level
  double margin_eur_per_mwh = 0;         // of entering what is kept for calls: a guard's margins, or spare cycles
};

inline constexpr Steering kFirmSteering{kTerminalPenaltyEurPerMwh, kTerminalPenaltyEurPerMwh,
                                        kTerminalPenaltyEurPerMwh};

// Just enough that no trading at these prices would pay for giving any of them up.
Steering mild_steering(const Strategy& strategy, const Plant& plant, std::span<const double> day_ahead_prices,
                       std::span<const Availability> availability);

struct Program {
  const ReserveMarkets& markets;
  DayStart start;  // before the first of the steps
  double step_hours = 1;
  std::vector<StepTerms> steps;
  Steering steering;
  std::vector<Calls<double>> past_calls_mw;  // of the battery, in the day's earlier steps
  // Whether the calls are real ones, and so earn recovery time. Mean calls may not come.
  bool has_real_calls = false;
  bool has_coarse_calls = true;  // calls that net out within a step then still cycle the battery
  // Whether the battery's power alone must cover what it backs. Otherwise it may back more while it charges or
  // discharges the other way, which calls soon make it stop.
  bool backs_within_power = false;
  lp::Expression spare_draw_mwh;  // that the cycle limit should leave
  double most_margin_mwh = 0;     // a bound on that, for one direction, and on the guards' margins
  double most_generation_mw = 0;  // installed
  Contract contract;
};

struct ProgramStep {
  PlantStep assets;           // as they are during the calls
  lp::Expression missing_mw;  // of its reserves
  lp::Expression deviation_mw;
  // The schedule before calls.
  lp::Expression exchange_mw;
  lp::Expression battery_mw;
  lp::Expression load_mw;
  Directed<lp::Expression> electrolyzer_reserve_mw;

  Dispatch schedule_at(std::span<const double> point) const;
};

struct ProgramRows {
  std::vector<ProgramStep> steps;
  lp::Expression penalties_eur;      // for shortfalls and whatever steers; the model's cost does not hold them yet
  std::vector<int> surplus_columns;  // by step; the next column is the shortage
  std::vector<int> periods;          // the step of each of the model's columns, or -1 where its rows must tell

  // The model of these rows. If it is firm, nothing that bears a penalty may happen at all.
  lp::Model held(lp::Model model, bool is_firm) const;
};

// The model's cost gets all energy, hydrogen, wear, the contract and the tariff. Programs that differ only in their
// outcomes, prices and steering give models of one shape.
ProgramRows add_program(const Program& program, lp::Model& model);

}  // namespace hpp::portfolio
