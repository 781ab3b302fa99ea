#include <fmt/format.h>

#include "api/api.h"
#include "library/array_file.h"
#include "library/translation.h"
#include "programs/robust.h"
#include "report/solve_report.h"

namespace hpp::api {
namespace {

// As an SMPS problem, it gets the same sampling, CVaR and values of information.
ArrayResult solve_scenarios(StochasticProblem problem, const ArrayRequest& request, const StudyOptions& options,
                            const Context& context) {
  smps::Program program{.stages = std::move(problem.stages), .stoch_file = request.file};
  program.distribution.blocks.push_back(std::move(problem.scenarios));
  program.first_stage_names.resize(program.stages.first_count());
  SmpsResult result = solve(program, options, context);
  return {std::move(result.study.solution), std::move(result.report)};
}

ArrayResult solve_worst_case(const RobustProblem& problem, const StudyOptions& options, const Context& context) {
  if (options.cvar || options.sampling || options.information_values || options.program.scenarios_per_cut)
    throw InputError("--cvar, --sample, --vss and --scenarios-per-cut are for scenarios; this problem has parameters");
  if (options.program.solve.method != SolveMethod::decomposition)
    throw InputError("--method: a problem with parameters is solved by decomposition alone");
  RankTeam team = context.team();
  ArrayResult result{solve_robust(problem, options.program.solve, team)};
  result.report = solve_report(result.solution.summary, team.take_timing(), team.size());
  result.report["method"] = kRobustAlgorithm;
  return result;
}

}  // namespace

ArrayResult solve(const ArrayRequest& request, const Context& context) {
  StudyOptions options = request.options;
  options.program.solve = options.program.solve.started();
  if (request.log_search) options.program.solve.log = context.solve_log(false);
  const hppsolve::Problem problem = load_array_file(request.file);
  Translation translation(problem);
  ArrayResult result = problem.parameters.empty() ? solve_scenarios(translation.stochastic(), request, options, context)
                                                  : solve_worst_case(translation.robust(), options, context);
  result.report["plan"] = result.solution.point.empty() ? Value() : Value(result.solution.point);
  return result;
}

}  // namespace hpp::api
