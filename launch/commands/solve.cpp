#include "lp/model_file.h"
#include "policies/reserve/day_file.h"
#include "policies/reserve/plan_day.h"
#include "report/solve_report.h"
#include "settings/formats.h"
#include "shared_options.h"
#include "solve_smps.h"
#include "support/console.h"

namespace hpp {
namespace {

std::string as_json(const PlannedDay& planned, const Timing& timing, int ranks) {
  Value report = solve_report(planned.summary, timing, ranks);
  report["plan"] = planned.plan ? to_value(*planned.plan) : Value();
  if (planned.worst_outcome) report["worst_outcome"] = to_value(*planned.worst_outcome);
  return to_json(report);
}

const char* objective_name(const DayProblem& problem) {
  if (problem.uncertainty) return "worst-case profit";
  return problem.weighs_risk() ? "profit with CVaR" : "expected profit";
}

std::string as_text(const DayProblem& problem, const PlannedDay& planned, const Timing& timing, int ranks) {
  std::string text = solve_report_text(planned.summary, timing, ranks, objective_name(problem));
  if (!planned.plan) return text;
  std::vector<std::string> steps;
  for (int step = 1; step <= problem.steps(); ++step) steps.push_back(std::to_string(step));
  return text + '\n' + aligned_table(step_rows("step", steps, to_value(*planned.plan)));
}

int solve(const Arguments& arguments, const Context& context) {
  if (asks_for_smps(arguments)) return solve_smps(arguments, context);
  const SolveOptions options = solve_options(arguments).started();
  const DayProblem problem = load_day_file(arguments.text("FILE"));
  if (arguments.has("--write-mps")) {
    lp::write_mps(extensive_form(problem), arguments.text("--write-mps"));
    return kExitDone;
  }
  RankTeam team = context.team();
  const PlannedDay planned = plan_day(problem, options, team);
  const Timing timing = team.take_timing();
  print_result(arguments.has("--json") ? as_json(planned, timing, team.size())
                                       : as_text(problem, planned, timing, team.size()));
  // Proof that no plan exists is an answer; running out of work or time before the first plan is not.
  return planned.summary.status == SolveStatus::limit && !planned.plan ? kExitFailed : kExitDone;
}

}  // namespace

Command solve_command() {
  return {"solve", "Solve a day file or a two-stage problem in SMPS, with all ranks as one team",
          with_smps_options(with_solver_options(
              {{"FILE", "", "The day file (JSON), or an SMPS core file (.cor)", Option::required},
               {"--json", "", "Print JSON"},
               {"--write-mps", "FILE",
                "Solve nothing; write the extensive form, which minimises cost or negative profit"}})),
          "mpirun -np 4 hppsolve solve day.json --gap 0.001 --json", solve};
}

}  // namespace hpp
