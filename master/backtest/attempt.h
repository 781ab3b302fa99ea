#pragma once

#include <functional>

#include "case/case.h"
#include "journal/records.h"

namespace hpp {

// The inputs of one backtest.
struct Study {
  const Case& source;
  const MarketData& data;
  int run = 0;  // the run's number in its journal
};

// One day of one policy.
struct Task {
  int study = 0;
  int policy = 0;  // an index into the case's policies
  Day day;
  bool isolated = false;  // it may crash, so it runs in a child process, without the team

  auto fields() { return std::tie(study, policy, day.number, isolated); }
};

struct Attempt {
  DayState state = DayState::failed;
  std::string reason;
  std::string record;  // for the journal
  bool crashed = false;

  auto fields() { return std::tie(state, reason, record, crashed); }
};

// Returns the state that the chain's days before `before` handed over. It waits until they have ended.
using LinkSource = std::function<Link(Day before)>;

// Runs the day and, should that fail, again by the textbook method (the "plain path"), unless it is infeasible.
Attempt attempt_day(const Study& study, const Task& task, Team& team, const ServiceFactory& services,
                    const LinkSource& links);

}  // namespace hpp
