#include "lp/milp.h"

#include <fmt/format.h>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <cmath>
#include <vector>

#include "lp/coin_arrays.h"
#include "lp/model.h"
#include "support/deadline.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp::lp {
namespace {

// Holds Cbc to a deadline. Its own clock is read only between nodes and heuristics, which can lie many seconds apart,
// so this one stops every LP too. Cbc may take a stopped LP for an infeasible one, and so nothing that it says
// afterwards counts: the result is the solution and the bound that it had before.
class CbcClock {
 public:
  // With `needs_solution`, the deadline waits for the first solution.
  CbcClock(const Deadline& deadline, bool needs_solution) : deadline_(deadline), needs_solution_(needs_solution) {}

  // The clock must outlive what it watches. Copies of the LP are watched too.
  void watch(ClpSimplex& clp);
  void watch(CbcModel& cbc);

  bool must_stop() const { return deadline_.passed() && !(needs_solution_ && solution_.empty()); }
  const std::vector<double>& solution() const { return solution_; }
  double bound() const { return bound_; }  // without the objective's constant

 private:
  class LpHandler;
  class TreeHandler;

  Deadline deadline_;
  bool needs_solution_;
  std::vector<double> solution_;
  double bound_ = -kInfinity;
};

class CbcClock::LpHandler : public ClpEventHandler {
 public:
  explicit LpHandler(const CbcClock& clock) : clock_(clock) {}
  ClpEventHandler* clone() const override { return new LpHandler(*this); }

  int event(Event what) override {
    constexpr int kStop = 0, kCarryOn = -1;
    return what == endOfIteration && clock_.must_stop() ? kStop : kCarryOn;
  }

 private:
  const CbcClock& clock_;
};

class CbcClock::TreeHandler : public CbcEventHandler {
 public:
  TreeHandler(CbcClock& clock, int columns) : clock_(clock), columns_(columns) {}
  CbcEventHandler* clone() const override { return new TreeHandler(*this); }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent what) override {
    if (clock_.must_stop()) return what == node ? stop : noAction;
    // Heuristics search smaller models of their own.
    if (model_->parentModel() != nullptr || model_->getNumCols() != columns_) return noAction;
    const bool is_checked = what == node || what == solution || what == heuristicSolution;
    if (is_checked && model_->bestSolution() != nullptr)
      clock_.solution_.assign(model_->bestSolution(), model_->bestSolution() + columns_);
    if (what == node) clock_.bound_ = model_->getBestPossibleObjValue();
    return noAction;
  }

 private:
  CbcClock& clock_;
  int columns_;
};

void CbcClock::watch(ClpSimplex& clp) {
  const LpHandler handler(*this);
  if (deadline_.exists()) clp.passInEventHandler(&handler);
}

void CbcClock::watch(CbcModel& cbc) {
  const TreeHandler handler(*this, cbc.getNumCols());
  if (deadline_.exists()) cbc.passInEventHandler(&handler);
}

std::vector<std::string> cbc_arguments(const MilpOptions& options) {
  // Preprocessing is off because it returns wrong optima, even for problems of four columns.
  std::vector<std::string> words{"cbc", "-log", "0", "-slog", "0", "-preprocess", "off", "-timeMode", "elapsed"};
  const auto set = [&](const char* name, auto value) { words.insert(words.end(), {name, fmt::to_string(value)}); };
  set("-ratioGap", options.relative_gap);
  set("-increment", 1e-9);  // this overwrites the allowable gap, so it goes first
  set("-allowableGap", options.absolute_gap);
  set("-integerTolerance", 1e-8);
  if (!options.heuristics) set("-heuristicsOnOff", "off");
  if (options.deadline.exists() && !options.needs_solution)
    set("-seconds", std::max(*options.deadline.seconds_left(), 0.01));
  if (options.node_limit) set("-maxNodes", *options.node_limit);
  if (options.solution_limit) set("-maxSolutions", *options.solution_limit);
  words.insert(words.end(), {"-solve", "-quit"});
  return words;
}

// When a restarted search stops on the gap, Cbc reports its solution as the bound.
int forbid_restarts(CbcModel* cbc, int stage) {
  constexpr int kBeforeBranching = 3;
  constexpr int kRestartOptions = 512 | 32768;
  if (stage == kBeforeBranching) cbc->setSpecialOptions(cbc->specialOptions() & ~kRestartOptions);
  return 0;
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
  CbcMain1(static_cast<int>(arguments.size()), arguments.data(), cbc, forbid_restarts, settings);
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
Status relax(ClpSimplex& clp, const CbcClock& clock) {
  ClpSolve settings;
  settings.setSpecialOption(2, 1);  // leave SIGINT alone
  clp.initialSolve(settings);
  if (clp.status() == 0) clp.primal();  // with free columns, it can call an unbounded problem solved
  if (clp.status() != 0 && !clock.must_stop()) solve_in_two_phases(clp);
  if (clock.must_stop()) return Status::limit;
  if (clp.status() > 3) throw SolverError("Clp could not solve a linear program");
  constexpr Status kByCode[] = {Status::optimal, Status::infeasible, Status::unbounded, Status::limit};
  return kByCode[clp.status()];
}

MilpResult branch(const Model& model, OsiClpSolverInterface& solver, const MilpOptions& options, CbcClock& clock) {
  CbcModel cbc(solver);
  clock.watch(cbc);
  run_cbc(cbc, options);
  MilpResult result{.nodes = 1 + cbc.getNodeCount()};
  if (clock.must_stop()) {
    if (!clock.solution().empty()) take_solution(model, clock.solution().data(), result);
    result.bound = model.offset + clock.bound();
    return result;
  }
  if (cbc.isAbandoned()) throw SolverError("Cbc gave up on a mixed-integer program");
  if (cbc.bestSolution() != nullptr) take_solution(model, cbc.bestSolution(), result);
  const bool stopped = cbc.isSecondsLimitReached() || cbc.isNodeLimitReached() || cbc.isSolutionLimitReached();
  if (!stopped) result.status = result.solution.empty() ? Status::infeasible : Status::optimal;
  result.bound = model.offset + cbc.getBestPossibleObjValue();
  return result;
}

// A solution may violate each bound a little, so the error of its objective grows with the sum of the costs.
double sum_of_costs(const Model& model) {
  double sum = 1;
  for (const Column& column : model.columns) sum += std::abs(column.cost);
  return sum;
}

}  // namespace

double checked_bound(double bound, double cost, double least_size) {
  if (bound > cost + tolerance::kBoundCrossing * std::max(std::abs(cost), least_size)) {
    throw SolverError(fmt::format("internal error: the bound of {} is above a plan that costs {}", bound, cost));
  }
  return std::min(bound, cost);
}

MilpResult solve_milp(const Model& model, const MilpOptions& options) {
  const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  if (std::ranges::any_of(model.columns, crossed) || std::ranges::any_of(model.rows, crossed)) {
    return {.status = Status::infeasible};
  }
  CbcClock clock(options.deadline, options.needs_solution);
  if (clock.must_stop()) return {};
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  ClpSimplex& clp = *solver.getModelPtr();
  clp.setLogLevel(0);
  append_columns(clp, model.columns);
  append_rows(clp, model.rows);
  clock.watch(clp);
  MilpResult result{.status = relax(clp, clock), .nodes = 1};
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
  result = branch(model, solver, options, clock);
  result.bound = checked_bound(std::max(result.bound, relaxed), result.objective, sum_of_costs(model));
  return result;
}

}  // namespace hpp::lp
