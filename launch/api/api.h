#pragma once

#include "backtest/coordinator.h"
#include "messaging/rank_team.h"
#include "policies/reserve/plan_day.h"
#include "programs/study.h"
#include "sweep/results.h"

// What the commands do, as functions. Rank 0 calls them while the other ranks are in serve_requests(). They print
// nothing, and throw InputError for bad input and Error for any other failure.
namespace hpp::api {

struct Context {
  Network& network;
  ServiceFactory services;
  Logger log;

  RankTeam team() const { return {network, network.size(), services}; }  // of all ranks
  SolveLog solve_log(bool maximise) const { return {log.note, maximise ? -1.0 : 1.0}; }
};

// Returns when rank 0 calls dismiss_all().
void serve_requests(const Context& context);

struct CaseFile {
  std::filesystem::path path;          // "-" is standard input, whose paths start from the working folder
  std::vector<std::string> overrides;  // KEY=VALUE, in TOML
};

std::filesystem::path case_name(const std::filesystem::path& path);  // for messages
Value case_settings(const CaseFile& source);                         // with the overrides, and not yet checked
// Within the API it takes the place of hpp::load_case(), as it also reads standard input.
Case load_case(const std::filesystem::path& path, const std::vector<std::string>& overrides);

struct BacktestRequest {
  CaseFile source;
  std::filesystem::path folder;
  std::vector<std::string> policies;  // names, or lists of them with commas; if empty, all policies
  bool fresh = false;                 // discard the folder's journal
  RunOptions options;
};

struct BacktestResult {
  RunRecord run;
  Summary summary;
};

BacktestResult backtest(const BacktestRequest& request, const Context& context);

struct SweepRequest {
  BacktestRequest base;
  std::vector<std::string> varied;  // KEY=V1,V2 for each axis
  int seeds = 0;                    // repeat each setting with this many seeds, from the case's own upwards
  std::optional<Day> choose_until;
};

struct SweepResult {
  SweepIndex index;
  SweepJournals journals;
  std::vector<SweepRow> rows;
};

SweepResult sweep(const SweepRequest& request, const Context& context);

// Rewrites the report.html of a backtest or a sweep from its journals, and returns the page's path.
std::filesystem::path report(const std::filesystem::path& folder, const Logger& log);

struct BidRequest {
  CaseFile source;
  Day day;
  std::optional<std::string> policy;  // by default a robust one, else a stochastic one
  std::filesystem::path after;        // the backtest to carry on from, if any
  bool log_search = false;            // log the solver's progress table
  std::optional<MarketKind> gate;
  std::string at;  // a time with its offset, or a time on the day's clock
  std::filesystem::path awarded;
  PlantReadings readings;
};

struct BidResult {
  std::string scheme;
  std::string policy;
  Bid bid;
  std::vector<std::string> times;  // the start of each step
  std::vector<Row> priced_rows;    // the bids, under their headings, in a scheme whose bids have prices
  Timing timing;
};

BidResult bid(const BidRequest& request, const Context& context);

struct DayFileRequest {
  std::filesystem::path file;
  SolveOptions options;
  bool log_search = false;
};

struct DayFileResult {
  DayProblem problem;
  PlannedDay planned;
  Timing timing;
};

struct SmpsRequest {
  smps::Files files;
  StudyOptions options;
  bool log_search = false;
};

struct SmpsResult {
  ProgramStudy study;
  Value report;  // the same figures in the file's own sense, with the columns' names
  Timing timing;
};

struct ArrayRequest {
  std::filesystem::path file;
  StudyOptions options;
  bool log_search = false;
};

struct ArrayResult {
  Solution solution;
  Value report;
};

DayFileResult solve(const DayFileRequest& request, const Context& context);
SmpsResult solve(const SmpsRequest& request, const Context& context);
SmpsResult solve(const smps::Program& program, const StudyOptions& options, const Context& context);
ArrayResult solve(const ArrayRequest& request, const Context& context);
// These solve nothing, and write the extensive form as MPS.
void write_mps(const DayFileRequest& request, const std::filesystem::path& file);
void write_mps(const SmpsRequest& request, const std::filesystem::path& file, const Logger& log);

struct CheckResult {
  Calendar calendar;
  LoadedData loaded;             // its warnings also cover data that look wrong
  std::optional<RunRecord> run;  // the days that a backtest would run and skip
  std::string refusal;           // or why it would not start
  std::string coverage;          // of the forecasts, as a table
};

CheckResult check(const CaseFile& source);
files::DataFile convert(const std::filesystem::path& file, const files::FileOptions& options, const Logger& log);
// Writes the scheme's example case and its data, and returns the case file's path.
std::filesystem::path init(const std::filesystem::path& folder, const std::string& scheme);

}  // namespace hpp::api
