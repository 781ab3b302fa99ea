#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/tree/cut_pool.h"
#include "lp/loose_binaries.h"
#include "lp/simplex.h"
#include "problem/recourse_copy.h"

namespace hpp {

enum class Scope { everywhere, local };  // a local cut holds within the present node's bounds

// The one LP of a search: the first stage, copies of some recourse problems, and cuts that come and go.
class MasterProblem {
 public:
  MasterProblem(const Stages& stages, const Parameters& parameters);

  // Columns and rows may be added at any time, and stay. Costs of old columns may change only before the first solve.
  lp::Model& model() { return model_; }
  const lp::Model& model() const { return model_; }
  void add_loose_binaries(std::span<const int> columns) { loose_.add(model_, columns); }
  // Returns the copy's cost.
  lp::Expression add_copy(const Changes& changes, Integrality integrality);

  // Adds the row if the last solution violates it, and says whether it did. Otherwise keeps it for later.
  bool add_cut(lp::Row row, Scope scope);
  // A cut that stays for good.
  void add_lasting_cut(lp::Row row);
  // How many cuts were added since the last call.
  int take_cut_count() { return std::exchange(cut_count_, 0); }

  // Replaces the branching decisions.
  void enter(std::span<const ColumnRange> decisions);
  const std::vector<ColumnRange>& decisions() const { return decisions_; }
  // All columns' bounds under those decisions.
  std::span<const lp::Column> bounds() const { return bounds_; }
  std::span<const lp::Column> first_stage_bounds() const { return bounds().first(stages_.first_count()); }

  // The solution keeps every cut in the pool, and the copies' indicator rows. Throws OutOfTime at the deadline.
  lp::Status solve(const Deadline& deadline = {});
  double pivot_rows() const { return pivot_rows_; }  // the work of all solves: their pivots times their rows
  double objective() const { return objective_; }
  std::span<const double> point() const { return point_; }
  // With integer columns rounded, where they are all but whole.
  std::vector<double> first_stage() const;

 private:
  struct LpRow {
    int cut = -1;  // -1 for a row of the model
    int idle = 0;  // solves in a row in which it was slack
  };

  bool can_wait_in_pool(const lp::Row& row) const;
  void push_model_growth();
  void push_cuts(const std::vector<int>& cuts);
  void drop_cuts();
  bool add_big_m_cuts();

  const Stages& stages_;
  const Parameters& parameters_;
  lp::Model model_;
  std::vector<IndicatorRow> indicators_;
  LooseBinaries loose_;
  std::vector<ColumnRange> decisions_;
  std::vector<lp::Column> bounds_;
  std::optional<lp::Simplex> simplex_;
  int pushed_rows_ = 0;
  std::vector<LpRow> lp_rows_;
  CutPool pool_;
  std::vector<int> new_cuts_;
  int cut_count_ = 0;
  double pivot_rows_ = 0;
  double objective_ = -lp::kInfinity;
  std::vector<double> point_;
};

}  // namespace hpp
