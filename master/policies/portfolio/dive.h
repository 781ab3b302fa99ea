#pragma once

#include "lp/simplex.h"
#include "policies/portfolio/program.h"

namespace hpp::portfolio {

// A program's relaxation, in which decisions are made whole one at a time, the earliest first. Each goes to the better
// of its two sides, and stays there.
class Dive {
 public:
  // It solves the relaxation, from the basis if there is one.
  explicit Dive(const lp::Model& model, const lp::Basis& basis = {});

  // Makes the electrolyzer's states whole in these steps, keeps the battery to one direction in each, and puts the
  // volumes on whole lots.
  void make_whole(std::span<const ProgramStep> steps, std::span<const lp::Variable> volumes_mw = {}, double lot_mw = 0);

  // Of the two whole numbers of lots around a step's deviation, the one that leaves it less reserve missing, or else
  // costs less; the nearer if neither can be met. It ends the dive.
  double deviation_in_lots(const ProgramRows& rows, int step, double lot_mw);

  std::span<const double> point() const { return simplex_.primal(); }
  double cost() const { return simplex_.objective(); }
  lp::Basis basis() const { return simplex_.basis(); }

 private:
  bool round(lp::Variable column, double unit);
  bool round_step(const PlantStep& assets);
  void choose(lp::Variable column, double likely, double other);
  double cost_with(lp::Variable column, double value);

  lp::Simplex simplex_;
};

}  // namespace hpp::portfolio
