#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "support/deadline.h"

namespace hpp {

enum class SolveMethod { decomposition, textbook, extensive };

// Where a search writes its progress table. Without a writer it is silent.
struct SolveLog {
  std::function<void(std::string_view line)> write;
  double shown_per_cost = 1;  // -1 shows the engine's costs as profits
};

struct SolveOptions {
  SolveMethod method = SolveMethod::decomposition;
  double gap = 0.01;
  double effort = 1;                   // scales the limits on nodes and cuts, which make a run repeat exactly
  std::optional<double> time_limit_s;  // wall clock; a run that meets it does not repeat exactly
  std::optional<Deadline> running;     // the time limit, once its clock has started
  bool cbc_heuristics = true;          // they find plans early, but have aborted the process
  SolveLog log;
  std::optional<double> accepted_gap;  // wider than `gap`; a result within it is optimal too

  Deadline deadline() const { return running.value_or(Deadline(time_limit_s)); }
  // The same options with their clock running, so that all the solves of one plan share the limit.
  SolveOptions started() const { return until(deadline()); }
  SolveOptions until(const Deadline& end) const {
    SolveOptions copy = *this;
    copy.time_limit_s = end.seconds_left();
    copy.running = end;
    return copy;
  }
  SolveOptions silent() const {
    SolveOptions copy = *this;
    copy.log = {};
    return copy;
  }
  // The search aims at a tighter gap, and its result is judged by the present one.
  SolveOptions aiming_at(double tighter) const {
    SolveOptions copy = *this;
    copy.gap = tighter;
    copy.accepted_gap = gap;
    return copy;
  }
};

enum class SolveStatus {
  optimal,  // within the gap
  limit,    // stopped by work or time, with the best plan found, if any
  infeasible,
  unbounded
};

enum class StopReason {
  gap,
  work_limit,
  time_limit,
  stalled,    // more nodes would hardly change the plan or the bound
  exhausted,  // no node is left, but the cuts could not close the gap at some leaves
  infeasible,
  unbounded
};

// The work behind a result. Without a time limit it is the same on any number of ranks.
struct SolveStatistics {
  int nodes = 0;
  int rounds = 0;  // solves of the master problem
  std::map<std::string, int> cuts_by_family;
  std::map<std::string, int> plans_by_heuristic;  // new incumbents
  std::optional<StopReason> limit;                // that ended the last search

  int cuts() const {
    int total = 0;
    for (const auto& [family, count] : cuts_by_family) total += count;
    return total;
  }

  SolveStatistics& operator+=(const SolveStatistics& later) {
    nodes += later.nodes;
    rounds += later.rounds;
    for (const auto& [family, count] : later.cuts_by_family) cuts_by_family[family] += count;
    for (const auto& [heuristic, count] : later.plans_by_heuristic) plans_by_heuristic[heuristic] += count;
    if (later.limit) limit = later.limit;
    return *this;
  }
};

// What a solve promises, in the problem's own sense.
struct SolveSummary {
  SolveStatus status = SolveStatus::limit;
  std::optional<double> objective;  // the returned plan's true value; absent when there is no plan
  std::optional<double> bound;      // proved
  std::optional<double> gap;        // |bound - objective| / max(|bound|, the problem's gap denominator)
  SolveStatistics statistics;
};

}  // namespace hpp
