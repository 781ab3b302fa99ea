#pragma once

#include <algorithm>
#include <map>
#include <vector>

#include "barrier/barrier_block.h"
#include "scenario/scenario_model.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// A worker's part of the barrier method: the blocks of its groups. Group 0 also holds the first stage's own rows.
class BarrierGroups {
 public:
  BarrierGroups(const ScenarioJob& job, ScenarioModel& model) : job_(job), model_(model), blocks_(job.groups.size()) {}

  // `changes` has an entry for each scenario of the group. They fix the columns that `settled` marks.
  void load(int group, const std::vector<Changes>& changes, const std::vector<bool>& settled,
            const BarrierStart& request) {
    const std::vector<int>& scenarios = job_.groups[group];
    const int count = static_cast<int>(scenarios.size());
    std::vector<BarrierBlock>& blocks = blocks_[group];
    blocks.resize((count + kLanes - 1) / kLanes + (group == 0 ? 1 : 0));
    for (int member = 0; member < count; ++member) {
      const ScenarioModel::Selection selected(model_, changes[member]);
      BarrierBlock& block = blocks[member / kLanes];
      if (member % kLanes == 0)
        block.reset(shape_of(model_.model(), job_.problem.stages.recourse.row_count(), settled, request.bounds));
      block.load(member % kLanes, model_.model(), request.point, job_.problem.scenarios[scenarios[member]].probability);
      // Spare lanes repeat the last scenario, with no weight.
      for (int lane = member % kLanes + 1; member + 1 == count && lane < kLanes; ++lane) {
        block.load(lane, model_.model(), request.point, 0);
      }
    }
    if (group != 0) return;
    const lp::Model first{request.bounds, job_.problem.stages.first.rows};
    blocks.back().reset(shape_of(first, first.row_count(), {}, request.bounds));
    for (int lane = 0; lane < kLanes; ++lane) blocks.back().load(lane, first, request.point, lane == 0 ? 1 : 0);
  }

  BarrierReply run(int group, const BarrierStep& request) {
    BarrierReply reply;
    if (request.phase == BarrierPhase::predict) {
      reply.right_side.resize(2 * kept_);
    } else if (request.phase != BarrierPhase::correct) {
      reply.matrix.resize(kept_ * (kept_ + 1) / 2);
      reply.right_side.resize(kept_);
    }
    for (BarrierBlock& block : blocks_[group]) block.run(request, reply);
    return reply;
  }

  // Of the group's `member`th scenario, as the last run left them.
  std::vector<double> multipliers(int group, int member) const {
    return blocks_[group][member / kLanes].multipliers(member % kLanes, model_.model().row_count());
  }

  double value(int group, int member, int column) const {
    return blocks_[group][member / kLanes].value(member % kLanes, column);
  }

 private:
  const BlockShape& shape_of(const lp::Model& model, int first_implied, std::vector<bool> fixed,
                             std::span<const lp::Column> bounds) {
    fixed.resize(model.column_count());
    for (size_t j = 0; j < bounds.size(); ++j) fixed[j] = bounds[j].lower == bounds[j].upper;
    const BlockShape& shape =
        shapes_.try_emplace(fixed, model, fixed, static_cast<int>(bounds.size()), first_implied).first->second;
    kept_ = shape.kept;
    return shape;
  }

  const ScenarioJob& job_;
  ScenarioModel& model_;
  std::map<std::vector<bool>, BlockShape> shapes_;  // by which columns are fixed
  std::vector<std::vector<BarrierBlock>> blocks_;
  int kept_ = 0;
};

}  // namespace hpp
