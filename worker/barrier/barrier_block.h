#pragma once

#include <span>
#include <vector>

#include "barrier/elimination.h"
#include "lp/model.h"
#include "tasks/barrier_tasks.h"

namespace hpp {

// A model as inequalities over its free columns, without its numbers. Column bounds are rows like any other.
struct BlockShape {
  // The model's first `first_count` columns are the first stage, whose free ones are kept. Its rows from
  // `first_implied` on only tighten a relaxation, so each is left out once its integers are fixed.
  BlockShape(const lp::Model& model, const std::vector<bool>& fixed, int first_count, int first_implied);

  struct Line {
    int row = -1;  // of the model; or, if negative, the bounds of the column of its one entry
    int entries_end = 0;
    int sides_end = 0;
  };

  std::vector<int> variable_of;  // by column; -1 if fixed
  std::vector<int> column_of;
  int kept = 0;
  std::vector<Line> lines;
  std::vector<int> entries;   // variables, line after line
  std::vector<double> signs;  // by side: 1 for an upper bound, -1 for a lower one
  Elimination elimination;
  std::vector<int> pair_slots;  // for each line's pairs of entries

 private:
  Elimination lay_out(const lp::Model& model, const std::vector<bool>& fixed, int first_count, int first_implied);
};

// A few scenarios' part of the barrier method on the extensive form: their own variables v, slacks s and duals z, for
// the inequalities A v + s = h. Each phase adds to a reply what the master needs; see barrier_tasks.h.
class BarrierBlock {
 public:
  void reset(const BlockShape& shape);
  // The model's first-stage columns take their values from `point`, and its other fixed columns from their bounds.
  void load(int lane, const lp::Model& model, std::span<const double> point, double weight);

  void run(const BarrierStep& request, BarrierReply& reply);

  // One lane's duals of the model's rows, signed like the simplex's.
  std::vector<double> multipliers(int lane, int row_count) const;
  double value(int lane, int column) const { return values_[shape_->variable_of[column]].get(lane); }

 private:
  // One inequality. These outgrow the cache and cost most of the time to fetch, so they keep nothing that is quick to
  // compute.
  struct Side {
    Lanes slack;  // before the start, the least
    Lanes dual;
    Lanes residual;  // h - A v - s; before the start, h
    Lanes slack_step;
    Lanes dual_step;
  };

  template <class Visit>
  void for_each_line(Visit visit);
  void start(double mean_complementarity);
  void advance(const BarrierStep& request, BarrierReply& reply);
  void predict(const BarrierStep& request, BarrierReply& reply);
  void correct(const BarrierStep& request, BarrierReply& reply);
  void complete_step(const BarrierStep& request);
  void add_kept(std::span<const Lanes> values, std::span<double> sums) const;

  const BlockShape* shape_ = nullptr;
  Lanes weights_;
  std::vector<Lanes> coefficients_;
  std::vector<Lanes> costs_;
  std::vector<Lanes> values_;
  std::vector<Side> sides_;
  std::vector<Lanes> matrix_;
  std::vector<Lanes> affine_;  // the three parts of the right-hand side, reduced
  std::vector<Lanes> centring_;
  std::vector<Lanes> second_order_;
  std::vector<Lanes> step_;
};

}  // namespace hpp
