#include "library/array_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "problem/distribution.h"
#include "settings/formats.h"
#include "settings/setting.h"

namespace hpp {
namespace arrays {
namespace {

using hppsolve::kInfinity;
using hppsolve::Stage;
using Vector = std::vector<double>;

constexpr int kFormat = 1;
constexpr int kMaxSize = 10'000'000;  // of a stage's rows or columns
constexpr Range kCoefficient{-1e15, 1e15};

struct Matrix {
  int rows = 0;
  int columns = 0;
  std::map<std::pair<int, int>, double> entries;

  double at(std::pair<int, int> place) const { return entries.contains(place) ? entries.at(place) : 0; }
};

struct Bounds {
  Vector lower;
  Vector upper;
};

// The numbers that a scenario or a parameter may replace.
struct Outcome {
  Vector first_cost;
  Vector cost;
  Matrix technology;
  Matrix recourse;
  Bounds rows;
  Bounds columns;
};

// JSON has no infinity, so it is text.
double bound_of(const Setting& entry) {
  if (entry.is_text() && entry.text() == "inf") return kInfinity;
  if (entry.is_text() && entry.text() == "-inf") return -kInfinity;
  return entry.number();
}

double cost_of(const Setting& entry) { return entry.number(kCoefficient); }

double flag_of(const Setting& entry) { return entry.integer(0, 1); }

// One number stands for all entries.
Vector read_vector(const Setting& given, double (*entry_of)(const Setting&), Vector otherwise) {
  if (!given.given()) return otherwise;
  if (!given.is_list()) {
    std::ranges::fill(otherwise, entry_of(given));
    return otherwise;
  }
  std::ranges::transform(given.items(otherwise.size(), otherwise.size()), otherwise.begin(), entry_of);
  return otherwise;
}

Bounds read_bounds(const Setting& table, const std::string& of, const Bounds& otherwise) {
  return {read_vector(table[of + "_lower"], bound_of, otherwise.lower),
          read_vector(table[of + "_upper"], bound_of, otherwise.upper)};
}

Bounds read_row_bounds(const Setting& table, int rows) {
  return read_bounds(table, "row", {Vector(rows, -kInfinity), Vector(rows, kInfinity)});
}

Vector read_indices(const Setting& list, size_t count, int size) {
  Vector indices = list.numbers({0, size - 1.0});
  if (indices.size() != count) list.fail(fmt::format("should have {} entries, not {}", count, indices.size()));
  if (std::ranges::any_of(indices, [](double index) { return index != std::floor(index); }))
    list.fail("should hold whole numbers");
  return indices;
}

Matrix read_matrix(const Setting& table, std::optional<int> rows, int columns) {
  if (!table.given()) return {rows.value_or(0), columns};
  const std::vector<Setting> shape = table["shape"].items(2, 2);
  Matrix matrix{shape[0].integer(0, kMaxSize), shape[1].integer(0, kMaxSize)};
  if (matrix.rows != rows.value_or(matrix.rows) || matrix.columns != columns) {
    table.fail(fmt::format("should have the shape {} x {}, not {} x {}", rows.value_or(matrix.rows), columns,
                           matrix.rows, matrix.columns));
  }
  const Vector values = table["values"].numbers(kCoefficient);
  const Vector row = read_indices(table["rows"], values.size(), matrix.rows);
  const Vector column = read_indices(table["columns"], values.size(), matrix.columns);
  for (size_t k = 0; k < values.size(); ++k)
    matrix.entries[{static_cast<int>(row[k]), static_cast<int>(column[k])}] += values[k];
  return matrix;
}

void add_terms(const Matrix& matrix, int first_column, std::vector<hppsolve::Row>& rows) {
  for (const auto& [place, value] : matrix.entries)
    rows[place.first].terms.push_back({first_column + place.second, value});
}

std::vector<hppsolve::Row> rows_of(const Matrix& matrix, const Bounds& bounds, Stage stage) {
  std::vector<hppsolve::Row> rows(matrix.rows);
  for (int i = 0; i < matrix.rows; ++i) rows[i] = {stage, bounds.lower[i], {}, bounds.upper[i]};
  add_terms(matrix, 0, rows);
  return rows;
}

std::vector<hppsolve::Row> read_rows(const Setting& table, int columns) {
  const Matrix matrix = read_matrix(table["matrix"], std::nullopt, columns);
  return rows_of(matrix, read_row_bounds(table, matrix.rows), Stage::first);
}

class Reader {
 public:
  explicit Reader(const Setting& root) {
    const Setting first = root["first"], second = root["second"];
    base_.first_cost = read_costs(first);
    add_columns(first, Stage::first, base_.first_cost);
    problem_.rows = read_rows(first, first_columns());
    first_rows_ = static_cast<int>(problem_.rows.size());
    read_second_stage(second);
    if (root["scenarios"].given() || !root["parameters"].given()) read_scenarios(root["scenarios"]);
    if (root["parameters"].given()) read_parameters(root["parameters"], root["set_rows"]);
  }

