#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// Two-stage stochastic and robust problems, solved by decomposition on all MPI ranks. Problems minimise.
namespace hppsolve {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Stage { first, second };

struct Column {
  Stage stage = Stage::first;
  double lower = 0;
  double upper = kInfinity;
  double cost = 0;
  bool integer = false;
};

struct Term {
  int index = 0;  // of a column; in a row of the uncertainty set, of a parameter
  double coefficient = 0;
};

// lower <= the sum of the terms <= upper. A row of the first stage holds no column of the second.
struct Row {
  Stage stage = Stage::first;
  double lower = -kInfinity;
  std::vector<Term> terms;
  double upper = kInfinity;
};

// One number of the problem, replaced: any cost, or a bound or coefficient of the second stage.
struct Change {
  enum class Kind { coefficient, cost, column_lower, column_upper, row_lower, row_upper };
  Kind kind = Kind::coefficient;
  int row = 0;
  int column = 0;
  double value = 0;
};

inline Change coefficient(int row, int column, double value) { return {Change::Kind::coefficient, row, column, value}; }
inline Change cost(int column, double value) { return {Change::Kind::cost, 0, column, value}; }
inline Change column_lower(int column, double value) { return {Change::Kind::column_lower, 0, column, value}; }
inline Change column_upper(int column, double value) { return {Change::Kind::column_upper, 0, column, value}; }
inline Change row_lower(int row, double value) { return {Change::Kind::row_lower, row, 0, value}; }
inline Change row_upper(int row, double value) { return {Change::Kind::row_upper, row, 0, value}; }

struct Scenario {
  double probability = 1;
  std::vector<Change> changes;
};

// One dimension of an uncertainty set. It moves finite bounds, and coefficients and costs of first-stage columns.
struct Parameter {
  double lower = 0;
  double upper = 1;
  std::vector<Change> at_one;  // the problem when this parameter is 1 and all others are 0; in between it is linear
  bool binary = false;
};

// With scenarios, the expected cost is minimised. With parameters, the worst cost over their set is.
struct Problem {
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<Scenario> scenarios;
  std::vector<Parameter> parameters;
  std::vector<Row> set_rows;  // over the parameters; their stage is not read

  // Each returns the index of what it added.
  int add_column(const Column& column);
  int add_row(Row row);
};

struct Options {
  double gap = 1e-4;
  double effort = 1;  // scales the limits on work, within which a run repeats exactly
  std::optional<double> time_limit_s;
  std::optional<int> scenarios_per_cut;
  double cvar_weight = 0;   // this share of the objective is the mean cost of the worst scenarios,
  double cvar_level = 0.9;  // which are those beyond this quantile
};

enum class Status { optimal, limit, infeasible, unbounded };

struct Result {
  Status status = Status::limit;
  std::optional<double> objective;  // the plan's true cost; absent without a plan
  std::optional<double> bound;      // proved
  std::string method;
  std::vector<double> plan;  // by column, with NaN for those of the second stage; empty without a plan
};

// Make one on every rank, once. It starts and ends MPI, unless no MPI launcher started the process.
class Solver {
 public:
  Solver();
  ~Solver();

  int rank() const;
  int ranks() const;

  // All ranks call it, and all get the result. Only rank 0's arguments are read. A bad problem or a solver's failure
  // throws std::runtime_error on every rank, after which the solver can be used again.
  Result solve(const Problem& problem, const Options& options = {});

 private:
  struct Ranks;
  std::unique_ptr<Ranks> ranks_;
};

}  // namespace hppsolve
