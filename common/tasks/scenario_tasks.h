#pragma once

#include <optional>
#include <vector>

#include "barrier/barrier_method.h"
#include "messaging/service.h"
#include "problem/two_stage.h"

// What a master asks about scenarios. A task is one group of them. Each scenario remembers values for its integer
// recourse: those of its last exact solve, or of the last rounding.
namespace hpp {

struct ScenarioJob {
  StochasticProblem problem;
  std::vector<std::vector<int>> groups;  // the scenarios that share a cut
  // With this, a plan's value is that of the best recourse found in about so many nodes: it can be reached, but no cut
  // may rest on it. Each search starts from a basis of the last, and no free binary may get a cost in a scenario.
  std::optional<int> value_nodes;

  // A scenario's weight in its group's mean.
  double share_in_group(int group, int scenario) const {
    double sum = 0;
    for (const int member : groups[group]) sum += problem.scenarios[member].probability;
    return sum > 0 ? problem.scenarios[scenario].probability / sum : 1.0 / static_cast<double>(groups[group].size());
  }
  auto fields() { return std::tie(problem, groups, value_nodes); }
};

enum class IntegerRecourse {
  relaxed,       // the cuts are valid
  partly_fixed,  // in a dive: fixed where a value is remembered, and relaxed elsewhere
  fixed          // at the remembered values: the cost can be reached, but the cuts hold for those values alone
};

struct GroupReply {
  std::optional<double> cost;  // the group's mean; absent if some scenario has no recourse
  // `terms >= lower` over the first stage. It is valid once the group's cost column is added to its terms.
  std::optional<lp::Row> optimality_cut;
  std::vector<lp::Row> feasibility_cuts;  // that the point violates
  bool integers_changed = false;          // some scenario remembers other values than before
  bool unbounded = false;                 // some scenario is; there is then no cost
  bool unfinished = false;                // the time ran out, and nothing else in the reply holds
  std::vector<double> purchase;           // for a PricedRequest: the mean first stage
  auto fields() {
    return std::tie(cost, optimality_cut, feasibility_cuts, integers_changed, unbounded, unfinished, purchase);
  }
};

// Benders cuts from the recourse LPs at a point.
struct CutRequest {
  using Reply = GroupReply;
  IntegerRecourse integers = IntegerRecourse::relaxed;
  std::vector<double> point;
  std::vector<lp::Column> bounds;  // of the node, within which the cuts must hold; empty for the same as before
  std::optional<double> time_limit_s;
  auto fields() { return std::tie(integers, point, bounds, time_limit_s); }
};

// Valid cuts from far along a direction of the first stage. The reply's cost is the slope there.
struct RecessionRequest {
  using Reply = GroupReply;
  std::vector<double> direction;
  std::optional<double> time_limit_s;
  auto fields() { return std::tie(direction, time_limit_s); }
};

// The cut of the duals that the barrier method left. The reply's cost is only the cut's value at the point.
struct BarrierCutRequest {
  using Reply = GroupReply;
  std::vector<double> point;
  bool as_ray = false;  // leaves out the costs, so that the optimality cut is a feasibility cut as it stands
  std::optional<double> time_limit_s;
  auto fields() { return std::tie(point, as_ray, time_limit_s); }
};

// The true cost of a plan, without cuts.
struct ValueRequest {
  using Reply = GroupReply;
  std::vector<double> point;
  bool settles_in_time = false;  // the scenarios share the time, and each settles for the best recourse it has found
  std::optional<double> time_limit_s;
  auto fields() { return std::tie(point, settles_in_time, time_limit_s); }
};

// Each scenario's MILP with a first stage of its own, which it pays for. The cost includes that, and the cut is valid.
struct PricedRequest {
  using Reply = GroupReply;
  std::vector<std::vector<double>> prices;  // by group and first-stage column, or one list for all groups
  std::optional<double> time_limit_s;
  auto fields() { return std::tie(prices, time_limit_s); }
};

// The group's true mean cost after each of some shifts of the point.
struct ProbeRequest {
  using Reply = std::vector<double>;
  std::vector<double> point;
  std::vector<int> columns;
  std::vector<std::vector<double>> shifts;  // each is added to the first few of those columns
  std::optional<double> time_limit_s;