  hppsolve::Problem take() { return std::move(problem_); }

 private:
  int first_columns() const { return static_cast<int>(base_.first_cost.size()); }

  static Vector read_costs(const Setting& stage) {
    return read_vector(stage["cost"], cost_of, Vector(stage["cost"].items(1, kMaxSize).size()));
  }

  Bounds add_columns(const Setting& table, Stage stage, const Vector& costs) {
    const hppsolve::Column usual;
    const size_t count = costs.size();
    Bounds bounds = read_bounds(table, "column", {Vector(count, usual.lower), Vector(count, usual.upper)});
    const Vector integer = read_vector(table["integer"], flag_of, Vector(count));
    for (size_t j = 0; j < count; ++j)
      problem_.add_column({stage, bounds.lower[j], bounds.upper[j], costs[j], integer[j] != 0});
    return bounds;
  }

  void read_second_stage(const Setting& table) {
    base_.cost = read_costs(table);
    base_.columns = add_columns(table, Stage::second, base_.cost);
    base_.recourse = read_matrix(table["recourse"], std::nullopt, static_cast<int>(base_.cost.size()));
    base_.technology = read_matrix(table["technology"], base_.recourse.rows, first_columns());
    base_.rows = read_row_bounds(table, base_.recourse.rows);
    std::vector<hppsolve::Row> rows = rows_of(base_.technology, base_.rows, Stage::second);
    add_terms(base_.recourse, first_columns(), rows);
    for (hppsolve::Row& row : rows) problem_.add_row(std::move(row));
  }

  void read_scenarios(const Setting& list) {
    const std::vector<Setting> tables = list.items(1, kMaxScenarios);
    for (const Setting& table : tables) {
      const Setting probability = table["probability"].otherwise(1.0 / static_cast<double>(tables.size()));
      problem_.scenarios.push_back({probability.number({0, 1, true}), read_changes(table)});
    }
  }

  void read_parameters(const Setting& list, const Setting& set_rows) {
    const hppsolve::Parameter usual;
    for (const Setting& table : list.items(1, kMaxSize)) {
      problem_.parameters.push_back({bound_of(table["lower"].otherwise(usual.lower)),
                                     bound_of(table["upper"].otherwise(usual.upper)), read_changes(table),
                                     flag_of(table["binary"].otherwise(0)) != 0});
    }
    problem_.set_rows = read_rows(set_rows, static_cast<int>(problem_.parameters.size()));
  }

  // Only the numbers that differ from the base are kept.
  std::vector<hppsolve::Change> read_changes(const Setting& table) {
    std::vector<hppsolve::Change> changes;
    const auto compare = [&](const char* key, auto entry_of, const Vector& base, auto change, int first_index) {
      if (!table[key].given()) return;
      const Vector given = read_vector(table[key], entry_of, base);
      for (int k = 0; k < base.size(); ++k)
        if (given[k] != base[k]) changes.push_back(change(first_index + k, given[k]));
    };
    compare("first_cost", cost_of, base_.first_cost, hppsolve::cost, 0);
    compare("cost", cost_of, base_.cost, hppsolve::cost, first_columns());
    compare("row_lower", bound_of, base_.rows.lower, hppsolve::row_lower, first_rows_);
    compare("row_upper", bound_of, base_.rows.upper, hppsolve::row_upper, first_rows_);
    compare("column_lower", bound_of, base_.columns.lower, hppsolve::column_lower, first_columns());
    compare("column_upper", bound_of, base_.columns.upper, hppsolve::column_upper, first_columns());
    compare_matrix(table["technology"], base_.technology, 0, changes);
    compare_matrix(table["recourse"], base_.recourse, first_columns(), changes);
    change_count_ += changes.size();
    if (change_count_ > kMaxChanges) table.fail(fmt::format("brings the changed numbers to over {}", kMaxChanges));
    return changes;
  }

  void compare_matrix(const Setting& table, const Matrix& base, int first_column,
                      std::vector<hppsolve::Change>& changes) const {
    if (!table.given()) return;
    Matrix given = read_matrix(table, base.rows, base.columns);
    for (const auto& [place, value] : base.entries) given.entries.try_emplace(place, 0);
    for (const auto& [place, value] : given.entries) {
      if (value != base.at(place))
        changes.push_back(hppsolve::coefficient(first_rows_ + place.first, first_column + place.second, value));
    }
  }

  hppsolve::Problem problem_;
  Outcome base_;
  int first_rows_ = 0;
  size_t change_count_ = 0;
};

}  // namespace
}  // namespace arrays

hppsolve::Problem load_array_file(const std::filesystem::path& path) {
  const Setting root(load_json(path), path.string());
  if (root["format"].otherwise(arrays::kFormat).number() != arrays::kFormat)
    root["format"].fail("is that of a newer hppsolve");
  arrays::Reader reader(root);
  root.finish();
  return reader.take();
}

}  // namespace hpp
