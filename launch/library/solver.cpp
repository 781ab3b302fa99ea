#include <utility>

#include "library/translation.h"
#include "messaging/archive.h"
#include "messaging/rank_team.h"
#include "programs/robust.h"
#include "programs/stochastic.h"
#include "services.h"
#include "support/error.h"

namespace hppsolve {
namespace {

// What rank 0 tells the others.
struct Ending {
  Result result;
  std::optional<std::string> error;
  auto fields() { return std::tie(result.status, result.objective, result.bound, result.method, result.plan, error); }
};

void check(const Problem& problem, const Options& options) {
  const auto require = [](bool holds, const char* cause) {
    if (!holds) throw hpp::InputError(std::string("options: ") + cause);
  };
  require(options.gap >= 0 && options.gap <= 1, "gap must be from 0 to 1");
  require(options.effort > 0 && options.time_limit_s.value_or(1) > 0, "effort and time_limit_s must be above 0");
  require(options.scenarios_per_cut.value_or(1) > 0, "scenarios_per_cut must be above 0");
  require(options.cvar_weight >= 0 && options.cvar_weight <= 1, "cvar_weight must be from 0 to 1");
  require(options.cvar_level > 0 && options.cvar_level < 1, "cvar_level must be between 0 and 1");
  const bool robust = !problem.parameters.empty();
  require(!robust || (options.cvar_weight == 0 && options.cvar_level == Options().cvar_level),
          "cvar_weight and cvar_level are for scenarios, and this problem has parameters");
  require(!robust || !options.scenarios_per_cut, "scenarios_per_cut is for scenarios, and this problem has parameters");
  require(options.cvar_weight == 0 || options.scenarios_per_cut.value_or(1) == 1,
          "CVaR needs each scenario's own cost, so scenarios_per_cut must be 1");
}

Result lead(const Problem& problem, const Options& options, hpp::Team& team) {
  check(problem, options);
  const hpp::SolveOptions solve{hpp::SolveMethod::decomposition, options.gap, options.effort, options.time_limit_s};
  hpp::Translation translation(problem);
  hpp::Solution solution;
  std::string method = hpp::kRobustAlgorithm;
  if (problem.parameters.empty()) {
    hpp::StochasticProblem stochastic = translation.stochastic();
    if (options.cvar_weight > 0) stochastic.cvar = hpp::Cvar{options.cvar_level, options.cvar_weight};
    method = to_string(algorithm_for(stochastic, solve.method));
    solution = solve_stochastic(stochastic, {solve, options.scenarios_per_cut}, team);
  } else {
    solution = solve_robust(translation.robust(), solve, team);
  }
  const hpp::SolveSummary& summary = solution.summary;
  return {static_cast<Status>(summary.status), summary.objective, summary.bound, method,
          translation.plan_of(solution.point)};
}

}  // namespace

int Problem::add_column(const Column& column) {
  columns.push_back(column);
  return static_cast<int>(columns.size()) - 1;
}

int Problem::add_row(Row row) {
  rows.push_back(std::move(row));
  return static_cast<int>(rows.size()) - 1;
}

struct Solver::Ranks {
  hpp::Network network;
};

Solver::Solver() : ranks_(std::make_unique<Ranks>()) {}

Solver::~Solver() = default;

int Solver::rank() const { return ranks_->network.rank(); }

int Solver::ranks() const { return ranks_->network.size(); }

Result Solver::solve(const Problem& problem, const Options& options) {
  hpp::Network& network = ranks_->network;
  Ending ending;
  if (rank() != 0) {
    serve(network, hpp::make_service, [&](const hpp::Bytes& bytes) { ending = hpp::unpack<Ending>(bytes); });
  } else {
    try {
      hpp::RankTeam team(network, ranks(), hpp::make_service);
      ending.result = lead(problem, options, team);
    } catch (...) {
      ending.error = hpp::current_error_text();
    }
    for (int other = 1; other < ranks(); ++other) send_job(network, {other}, hpp::pack(ending));
    dismiss_all(network);
  }
  if (ending.error) throw std::runtime_error(*ending.error);
  return ending.result;
}

}  // namespace hppsolve