  std::vector<double> shifted(size_t shift) const {
    std::vector<double> moved = point;
    for (size_t k = 0; k < shifts[shift].size(); ++k) moved[columns[k]] += shifts[shift][k];
    return moved;
  }
  auto fields() { return std::tie(point, columns, shifts, time_limit_s); }
};

// Loads the barrier method within a node's bounds, and takes its first phase. BarrierStep requests follow.
struct BarrierStart {
  using Reply = BarrierStep::Reply;
  static constexpr bool kTasksMayMove = true;

  IntegerRecourse integers = IntegerRecourse::relaxed;
  std::vector<lp::Column> bounds;
  BarrierStep step;
  std::vector<lp::Row> lazy_rows;  // that have been found so far

  auto fields() { return std::tie(integers, bounds, step, lazy_rows); }
};

// The rows of the first stage that a point violates, among those that are too many to list.
struct LazyRowsRequest {
  using Reply = std::vector<lp::Row>;
  static constexpr bool kIsStateless = true;

  std::vector<double> point;

  auto fields() { return std::tie(point); }
};

// What one window's problem pays for the columns that it shares with others, on top of the costs of its own columns.
// The windows' costs add up to no more than the whole problem's.
struct WindowPrices {
  std::vector<int> scenarios;  // three lists of one length
  std::vector<int> columns;
  std::vector<double> prices;
  double constant = 0;

  auto fields() { return std::tie(scenarios, columns, prices, constant); }
};

// The group's prices for each window, from the duals that the barrier method left.
struct WindowPricesRequest {
  using Reply = std::vector<WindowPrices>;

  auto fields() { return std::tie(); }
};

struct WindowNode {
  int window = 0;
  std::vector<ColumnRange> decisions;
  double cutoff = lp::kInfinity;  // a higher bound is of no more use

  auto fields() { return std::tie(window, decisions, cutoff); }
};

// Solves the LPs of some windows over all scenarios. A task is one of the nodes, and the reply's bound is proved.
struct WindowRequest {
  using Reply = BarrierResult;
  static constexpr bool kIsStateless = true;

  std::vector<WindowNode> nodes;
  std::vector<WindowPrices> prices;  // by window
  std::vector<lp::Column> bounds;    // before the nodes' decisions
  double cost_error = 0;
  BarrierSettings settings;
  std::optional<double> time_limit_s;

  auto fields() { return std::tie(nodes, prices, bounds, cost_error, settings, time_limit_s); }
};

// A command: remember the barrier method's integer recourse, rounded. Fractions between the two limits stay open.
struct RoundIntegers {
  using Reply = bool;  // whether any value changed
  double down_to = 0;
  double up_from = 0;
  bool to_upper_bounds = false;  // takes every upper bound instead, and needs no solution
  auto fields() { return std::tie(down_to, up_from, to_upper_bounds); }
};

// A command: forget a run of the integer recourse, given as shares of the number of its columns.
struct ReleaseIntegers {
  using Reply = bool;  // whether any value was forgotten
  double from = 0;
  double to = 1;
  auto fields() { return std::tie(from, to); }
};

// A command: until it is next changed, the remembered recourse may be left at a price, where the service has one.
struct SoftenIntegers {
  using Reply = bool;  // whether it has one
  auto fields() { return std::tie(); }
};

template <class Job>
using ScenarioServiceOf = Service<Job, CutRequest, RecessionRequest, BarrierCutRequest, ValueRequest, PricedRequest,
                                  ProbeRequest, BarrierStart, BarrierStep, WindowPricesRequest, WindowRequest,
                                  RoundIntegers, ReleaseIntegers, SoftenIntegers, LazyRowsRequest>;
using ScenarioHandle = ScenarioServiceOf<ScenarioJob>::Handle;

inline constexpr ScenarioServiceOf<ScenarioJob> kScenarioService{"scenarios"};

}  // namespace hpp
