#include "lp/small_milp.h"

#include <algorithm>
#include <climits>
#include <cmath>

#include "support/tolerances.h"

namespace hpp::lp {
namespace {

constexpr int kNodes = 2000;
constexpr size_t kLargestModel = 5000;  // rows and columns

class Dive {
 public:
  Dive(const Model& model, const Deadline& deadline, bool needs_solution, const Shortcuts& shortcuts)
      : model_(model),
        deadline_(deadline),
        needs_solution_(needs_solution),
        shortcuts_(shortcuts),
        bounds_(model.columns),
        simplex_(model, tolerance::kScaledRow) {
    simplex_.keep_factorization();
    if (shortcuts.basis) simplex_.set_basis(*shortcuts.basis);
  }

  // Nothing if it gave up.
  std::optional<MilpResult> run() {
    try {
      if (!explore()) return has_enough() ? std::optional(std::move(best_)) : std::nullopt;
      best_.status = best_.solution.empty() ? Status::infeasible : Status::optimal;
      best_.bound = best_.objective;
    } catch (const OutOfTime&) {
      best_.status = Status::limit;
    } catch (const SolverError&) {
      return {};
    }
    return std::move(best_);
  }

  MilpResult& best() { return best_; }

 private:
  bool has_enough() const { return nodes_ > shortcuts_.enough_nodes.value_or(INT_MAX) && !best_.solution.empty(); }

  // False if it gave up.
  bool explore() {
    if (++nodes_ > kNodes || has_enough()) return false;
    const Status status = simplex_.solve(needs_solution_ && best_.solution.empty() ? Deadline() : deadline_);
    if (status != Status::optimal) return status == Status::infeasible && nodes_ > 1;
    if (shortcuts_.basis && nodes_ == 1) *shortcuts_.basis = simplex_.basis();
    const double bound = simplex_.objective();
    if (cannot_improve(bound)) return true;
    point_.assign(simplex_.primal().begin(), simplex_.primal().end());
    if (shortcuts_.loose) shortcuts_.loose->round(model_, bounds_, point_);
    const int column = most_fractional();
    if (column < 0) return keep_solution();
    const Column range = bounds_[column];
    const double value = point_[column];
    const bool up_first = value - std::floor(value) >= 0.5;
    for (const bool upward : {up_first, !up_first}) {
      if (cannot_improve(bound)) break;
      const double lower = upward ? std::ceil(value) : range.lower;
      const double upper = upward ? range.upper : std::floor(value);
      if (lower > upper) continue;
      set_range(column, lower, upper);
      if (!explore()) return false;
    }
    set_range(column, range.lower, range.upper);
    return true;
  }

  bool cannot_improve(double bound) const { return bound >= best_.objective - 1e-10 * (1 + std::abs(bound)); }

  void set_range(int column, double lower, double upper) {
    bounds_[column].lower = lower;
    bounds_[column].upper = upper;
    simplex_.set_column_bounds(column, lower, upper);
  }

  int most_fractional() const {
    int chosen = -1;
    double best_score = 0;
    for (int j = 0; j < model_.column_count(); ++j) {
      if (!bounds_[j].integer) continue;
      const double value = std::clamp(point_[j], bounds_[j].lower, bounds_[j].upper);
      const double fraction = std::abs(value - std::round(value));
      const double score = fraction * (1 + std::abs(bounds_[j].cost));
      if (fraction > tolerance::kIntegrality && score > best_score) {
        chosen = j;
        best_score = score;
      }
    }
    return chosen;
  }

  bool keep_solution() {
    std::vector<double> solution = point_;
    for (int j = 0; j < model_.column_count(); ++j) {
      if (bounds_[j].integer) solution[j] = std::round(solution[j]);
    }
    if (model_.violation(solution) > tolerance::kForeignSolution) return false;
    best_.objective = model_.cost_at(solution);
    best_.solution = std::move(solution);
    return true;
  }

  const Model& model_;
  const Deadline& deadline_;
  bool needs_solution_;
  Shortcuts shortcuts_;
  std::vector<double> point_;  // of the last relaxation
  std::vector<Column> bounds_;
  Simplex simplex_;
  MilpResult best_;
  int nodes_ = 0;
};

}  // namespace

MilpResult solve_small_milp(const Model& model, const Deadline& deadline, bool needs_solution,
                            const Shortcuts& shortcuts) {
  const auto crossed = [](const auto& bounded) { return bounded.lower > bounded.upper; };
  // The dual simplex alone cannot be trusted with free columns.
  const auto is_free = [](const Column& column) { return std::isinf(column.lower) && std::isinf(column.upper); };
  const bool is_plain = std::ranges::none_of(model.columns, is_free) && !model.rows.empty() &&
                        std::ranges::none_of(model.columns, crossed) && std::ranges::none_of(model.rows, crossed);
  MilpResult dived;
  if (is_plain && (shortcuts.enough_nodes || model.rows.size() + model.columns.size() <= kLargestModel)) {
    Dive dive(model, deadline, needs_solution, shortcuts);
    if (std::optional<MilpResult> result = dive.run()) return std::move(*result);
    dived = std::move(dive.best());
  }
  MilpOptions options{.deadline = deadline, .needs_solution = needs_solution && dived.solution.empty()};
  if (shortcuts.enough_nodes) options.solution_limit = 1;
  MilpResult result = solve_milp(model, options);
  return result.status == Status::limit && dived.objective < result.objective ? dived : result;
}

}  // namespace hpp::lp
