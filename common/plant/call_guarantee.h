#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/model.h"
#include "plant/plant.h"
#include "plant/reserves.h"

// The battery levels from which every sequence of calls within a budget can be delivered.
//
// Against calls upward, the best that a dispatcher can do is to buy at full power from its next trade on. So the level
// that it schedules for the end of a step must lie above the least level by a margin: the most, over all later steps,
// of the calls up to there that its trade could not yet know, less what it can buy back by then. Calls downward mirror
// this. A plan is safe if and only if the two margins always leave a band between them, and the day starts within it.
namespace hpp {

// A step's numbers for one direction, as energy in the cells.
template <class Number>
struct Exposure {
  Number call_mwh{};      // of a full call
  Number recovery_mwh{};  // that the schedule can move against the calls, while it keeps its headroom

  auto fields() { return std::tie(call_mwh, recovery_mwh); }
};

// The calls that need the widest margin.
struct CallSequence {
  double margin_mwh = 0;
  std::vector<lp::Term> shares;  // a step, and the share of a full call in it
  int end = 0;                   // recovery counts up to this step
};

// The margin for the level before the step `boundary`. The budget is in steps of full calls. Without a lead there are
// no trades, and the margin covers all calls from the first step on.
CallSequence worst_calls(std::span<const Exposure<double>> steps, int boundary, double budget_steps,
                         std::optional<int> lead_steps);

// The most by which a call moves the level. A call downward does so where it cuts a discharge.
inline double call_mwh_per_mw(const Battery& battery, double step_hours) {
  return step_hours / battery.discharge_efficiency;
}

// The guarantee for one direction, over the columns of a plan.
struct CallGuarantee {
  double budget_steps = 0;
  std::optional<int> lead_steps;
  std::vector<Exposure<lp::Expression>> steps;
  std::vector<lp::Expression> margins_mwh;  // that the plan keeps before each step, and after the last
  std::optional<lp::Expression> total_mwh;  // that it sets aside for the whole day's calls, under a cycle limit

  // A row for each worst sequence of calls that the point does not cover.
  std::vector<lp::Row> violated_rows(std::span<const double> point) const;
  auto fields() { return std::tie(budget_steps, lead_steps, steps, margins_mwh, total_mwh); }
};

}  // namespace hpp
