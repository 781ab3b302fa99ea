#include "backtest/attempt.h"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <cmath>

#include "backtest/isolation.h"
#include "case/handover.h"
#include "settings/formats.h"
#include "support/error.h"

namespace hpp {
namespace {

void check(const DayResult& result, int steps) {
  const auto profit = result.totals.find("profit_eur");
  if (profit == result.totals.end() || !std::isfinite(profit->second)) throw Error("the day's profit is not a number");
  for (const auto& [name, values] : result.steps)
    if (values.size() != steps) throw Error(fmt::format("{} has {} values for {} steps", name, values.size(), steps));
}

// Some of the textbook's MILPs have no limit on work, and one such day could hold up a whole year.
SolveOptions for_plain_path(SolveOptions options) {
  constexpr double kSecondsAtUnitEffort = 120;
  options.method = SolveMethod::textbook;
  options.time_limit_s = options.time_limit_s.value_or(kSecondsAtUnitEffort * options.effort);
  return options;
}

// Caches links, so that rank 0 is asked once for each.
class KnownLinks {
 public:
  // Without a source, the day stands alone.
  explicit KnownLinks(LinkSource source) : source_(std::move(source)) {}

  const Link& before(Day day) {
    if (!links_.contains(day)) links_[day] = source_ ? source_(day) : Link();
    return links_.at(day);
  }

 private:
  LinkSource source_;
  std::map<Day, Link> links_;
};

void join_chain(DayRecord& record, const Link& before, const Handover& left) {
  record.handover = to_value(left);
  record.heading.follows = before.mark;
  const std::string text = before.mark + to_string(record.heading.day) + to_json_line(record.handover);
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693> crc;
  crc.process_bytes(text.data(), text.size());
  record.heading.mark = fmt::format("{:016x}", crc.checksum());
}

}  // namespace

Attempt attempt_day(const Study& study, const Task& task, Team& team, const ServiceFactory& services,
                    const LinkSource& links) {
  const NamedPolicy& named = study.source.policies[task.policy];
  DayHeading heading{DayState::finished, study.run, named.name, task.day};
  SolveOptions options = named.options;
  const bool chained = study.source.chains_days(named);
  KnownLinks known(chained ? links : nullptr);
  const HandedPast past(study.source, task.day, [&](Day day) { return read_handover(known.before(day).handover); });
  // A child process cannot ask rank 0, so its links are fetched beforehand.
  if (task.isolated) {
    known.before(task.day - 1);
    known.before(task.day);
  }
  const auto run_on = [&](Team& workers) {
    DayResult result = named.runner->run_day({study.data, task.day, options, workers, past});
    check(result, study.source.setup.calendar.steps(task.day).count);
    past.add_totals(result);
    DayRecord record{heading, named.runner->fingerprint(study.data, task.day), std::move(result)};
    if (chained) join_chain(record, known.before(task.day), past.hand_on(record.result));
    return to_record(record);
  };
  const auto run_alone = [&] {
    LocalTeam alone(services);
    return run_on(alone);
  };

  bool crashed = false;
  for (const bool plain : {false, true}) {
    if (plain) options = for_plain_path(options);
    const std::string lead_in = plain ? heading.reason + "; on the plain path: " : "";
    try {
      return {DayState::finished, heading.reason, task.isolated ? run_isolated(run_alone) : run_on(team), crashed};
    } catch (const KilledError& error) {
      heading.reason = lead_in + error.what();
      break;  // a retry's result would differ from that of a run which nobody disturbed
    } catch (const InfeasibleError& error) {
      heading.reason = lead_in + error.what();
      break;
    } catch (const CrashError& error) {
      heading.reason = lead_in + error.what();
      crashed = true;
    } catch (...) {
      heading.reason = lead_in + current_error_text();
    }
  }
  known.before(task.day);  // a chain's days end in order
  heading.state = DayState::failed;
  return {DayState::failed, heading.reason, to_record(DayRecord{heading}), crashed};
}

}  // namespace hpp
