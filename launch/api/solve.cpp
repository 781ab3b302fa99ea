#include <fmt/format.h>

#include <algorithm>

#include "api/api.h"
#include "backtest/data_warnings.h"
#include "backtest/stored_past.h"
#include "lp/model_file.h"
#include "policies/reserve/day_file.h"
#include "problem/recourse_copy.h"
#include "report/bid_rows.h"
#include "report/solve_report.h"
#include "series/files/bid_file.h"
#include "series/files/formats/stamp.h"

namespace hpp::api {
namespace {

const NamedPolicy& safest_policy(const Case& source) {
  const auto rank = [](const NamedPolicy& policy) {
    return policy.method == "robust" ? 0 : policy.method == "stochastic" ? 1 : policy.method == "perfect" ? 3 : 2;
  };
  return *std::ranges::min_element(source.policies, {}, rank);
}

std::string objective_name_of(const Case& source, const NamedPolicy& policy, const Bid& planned) {
  if (!planned.objective_name.empty()) return planned.objective_name;
  if (planned.worst_case) return "worst-case profit";
  const Value* cvar = source.settings.at("policy").at(policy.name).find("cvar");
  return cvar && cvar->at("weight").number() > 0 ? "profit with CVaR" : "expected profit";
}

Time time_of(const std::string& text, Day day, const Calendar& calendar) {
  const std::optional<files::StampRange> range = files::parse_stamps(text);
  const std::optional<Day> date =
      range && range->start.date ? range->start.date->day(files::DateOrder::day_first) : day;
  if (!range || range->end || !range->start.seconds || !date)
    throw InputError(fmt::format("--at: should be a time such as 14:30 or 2024-04-08T14:30+02:00, not \"{}\"", text));
  const ClockTime clock = date->midnight() + *range->start.seconds;
  if (range->start.offset) return clock - *range->start.offset;
  const TimeZone::Moments moments = calendar.zone().moments(clock);
  if (moments.count > 1)
    throw InputError(fmt::format("--at: the clock shows {} twice on that day; give the date and the offset too", text));
  return moments.first;
}

Desk desk_of(const BidRequest& request, const std::string& policy, const Calendar& calendar) {
  Desk desk{.gate = request.gate, .readings = request.readings};
  if (!request.at.empty()) {
    if (!desk.gate) desk.gate = MarketKind::intraday;
    if (desk.gate != MarketKind::intraday) throw InputError("--at: only the gate intraday comes more than once");
    desk.at = time_of(request.at, request.day, calendar);
  }
  if (desk.gate == MarketKind::intraday && !desk.at)
    throw InputError("--gate intraday: needs --at, the time of the trade");
  if (request.awarded.empty()) return desk;
  if (!desk.gate) throw InputError("--awarded: needs --gate, the gate to bid at");
  desk.awards.emplace(request.awarded, files::read_bid_file(request.awarded), policy, calendar.span(request.day));
  return desk;
}

smps::Program read_smps(const SmpsRequest& request, const Logger& log) {
  smps::Program program = smps::read_program(request.files);
  log.warn(program.warnings);
  return program;
}

}  // namespace

BidResult bid(const BidRequest& request, const Context& context) {
  const Case source = load_case(request.source.path, request.source.overrides);
  const NamedPolicy& policy = request.policy ? source.policy(*request.policy) : safest_policy(source);
  SolveOptions options = policy.options.started();  // reading the data counts towards a time limit
  if (request.log_search) options.log = context.solve_log(true);
  const Calendar& calendar = source.setup.calendar;
  const Desk desk = desk_of(request, policy.name, calendar);
  const LoadedData loaded = load_market_data(source.data, calendar);
  context.log.warn(loaded.warnings);
  const StoredPast stored(source, policy, request.after);
  const HandedPast past(source, request.day, [&](Day before) { return stored.left_before(before); });

  RankTeam team = context.team();
  BidResult result{source.scheme_name, policy.name,
                   policy.runner->bid({loaded.data, request.day, options, team, past, desk})};
  context.log.warn(warnings_on_used_data(source, loaded, {policy.name}, {request.day}));
  context.log.warn(result.bid.warnings);
  result.timing = team.take_timing();
  result.bid.objective_name = objective_name_of(source, policy, result.bid);
  if (source.plans_on_past(policy)) result.bid.assumptions.push_back(stored.description(request.day));
  if (loaded.synthetic) result.bid.assumptions.emplace_back("The data are synthetic.");
  const Steps steps = calendar.steps(request.day);
  for (int step = 0; step < steps.count; ++step) result.times.push_back(calendar.iso_text(steps[step].start));
  if (!result.bid.priced) return result;
  result.priced_rows.push_back(bid_headings());
  for (const PricedBid& one : *result.bid.priced) result.priced_rows.push_back(bid_cells(one, calendar));
  return result;
}

DayFileResult solve(const DayFileRequest& request, const Context& context) {
  SolveOptions options = request.options.started();
  if (request.log_search) options.log = context.solve_log(true);
  DayProblem problem = load_day_file(request.file);
  RankTeam team = context.team();
  PlannedDay planned = plan_day(problem, options, team);
  return {std::move(problem), std::move(planned), team.take_timing()};
}

SmpsResult solve(const SmpsRequest& request, const Context& context) {
  StudyOptions options = request.options;
  options.program.solve = options.program.solve.started();
  const smps::Program program = read_smps(request, context.log);
  if (request.log_search) options.program.solve.log = context.solve_log(program.maximise);
  return solve(program, options, context);
}

SmpsResult solve(const smps::Program& program, const StudyOptions& options, const Context& context) {
  RankTeam team = context.team();
  const ProgramStudy study = run_study(program, options, team);
  context.log.warn(study.warnings);
  const Timing timing = team.take_timing();
  return {study, study_report(program, options, study, timing, team.size()), timing};
}

void write_mps(const DayFileRequest& request, const std::filesystem::path& file) {
  lp::write_mps(extensive_form(load_day_file(request.file)), file);
}

void write_mps(const SmpsRequest& request, const std::filesystem::path& file, const Logger& log) {
  lp::write_mps(extensive_form(problem_of(read_smps(request, log), request.options)), file);
}

}  // namespace hpp::api
