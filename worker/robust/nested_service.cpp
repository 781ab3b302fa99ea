#include "robust/nested_service.h"

#include <algorithm>
#include <cmath>

#include "lp/milp.h"
#include "robust/dual_milp.h"
#include "support/error.h"

namespace hpp {
namespace {

// Work limits, at an effort of 1.
constexpr double kInnerRounds = 200;
constexpr double kInnerNodes = 50'000;

constexpr int kMostDoublings = 40;

double noise_in(double cost) { return tolerance::kRelativeGap * (1 + std::abs(cost)) / 2; }

// Appends a dual MILP, whose parameters `model` has already, and returns its objective.
lp::Expression append_duals(const lp::Model& duals, const lp::Model& set, lp::Model& model) {
  const int shift = model.column_count() - set.column_count();
  const auto place = [&](int column) { return column < set.column_count() ? column : column + shift; };
  lp::Expression objective = duals.offset;
  for (int j = 0; j < duals.column_count(); ++j) {
    const lp::Column& column = duals.columns[j];
    if (column.cost != 0) objective.terms.push_back({place(j), column.cost});
    if (j >= set.column_count()) model.add(lp::Column{column.lower, column.upper, 0, column.integer});
  }
  for (lp::Row row : std::span(duals.rows).subspan(set.row_count())) {
    for (lp::Term& term : row.terms) term.column = place(term.column);
    model.add(std::move(row));
  }
  return objective;
}

}  // namespace

// For one plan.
class NestedService::Search {
 public:
  Search(const NestedService& service, const RobustRequest& request)
      : problem_(service.nested_.problem),
        set_(service.set_),
        effort_(service.nested_.effort),
        point_(request.point),
        deadline_(request.time_limit_s),
        dual_limit_(problem_.dual_limit) {}

  // Returns nothing if a work or time limit is reached.
  std::optional<WorstOutcome> run() {
    const lp::MilpResult any = lp::solve_milp(problem_.set);
    if (any.status != lp::Status::optimal) throw InputError("the uncertainty set is empty");
    visit(problem_.outcome(any.solution));
    bool confirming = false;
    for (int round = 0; worst_->cost; ++round) {
      if (round >= kInnerRounds * effort_) return {};
      const double cap = *worst_->cost + noise_in(*worst_->cost);
      const lp::MilpResult found = confirming ? solve({point_, {}, cap}) : solve({point_, dual_limit_});
      if (found.status != lp::Status::optimal) return {};
      if (confirming && -found.objective <= tolerance::kViolation) break;
      const bool learnt = visit(problem_.outcome(found.solution));
      if (!worst_->cost) break;
      if (!confirming) {
        confirming = !learnt || -found.objective <= *worst_->cost + noise_in(*worst_->cost);
      } else if (*worst_->cost > cap) {
        dual_limit_ *= 2;  // the limit hid this outcome
        confirming = false;
      } else if (!learnt) {
        break;
      }
    }
    return worst_;
  }

 private:
  // The outcome that is worst for the best of the known integer recourses.
  lp::MilpResult solve(const DualAim& aim) const {
    lp::Model model = problem_.set;
    const lp::Variable highest = model.add(lp::Column{-lp::kInfinity, lp::kInfinity, 1});
    for (const RobustProblem& fixed : fixed_problems_) {
      model.add(highest >= append_duals(dual_milp(fixed, set_, aim), problem_.set, model));
    }
    return lp::solve_milp(model, {.relative_gap = aim.dual_limit ? 0 : 0.5,
                                  .absolute_gap = tolerance::kViolation,
                                  .deadline = deadline_,
                                  .node_limit = static_cast<int>(std::clamp(kInnerNodes * effort_, 1.0, 1e9))});
  }

  // Values an outcome. Returns whether its best integer recourse is new.
  bool visit(const Changes& outcome) {
    const lp::Model recourse = recourse_in(problem_, outcome, point_);
    const lp::MilpResult best = lp::solve_milp(recourse);
    if (best.status == lp::Status::unbounded) throw SolverError("an outcome's recourse is unbounded");
    if (best.status != lp::Status::optimal) {
      worst_ = {outcome};
      return false;
    }
    if (!worst_ || best.objective > *worst_->cost) worst_ = {outcome, best.objective};
    RobustProblem fixed = problem_;
    std::vector<double> integers;
    for (int j = 0; j < recourse.column_count(); ++j) {
      if (!recourse.columns[j].integer) continue;
      lp::Column& column = fixed.stages.recourse.columns[point_.size() + j];
      column = {best.solution[j], best.solution[j], column.cost};
      integers.push_back(best.solution[j]);
    }
    raise_dual_limit(fixed, outcome, best.objective);
    if (std::ranges::find(known_integers_, integers) != known_integers_.end()) return false;
    known_integers_.push_back(std::move(integers));
    fixed_problems_.push_back(std::move(fixed));
    return true;
  }

  // Doubles the limit until violating a row at that price saves nothing in this outcome.
  void raise_dual_limit(const RobustProblem& fixed, const Changes& outcome, double cost) {
    for (int k = 0; k < kMostDoublings; ++k, dual_limit_ *= 2) {
      const lp::MilpResult limited = lp::solve_milp(dual_in(fixed, outcome, {point_, dual_limit_}));
      if (limited.status == lp::Status::optimal &&
          cost + limited.objective <= tolerance::kForeignSolution * (1 + std::abs(cost))) {
        return;
      }
    }
    throw SolverError("no limit on the recourse's duals is large enough");
  }

  const RobustProblem& problem_;
  const SetOptimum& set_;
  double effort_;
  std::span<const double> point_;
  Deadline deadline_;
  double dual_limit_;
  std::optional<WorstOutcome> worst_;
  std::vector<std::vector<double>> known_integers_;
  std::vector<RobustProblem> fixed_problems_;  // for each of those
};

RobustReply NestedService::answer(const RobustRequest& request, int /*task*/) const {
  return {.worst = request.find_worst ? Search(*this, request).run() : std::nullopt};
}

}  // namespace hpp
