#pragma once

#include <optional>
#include <vector>

#include "problem/two_stage.h"
#include "tasks/barrier_tasks.h"

// What a master asks about scenarios. A task is one group of them.
namespace hpp {

inline constexpr const char* kScenarioService = "scenarios";  // takes a ScenarioJob

struct ScenarioJob {
  StochasticProblem problem;
  std::vector<std::vector<int>> groups;  // the scenarios that share a cut

  // A scenario's weight in its group's mean.
  double share_in_group(int group, int scenario) const {
    double sum = 0;
    for (const int member : groups[group]) sum += problem.scenarios[member].probability;
    return sum > 0 ? problem.scenarios[scenario].probability / sum : 1.0 / static_cast<double>(groups[group].size());
  }
};

enum class Recourse {
  relaxed,        // integrality dropped: its cuts are valid
  barrier_duals,  // the same, but from the duals that the barrier method left; its cost is only the cut's value
  barrier_ray,    // those duals without the costs: the cost cut then holds as it stands, and limits the first stage
  rounded,        // no cost and no cuts; each scenario makes choices by rounding the barrier method's solution
  released,       // no cost and no cuts; each scenario forgets the choices in the request's window
  partly_chosen,  // for the barrier method: relaxed, but with the choices made so far
  exact,          // no cuts; each scenario remembers its integer choices
  direction,      // relaxed, with the point as a direction: the cost is the slope far along it, and the cuts are valid
  priced,         // exact, with a first stage of its own that it pays for; the cost includes that, and the cut is valid
  chosen          // with those choices fixed: its costs can be had, but its cuts hold for those choices alone
};

// Asks for the true cost after each of some shifts of the point. The reply is a list of the group's mean costs.
struct Probe {
  std::vector<int> columns;
  std::vector<std::vector<double>> shifts;  // each is added to the first few columns

  std::vector<double> shifted(std::vector<double> point, size_t shift) const {
    for (size_t k = 0; k < shifts[shift].size(); ++k) point[columns[k]] += shifts[shift][k];
    return point;
  }
};

// Fractions between the two stay open. A negative `up_from` takes every upper bound, and needs no solution.
struct Rounding {
  double down_to = 0;
  double up_from = 0;
};

// A run of the integer recourse columns, as shares of their number.
struct Window {
  double from = 0;
  double to = 1;
};

struct ScenarioRequest {
  Recourse recourse = Recourse::relaxed;
  std::vector<double> point;
  std::vector<lp::Column> box;  // the first stage's bounds, within which the cuts must hold
  Rounding rounding;
  Window window;
  std::optional<BarrierRequest> barrier;  // if present, the reply is a BarrierReply
  std::optional<Probe> probe;
  std::vector<std::vector<double>> prices;  // for `priced`: by group and first-stage column, or one list for all
  std::optional<double> time_limit_s;
  // For `exact`: the scenarios share the time, and each then settles for the best recourse that it has found.
  bool settles_in_time = false;
};

struct GroupReply {
  std::optional<double> cost;       // the group's mean; absent if some scenario has no recourse
  std::optional<lp::Row> cost_cut;  // holds when the mean is added to its terms
  std::vector<lp::Row> limits;      // feasibility cuts that the point breaks
  bool choices_changed = false;
  bool unbounded = false;        // some scenario is; there is then no cost
  bool unfinished = false;       // the time ran out, and nothing else in the reply holds
  std::vector<double> purchase;  // for `priced`: the mean first stage
};

template <class Archive>
void serialize(Archive& archive, Probe& probe, unsigned /*version*/) {
  archive& probe.columns& probe.shifts;
}

template <class Archive>
void serialize(Archive& archive, ScenarioJob& job, unsigned /*version*/) {
  archive& job.problem& job.groups;
}

template <class Archive>
void serialize(Archive& archive, ScenarioRequest& request, unsigned /*version*/) {
  archive& request.recourse& request.point& request.box& request.rounding.down_to& request.rounding.up_from& request
      .window.from& request.window.to& request.barrier& request.probe;
  archive& request.prices& request.time_limit_s& request.settles_in_time;
}

template <class Archive>
void serialize(Archive& archive, GroupReply& reply, unsigned /*version*/) {
  archive& reply.cost& reply.cost_cut& reply.limits& reply.choices_changed& reply.unbounded& reply.unfinished& reply
      .purchase;
}

}  // namespace hpp
