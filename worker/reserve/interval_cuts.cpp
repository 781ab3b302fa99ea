#include "reserve/interval_cuts.h"

#include <algorithm>

#include "reserve/level_limits.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

using LimitTable = std::vector<std::vector<StepLimits>>;  // by step and option

// Collects `sum >= 0`.
struct CutBuilder {
  lp::Expression sum;
  bool needs_box = false;

  void add(const Tangent& term, const StepColumns& columns) {
    sum += term.expression(columns);
    needs_box = needs_box || term.needs_box;
  }
  void finish(RobustReply& reply) {
    lp::Row row = std::move(sum) >= 0;
    std::erase_if(row.terms, [](const lp::Term& term) { return std::abs(term.coefficient) < 1e-14; });
    (needs_box ? reply.limits_in_box : reply.limits).push_back(std::move(row));
  }
};

// One side's shortest paths. `direction` is the activation that drives the level towards its need.
class Runs {
 public:
  Runs(const Adversary& adversary, const LimitTable& limits, std::span<const StepColumns> columns, int direction,
       double start_mwh)
      : adversary_(adversary),
        limits_(limits),
        columns_(columns),
        direction_(direction),
        start_mwh_(direction * start_mwh),
        // The other budgets help at one end of a run at most, so any of them is enough.
        calls_(direction > 0 ? adversary.budget().up : adversary.budget().down),
        falls_(direction > 0 ? adversary.budget().wind : 0),
        cells_(adversary.steps() + 1, std::vector<Cell>((calls_ + 1) * (falls_ + 1))) {
    cells_.front().front().level = start_mwh_;
  }

  void find_cuts(RobustReply& reply) {
    for (int t = 0; t < adversary_.steps(); ++t) {
      Shortfall worst;
      for (int k = 0; k < adversary_.options(t).size(); ++k) extend(t, k, worst);
      if (worst.mwh > tolerance::kCut) cut_of(t, worst).finish(reply);
    }
  }

 private:
  enum class Origin { carried, cap_before, cap_after };

  struct Cell {
    double level = lp::kInfinity;
    int parent = 0;
    int option = 0;
    Origin origin = Origin::carried;
  };

  struct Shortfall {
    double mwh = 0;
    Cell cell;
    bool before_step = false;
  };

  const LevelLimits& side(int step, int option) const {
    return direction_ > 0 ? limits_[step][option].upper : limits_[step][option].lower;
  }

  void extend(int t, int k, Shortfall& worst) {
    const Option& option = adversary_.options(t)[k];
    const LevelLimits& limit = side(t, k);
    const int call_cost = direction_ > 0 ? option.cost.up : option.cost.down;
    const int fall_cost = direction_ > 0 ? option.cost.wind : 0;
    const bool ends_run = option.activation * direction_ < 0;  // it raises this step's need, but eases all later ones
    for (int calls = 0; calls + call_cost <= calls_; ++calls) {
      for (int falls = 0; falls + fall_cost <= falls_; ++falls) {
        const int parent = calls * (falls_ + 1) + falls;
        Cell cell{cells_[t][parent].level, parent, k};
        if (cell.level == lp::kInfinity) continue;
        if (limit.cap_before.value < cell.level) cell = {limit.cap_before.value, parent, k, Origin::cap_before};
        if (limit.need_before.value - cell.level > worst.mwh)
          worst = {limit.need_before.value - cell.level, cell, true};
        cell.level += limit.gain.value;
        if (limit.cap_after.value < cell.level) cell = {limit.cap_after.value, parent, k, Origin::cap_after};
        if (limit.need_after.value - cell.level > worst.mwh) worst = {limit.need_after.value - cell.level, cell, false};
        Cell& next = cells_[t + 1][parent + call_cost * (falls_ + 1) + fall_cost];
        if (!ends_run && cell.level < next.level) next = cell;
      }
    }
  }

  CutBuilder cut_of(int end, const Shortfall& shortfall) const {
    CutBuilder cut;
    const LevelLimits& last = side(end, shortfall.cell.option);
    cut.add(-1 * (shortfall.before_step ? last.need_before : last.need_after), columns_[end]);
    Cell cell = shortfall.cell;
    for (int t = end; t >= 0; cell = cells_[t--][cell.parent]) {
      const LevelLimits& limit = side(t, cell.option);
      if (cell.origin != Origin::cap_after && (t < end || !shortfall.before_step)) cut.add(limit.gain, columns_[t]);
      if (cell.origin == Origin::carried) continue;
      cut.add(cell.origin == Origin::cap_after ? limit.cap_after : limit.cap_before, columns_[t]);
      return cut;
    }
    cut.sum += start_mwh_;
    return cut;
  }

  const Adversary& adversary_;
  const LimitTable& limits_;
  std::span<const StepColumns> columns_;
  int direction_;
  double start_mwh_;
  int calls_;
  int falls_;
  std::vector<std::vector<Cell>> cells_;  // by step and budgets spent: the lowest that the highest level can be made
};

}  // namespace

RobustReply interval_cuts(const DayProblem& day, const Adversary& adversary, std::span<const StepColumns> columns,
                          std::span<const double> point, std::span<const lp::Column> box) {
  RobustReply reply;
  LimitTable limits(day.steps());
  for (int t = 0; t < day.steps(); ++t) {
    for (const Option& option : adversary.options(t))
      limits[t].push_back(step_limits(day, t, option, columns[t], point, box));
    const Tangent& margin =
        std::ranges::min_element(limits[t], {}, [](const StepLimits& step) { return step.margin.value; })->margin;
    if (margin.value < -tolerance::kCut) {
      CutBuilder cut;
      cut.add(margin, columns[t]);
      cut.finish(reply);
    }
  }
  for (const int direction : {1, -1})
    Runs(adversary, limits, columns, direction, day.plant.battery.start_mwh()).find_cuts(reply);
  return reply;
}

}  // namespace hpp
