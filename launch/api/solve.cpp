#include <algorithm>

#include "api/api.h"
#include "backtest/stored_past.h"
#include "lp/model_file.h"
#include "policies/reserve/day_file.h"
#include "problem/recourse_copy.h"
#include "report/bid_rows.h"
#include "report/solve_report.h"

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

smps::Program read_smps(const SmpsRequest& request, const Logger& log) {
  if (request.options.cvar && request.options.program.scenarios_per_cut > 1)
    throw InputError("--cvar needs each scenario's own cost, so --scenarios-per-cut must be 1");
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
  const LoadedData loaded = load_market_data(source.data, calendar);
  context.log.warn(loaded.warnings);
  const StoredPast stored(source, policy, request.after);
  const HandedPast past(source, request.day, [&](Day before) { return stored.left_before(before); });

  RankTeam team = context.team();
  BidResult result{source.scheme_name, policy.name,
                   policy.runner->bid({loaded.data, request.day, options, team, past})};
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
