#include <fmt/format.h>

#include "commands/command.h"
#include "policies/reserve/day_file.h"
#include "report/solve_report.h"
#include "settings/formats.h"
#include "support/console.h"

namespace hpp {
namespace {

constexpr int kLeastCheckSize = 30;  // the interval rests on the central limit theorem
constexpr int kUsualCheckSize = 2000;

void refuse_without(const Arguments& arguments, const std::string& option, const std::string& needed) {
  if (arguments.has(option) && !arguments.has(needed)) throw InputError(fmt::format("{} needs {}", option, needed));
}

StudyOptions study_options(const Arguments& arguments) {
  StudyOptions options{.program = {solve_options(arguments)}, .information_values = arguments.has("--vss")};
  refuse_without(arguments, "--seed", "--sample");
  refuse_without(arguments, "--check-sample", "--sample");
  refuse_without(arguments, "--cvar-weight", "--cvar");
  if (arguments.has("--sample")) {
    const int size = arguments.setting("--sample").integer(1, kMaxScenarios);
    options.sampling = Sampling{size,
                                arguments.setting("--check-sample")
                                    .otherwise(std::max(size, kUsualCheckSize))
                                    .integer(kLeastCheckSize, kMaxScenarios),
                                static_cast<std::uint64_t>(arguments.setting("--seed").otherwise(1).integer(
                                    0, std::numeric_limits<int>::max()))};
  }
  if (arguments.has("--cvar")) {
    options.cvar = Cvar{arguments.setting("--cvar").number({0, 0.9999}),
                        arguments.setting("--cvar-weight").otherwise(1).number(kShare)};
  }
  if (arguments.has("--scenarios-per-cut")) {
    options.program.scenarios_per_cut = arguments.setting("--scenarios-per-cut").integer(1, kMaxScenarios);
  }
  if (options.cvar && options.program.scenarios_per_cut > 1)
    throw InputError("--cvar needs each scenario's own cost, so --scenarios-per-cut must be 1");
  return options;
}

std::vector<Option> with_smps_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"--tim", "FILE", "SMPS: the time file, if it is not named like the core file"},
              {"--sto", "FILE", "SMPS: the stoch file, likewise"},
              {"--sample", "N", "SMPS: solve N drawn scenarios, and value the plan on fresh draws"},
              {"--seed", "S", "SMPS: the seed of the draws (default 1)"},
              {"--check-sample", "M", "SMPS: the number of fresh draws (default N, and at least 2000)"},
              {"--scenarios-per-cut", "K", "SMPS: let K scenarios share each cut"},
              {"--cvar", "LEVEL", "SMPS: optimise the mean of the worst 1 - LEVEL share of scenarios"},
              {"--cvar-weight", "W", "SMPS: weigh that by W (default 1), and the expectation by 1 - W"},
              {"--vss", "", "SMPS: report the values of the stochastic solution and of perfect information"}});
  return own;
}

// Throws InputError if the file is not SMPS but one of those options is given.
bool asks_for_smps(const Arguments& arguments) {
  if (smps::is_smps_name(arguments.text("FILE")) || (arguments.has("--tim") && arguments.has("--sto"))) return true;
  for (const Option& option : with_smps_options({})) {
    if (arguments.has(option.name)) {
      throw InputError(fmt::format("{} is for SMPS problems, whose core file ends in .cor", option.name));
    }
  }
  return false;
}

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

// Proof that no plan exists is an answer; running out of work or time before the first plan is not.
int exit_status(const SolveSummary& summary, bool has_plan) {
  return summary.status == SolveStatus::limit && !has_plan ? kExitFailed : kExitDone;
}

int solve_smps(const Arguments& arguments, const api::Context& context) {
  const api::SmpsRequest request{
      {arguments.text("FILE"), arguments.text_or_empty("--tim"), arguments.text_or_empty("--sto")},
      study_options(arguments),
      arguments.has("--log")};
  if (arguments.has("--write-mps")) {
    api::write_mps(request, arguments.text("--write-mps"), context.log);
    return kExitDone;
  }
  const auto [study, figures, timing] = api::solve(request, context);
  print_result(arguments.has("--json") ? to_json(figures) : study_text(figures, timing, context.network.size()));
  return exit_status(study.solution.summary, !study.solution.point.empty());
}

int solve_arrays(const Arguments& arguments, const api::Context& context) {
  for (const char* option : {"--tim", "--sto", "--write-mps"})
    if (arguments.has(option)) throw InputError(fmt::format("{} does not go with --arrays", option));
  const auto [solution, figures] =
      api::solve(api::ArrayRequest{arguments.text("FILE"), study_options(arguments), arguments.has("--log")}, context);
  print_result(to_json(figures));
  return exit_status(solution.summary, !solution.point.empty());
}

int solve(const Arguments& arguments, const api::Context& context) {
  if (arguments.has("--arrays")) return solve_arrays(arguments, context);
  if (asks_for_smps(arguments)) return solve_smps(arguments, context);
  const api::DayFileRequest request{arguments.text("FILE"), solve_options(arguments), arguments.has("--log")};
  if (arguments.has("--write-mps")) {
    api::write_mps(request, arguments.text("--write-mps"));
    return kExitDone;
  }
  const auto [problem, planned, timing] = api::solve(request, context);
  const int ranks = context.network.size();
  print_result(arguments.has("--json") ? as_json(planned, timing, ranks) : as_text(problem, planned, timing, ranks));
  return exit_status(planned.summary, planned.plan.has_value());
}

}  // namespace

Command solve_command() {
  return {"solve", "Solve a day file or a two-stage problem in SMPS, with all ranks as one team",
          with_smps_options(with_solver_options(
              {{"FILE", "", "The day file (JSON), or an SMPS core file (.cor)", Option::required},
               {"--json", "", "Print JSON"},
               {"--arrays", "", "FILE is a stochastic or robust problem as arrays in JSON; prints JSON"},
               kLogOption,
               {"--write-mps", "FILE",
                "Solve nothing; write the extensive form, which minimises cost or negative profit"}})),
          "mpirun -np 4 hppsolve solve day.json --gap 0.001 --json", solve};
}

}  // namespace hpp
