#include "backtest/attempt.h"

#include <fmt/core.h>

#include <cmath>

#include "backtest/isolation.h"
#include "support/error_text.h"

namespace hpp {
namespace {

void check(const DayResult& result, int steps) {
  const auto profit = result.totals.find("profit_eur");
  if (profit == result.totals.end() || !std::isfinite(profit->second)) throw Error("the day's profit is not a number");
  for (const auto& [name, values] : result.steps)
    if (values.size() != steps) throw Error(fmt::format("{} has {} values for {} steps", name, values.size(), steps));
}

}  // namespace

Attempt attempt_day(const Study& study, const Task& task, Team& team, const ServiceFactory& services) {
  const NamedPolicy& named = study.source.policies[task.policy];
  DayHeading heading{DayState::finished, study.run, named.name, task.day};
  SolveOptions options = named.options;
  const auto run_on = [&](Team& workers) {
    const DayResult result = named.policy->run_day({study.data, task.day, options, workers});
    check(result, study.source.setup.calendar.steps(task.day).count);
    return to_record(DayRecord{heading, named.policy->fingerprint(study.data, task.day), result});
  };
  const auto run_alone = [&] {
    LocalTeam alone(services);
    return run_on(alone);
  };

  bool crashed = false;
  for (const bool plain : {false, true}) {
    if (plain) options.method = SolveMethod::textbook;
    const std::string lead_in = plain ? heading.reason + "; on the plain path: " : "";
    try {
      return {DayState::finished, heading.reason, task.isolated ? run_isolated(run_alone) : run_on(team), crashed};
    } catch (const KilledError& error) {
      heading.reason = lead_in + error.what();
      break;  // a retry's result would differ from that of a run which nobody disturbed
    } catch (const CrashError& error) {
      heading.reason = lead_in + error.what();
      crashed = true;
    } catch (...) {
      heading.reason = lead_in + current_error_text();
    }
  }
  heading.state = DayState::failed;
  return {DayState::failed, heading.reason, to_record(DayRecord{heading}), crashed};
}

}  // namespace hpp
