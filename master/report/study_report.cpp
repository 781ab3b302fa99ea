
#include <fmt/format.h>

#include <cmath>

#include "report/solve_report.h"

namespace hpp {
namespace {

double in_sense(double cost, bool maximise) { return maximise ? 0.0 - cost : cost + 0.0; }

std::optional<double> in_sense(std::optional<double> cost, bool maximise) {
  return cost ? std::optional(in_sense(*cost, maximise)) : cost;
}

void add_information(const InformationValues& values, double cost, bool maximise, Value& report) {
  report["mean_plan_objective"] = in_sense(values.mean_plan_cost, maximise);
  report["vss"] = values.mean_plan_cost ? Value(*values.mean_plan_cost - cost) : Value();
  report["foresight_objective"] = in_sense(values.foresight_cost, maximise);
  report["evpi"] = cost - values.foresight_cost;
}

Value sample_report(const smps::Program& program, const Sampling& sampling, const std::optional<Estimate>& estimate) {
  Value sample =
      Value::Table{{"size", sampling.size}, {"seed", sampling.seed}, {"of", program.distribution.scenario_count()}};
  if (!estimate) return sample;
  const std::optional<double> value = in_sense(estimate->cost, program.maximise);
  sample["check_size"] = estimate->draws;
  sample["without_recourse"] = estimate->without_recourse;
  sample["estimate"] = value;
  sample["confidence"] = 0.95;
  sample["interval"] = value ? Value(Value::List{*value - estimate->margin, *value + estimate->margin}) : Value();
  return sample;
}

std::string figure(const Value& number) {
  if (!number.is_number()) return "none";
  return std::isfinite(number.number()) ? fmt::format("{:.10g}", number.number()) : "infinite";
}

std::string estimate_text(const Value& sample) {
  const Value& interval = sample.at("interval");
  if (interval.is_null()) {
    return fmt::format("none: the plan has no recourse in {} of {} fresh draws", figure(sample.at("without_recourse")),
                       figure(sample.at("check_size")));
  }
  return fmt::format("{}, with 95 % confidence from {} to {} ({} fresh draws)", figure(sample.at("estimate")),
                     figure(interval.list()[0]), figure(interval.list()[1]), figure(sample.at("check_size")));
}

std::string plan_text(const Value& plan) {
  std::vector<Row> rows{{"column", "value"}};
  for (const auto& [name, value] : plan.table()) {
    if (value.number() != 0) rows.push_back({name, figure(value)});
  }
  if (rows.size() == 1) return "Every first-stage column is 0.\n";
  return aligned_table(rows) + (rows.size() <= plan.table().size() ? "The other first-stage columns are 0.\n" : "");
}

}  // namespace

Value study_report(const smps::Program& program, const StudyOptions& options, const ProgramStudy& study,
                   const Timing& timing, int ranks) {
  SolveSummary summary = study.solution.summary;
  summary.objective = in_sense(summary.objective, program.maximise);
  summary.bound = in_sense(summary.bound, program.maximise);
  Value report = solve_report(summary, timing, ranks);
  report["sense"] = program.maximise ? "max" : "min";
  report["scenarios"] = study.scenarios;
  report["method"] = to_string(study.algorithm);
  report["guarantee"] = std::string(options.sampling ? "For the sample alone, " : "For the whole problem, ") +
                        std::string(guarantee_of(study.algorithm));
  if (options.cvar) report["cvar"] = Value::Table{{"level", options.cvar->level}, {"weight", options.cvar->weight}};
  if (options.sampling) report["sample"] = sample_report(program, *options.sampling, study.estimate);
  if (study.information)
    add_information(*study.information, *study.solution.summary.objective, program.maximise, report);
  std::vector<std::string> warnings = program.warnings;
  warnings.insert(warnings.end(), study.warnings.begin(), study.warnings.end());
  report["warnings"] = warnings;
  Value::Table plan;
  const std::vector<double>& point = study.solution.point;
  for (size_t j = 0; j < point.size(); ++j) plan.push_back({program.first_stage_names[j], point[j] + 0.0});
  report["plan"] = plan.empty() ? Value() : Value(std::move(plan));
  return report;
}

std::string study_text(const Value& report, const Timing& timing, int ranks) {
  std::vector<Row> rows{{"status", report.at("status").text()}};
  if (!report.at("objective").is_null())
    rows.push_back({"objective (" + report.at("sense").text() + ")", figure(report.at("objective"))});
  if (!report.at("bound").is_null()) rows.push_back({"proved bound", figure(report.at("bound"))});
  if (!report.at("gap").is_null()) rows.push_back({"gap", fmt::format("{:.3g} %", 100 * report.at("gap").number())});
  if (const Value* cvar = report.find("cvar")) {
    rows.push_back({"CVaR", fmt::format("level {}, weight {}", figure(cvar->at("level")), figure(cvar->at("weight")))});
  }
  rows.push_back({"scenarios", figure(report.at("scenarios"))});
  if (const Value* sample = report.find("sample")) {
    rows.back()[1] += fmt::format(", drawn from {} with seed {}", figure(sample->at("of")), figure(sample->at("seed")));
    if (sample->find("interval")) rows.push_back({"plan's value", estimate_text(*sample)});
  }
  if (report.find("vss")) {
    rows.push_back({"value of the stochastic solution", figure(report.at("vss"))});
    rows.push_back({"value of perfect information", figure(report.at("evpi"))});
  }
  rows.push_back({"method", report.at("method").text()});
  rows.push_back({"time", time_text(timing, ranks)});
  std::string text = aligned_table(rows, 2);
  if (report.at("plan").is_null()) return text;
  return fmt::format("{}\n{}\n\n{}", text, report.at("guarantee").text(), plan_text(report.at("plan")));
}

}  // namespace hpp
