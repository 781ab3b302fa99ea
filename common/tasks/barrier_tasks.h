#pragma once

#include <algorithm>
#include <string>
#include <vector>

// The rounds of the barrier method on the extensive form. Workers eliminate their scenarios' variables, and the master
// solves for the first stage's free columns. "Products" are those of slacks and their duals, weighted by probability.
namespace hpp {

// The least slack that an inequality starts with, if one of its terms can vary this much. It grows with the problem's
// numbers, so that a large plant takes the same iterations as a small one.
inline double first_slack(double range) { return std::max(1.0, range / 50); }

enum class BarrierPhase {
  start,    // at the ScenarioRequest's point and within its box; replies with the Newton system
  predict,  // follows the step towards the optimum; replies with its reach, and two more right-hand sides
  correct,  // follows the corrected step; replies with its reach
  advance   // moves along it; replies like `start`
};

struct BarrierRequest {
  BarrierPhase phase = BarrierPhase::start;
  double mean_product = 0;
  std::vector<double> first_stage_step;
  double centring = 0;      // the share of the products and residuals that the step leaves
  double second_order = 0;  // the weight of the predictor's own products
  double primal_step = 0;
  double dual_step = 0;
  // The least share of itself that a slack or dual keeps, in a step that is longer than it allows.
  double slack_kept = 0;
  double dual_kept = 0;
};

struct BarrierReply {
  // Summed over the groups.
  std::vector<double> matrix;  // its lower triangle, row by row
  std::vector<double> right_side;
  double products = 0;
  double product_count = 0;
  double products_by_slack_step = 0;
  double products_by_both_steps = 0;
  // The largest over the groups.
  double breach = 0;      // of a row
  double slack_fall = 0;  // as a share of the slack, in a whole step
  double dual_fall = 0;

  // Plain copies: a plan takes some 50,000 replies, and setting up an archive for each cost more than filling it.
  std::string to_bytes() const;
  void add_group(const std::string& bytes);
};

template <class Archive>
void serialize(Archive& archive, BarrierRequest& request, unsigned /*version*/) {
  archive& request.phase& request.mean_product& request.first_stage_step& request.centring& request.second_order;
  archive& request.primal_step& request.dual_step& request.slack_kept& request.dual_kept;
}

}  // namespace hpp
