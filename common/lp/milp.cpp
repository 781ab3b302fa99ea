#include "lp/milp.h"

#include <fmt/format.h>

#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <CoinTime.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>

#include "lp/coin_arrays.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp::lp {
namespace {

std::vector<std::string> cbc_arguments(const MilpOptions& options) {
  // Preprocessing is off because it returns wrong optima, even for problems of four columns.
  std::vector<std::string> words{"cbc", "-log", "0", "-slog", "0", "-preprocess", "off", "-timeMode", "elapsed"};
  const auto set = [&](const char* name, auto value) { words.insert(words.end(), {name, fmt::to_string(value)}); };
  set("-ratioGap", options.relative_gap);
  set("-allowableGap", options.absolute_gap);
  set("-increment", 1e-9);
  set("-integerTolerance", 1e-8);
  if (!options.heuristics) set("-heuristicsOnOff", "off");
  if (options.time_limit_s) set("-seconds", std::max(*options.time_limit_s, 0.01));
  if (options.node_limit) set("-maxNodes", *options.node_limit);
  words.insert(words.end(), {"-solve", "-quit"});
  return words;
}

void run_cbc(CbcModel& cbc, const MilpOptions& options) {
  CbcSolverUsefulData settings;
  settings.noPrinting_ = true;
  settings.useSignalHandler_ = false;
  CbcMain0(cbc, settings);
  const std::vector<std::string> words = cbc_arguments(options);
  std::vector<const char*> arguments;
  arguments.reserve(words.size());
  for (const std::string& word : words) arguments.push_back(word.c_str());
  CbcMain1(
      static_cast<int>(arguments.size()), arguments.data(), cbc, [](CbcModel*, int) { return 0; }, settings);
}

void take_solution(const Model& model, const double* values, MilpResult& result) {
  result.solution.assign(values, values + model.column_count());
  if (model.violation(result.solution) > tolerance::kForeignSolution) {
    throw SolverError("the solver returned a solution that breaks the model's rows");
  }
  for (int j = 0; j < model.column_count(); ++j) {
    if (model.columns[j].integer) result.solution[j] = std::round(result.solution[j]);
  }
  result.objective = model.cost_at(result.solution);
}

// Solves the linear relaxation with presolve. Gives the final status where that settles the whole problem.
Status relax(ClpSimplex& clp, const MilpOptions& options) {
  ClpSolve settings;
  settings.setSpecialOption(2, 1);  // leave SIGINT alone
  if (options.time_limit_s) clp.setMaximumWallSeconds(std::max(*options.time_limit_s, 0.01));
  clp.initialSolve(settings);
  if (clp.status() == 0) clp.primal();  // with free columns, it can call an unbounded problem solved
  if (clp.status() != 0 && clp.status() != 3) solve_in_two_phases(clp);
  clp.setMaximumWallSeconds(-1);
  if (clp.status() > 3) throw SolverError("Clp could not solve a linear program");
  constexpr Status kByCode[] = {Status::optimal, Status::infeasible, Status::unbounded, Status::limit};
  return kByCode[clp.status()];
}

MilpResult branch(const Model& model, OsiClpSolverInterface& solver, const MilpOptions& options) {
  CbcModel cbc(solver);
  run_cbc(cbc, options);
  MilpResult result;
  if (cbc.isAbandoned()) throw SolverError("Cbc gave up on a mixed-integer program");
  if (cbc.bestSolution() != nullptr) take_solution(model, cbc.bestSolution(), result);
  // Cbc can call a problem infeasible when its clock stopped an LP.
  const bool stopped = cbc.isSecondsLimitReached() || cbc.isNodeLimitReached() ||
                       (options.time_limit_s && cbc.getCurrentSeconds() >= *options.time_limit_s);
  if (!stopped) result.status = result.solution.empty() ? Status::infeasible : Status::optimal;
  if (stopped && !cbc.isSecondsLimitReached() && !cbc.isNodeLimitReached()) return result;
  result.bound = std::min(model.offset + cbc.getBestPossibleObjValue(), result.objective);
  return result;
}

}  // namespace

MilpResult solve_milp(const Model& model, const MilpOptions& options) {
  const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  if (std::ranges::any_of(model.columns, crossed) || std::ranges::any_of(model.rows, crossed)) {
    return {.status = Status::infeasible};
  }
  const double start_s = CoinGetTimeOfDay();
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  ClpSimplex& clp = *solver.getModelPtr();
  clp.setLogLevel(0);
  append_columns(clp, model.columns);
  append_rows(clp, model.rows);
  MilpResult result{.status = relax(clp, options)};
  if (result.status != Status::optimal) return result;
  if (std::ranges::none_of(model.columns, &Column::integer)) {
    take_solution(model, clp.primalColumnSolution(), result);
    result.bound = result.objective;
    return result;
  }
  const double relaxed = model.offset + clp.objectiveValue();
  for (int j = 0; j < model.column_count(); ++j) {
    if (model.columns[j].integer) solver.setInteger(j);
  }
  solver.setWarmStart(nullptr);  // takes over Clp's basis
  MilpOptions rest = options;
  if (rest.time_limit_s) *rest.time_limit_s -= CoinGetTimeOfDay() - start_s;
  result = branch(model, solver, rest);
  result.bound = std::max(result.bound, std::min(relaxed, result.objective));
  return result;
}

}  // namespace hpp::lp
