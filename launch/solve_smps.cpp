#include "solve_smps.h"

#include <fmt/format.h>

#include "lp/model_file.h"
#include "problem/recourse_copy.h"
#include "report/solve_report.h"
#include "settings/formats.h"
#include "shared_options.h"
#include "support/console.h"
#include "support/error.h"

namespace hpp {
namespace {

constexpr int kLeastCheckSize = 30;  // the interval rests on the central limit theorem
constexpr int kUsualCheckSize = 2000;

void refuse_without(const Arguments& arguments, const std::string& option, const std::string& needed) {
  if (arguments.has(option) && !arguments.has(needed)) throw InputError(fmt::format("{} needs {}", option, needed));
}

StudyOptions study_options(const Arguments& arguments) {
  StudyOptions options{.program = {solve_options(arguments).started()}, .information_values = arguments.has("--vss")};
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
    if (options.cvar && options.program.scenarios_per_cut > 1) {
      throw InputError("--cvar needs each scenario's own cost, so --scenarios-per-cut must be 1");
    }
  }
  return options;
}

}  // namespace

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

bool asks_for_smps(const Arguments& arguments) {
  if (smps::is_smps_name(arguments.text("FILE")) || (arguments.has("--tim") && arguments.has("--sto"))) return true;
  for (const Option& option : with_smps_options({})) {
    if (arguments.has(option.name)) {
      throw InputError(fmt::format("{} is for SMPS problems, whose core file ends in .cor", option.name));
    }
  }
  return false;
}

int solve_smps(const Arguments& arguments, const Context& context) {
  const StudyOptions options = study_options(arguments);
  const auto path = [&](const char* name) { return arguments.has(name) ? arguments.text(name) : ""; };
  const smps::Program program = smps::read_program({path("FILE"), path("--tim"), path("--sto")});
  for (const std::string& warning : program.warnings) print_note("warning: " + warning);
  if (arguments.has("--write-mps")) {
    lp::write_mps(extensive_form(problem_of(program, options)), arguments.text("--write-mps"));
    return kExitDone;
  }
  RankTeam team = context.team();
  const ProgramStudy study = run_study(program, options, team);
  for (const std::string& warning : study.warnings) print_note("warning: " + warning);
  const Timing timing = team.take_timing();
  const Value report = study_report(program, options, study, timing, team.size());
  print_result(arguments.has("--json") ? to_json(report) : study_text(report, timing, team.size()));
  return study.solution.summary.status == SolveStatus::limit && study.solution.point.empty() ? kExitFailed : kExitDone;
}

}  // namespace hpp
