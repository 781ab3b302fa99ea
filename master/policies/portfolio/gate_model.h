#pragma once

#include "markets/blocks.h"
#include "plant/call_guarantee.h"
#include "policies/portfolio/program.h"

namespace hpp::portfolio {

struct CapacityBlock {
  StepRun steps;
  double price = 0;               // that is expected, or paid, in EUR per MW and hour
  std::optional<double> held_mw;  // once its auction has cleared
};

// One interval's day-ahead bid: a part that follows the price, and the range of the volume that a plan adds to it.
struct CurveShape {
  BidCurve flexible{{0, 0}};
  double least_mw = 0;
  double most_mw = 0;
};

// All that the plan at one gate rests on.
struct GateDay {
  const Strategy& strategy;
  const DayOutlook& outlook;
  DayStart start;
  Steps steps;
  int stride = 1;  // steps to one of the plan's
  ByProduct<std::vector<CapacityBlock>> blocks;
  std::vector<CurveShape> curves;  // by interval; each spans some of the plan's steps
  double most_generation_mw = 0;
  bool drops_guarantee = false;  // of a robust policy, since no plan could keep it

  int interval_steps() const { return steps.count / static_cast<int>(curves.size()); }
  StepRun interval(int index) const { return {index * interval_steps(), (index + 1) * interval_steps()}; }
  Availability availability_in(StepRun run) const { return outlook.availability_in(run, start.plant.grid); }
  Plant plant_in(StepRun run) const { return availability_in(run).applied_to(start.plant); }
  bool has_hindsight() const { return strategy.method == MethodName::perfect; }
};

// The columns of one reserve's blocks.
struct ReserveColumns {
  std::vector<lp::Variable> lots;
  double unit_mw = 1;
};

// A gate's plan as a two-stage problem whose cost is the negative profit. The first stage has the reserves and the
// day-ahead volumes, of this gate and of later ones.
class GateModel {
 public:
  explicit GateModel(GateDay day);

  const GateDay& day() const { return day_; }
  const lp::Model& first_stage() const { return first_; }
  const ReserveColumns& reserve(Product product) const { return reserves_[product]; }
  const std::vector<lp::Variable>& volumes_mw() const { return volumes_mw_; }
  const std::vector<StepTerms>& terms() const { return terms_; }
  double gap_denominator_eur() const;
  // For branching, by column: the electrolyzer's binaries come before the reserves, which depend on them.
  std::vector<int> priorities() const;
  // For a robust policy, one for each direction. The first stage lists none of their rows.
  const std::vector<CallGuarantee>& guarantees() const { return guarantees_; }

  // These two add the expected day to a model that begins with the first stage. The first counts its money, and the
  // second only what it fails to deliver.
  ProgramRows add_expected_day(lp::Model& model) const;
  ProgramRows add_delivery_check(lp::Model& model) const;
  // The scenarios, and last of all that check, so that the bids rely on no trade, imbalance or shortfall. With CVaR the
  // first stage gets one more column. A firm check allows no shortfall at any price.
  StochasticProblem stochastic_problem(bool is_firm) const;

 private:
  enum class Role { expected_day, check, scenario };

  void add_reserve(Product product);
  void add_electrolyzer_backing();
  ProgramRows add_day(const Path& path, Role role, lp::Model& model) const;
  void set_periods(std::vector<int> periods, Stages& stages) const;

  GateDay day_;
  lp::Model first_;
  ByProduct<ReserveColumns> reserves_;
  std::vector<lp::Variable> volumes_mw_;  // by interval
  std::vector<StepTerms> terms_;          // by step of the plan, without an outcome
  std::vector<CallGuarantee> guarantees_;
  Path expected_;
};

// Whether the plant can hold these reserves for a whole day without calls, at some level of its battery.
bool can_hold(const Plant& plant, const ReserveMarkets& markets, const ByProduct<double>& reserve_mw);

}  // namespace hpp::portfolio
