#pragma once

#include <map>
#include <vector>

#include "barrier/barrier_block.h"
#include "scenario/scenario_model.h"
#include "tasks/scenario_tasks.h"

namespace hpp {

// A worker's part of the barrier method: the blocks of its groups. Group 0 also holds the first stage's own rows.
class BarrierGroups {
 public:
  BarrierGroups(const ScenarioJob& job, ScenarioModel& model);

  // `changes` has an entry for each scenario of the group. They fix the columns that `settled` marks.
  void load(int group, const std::vector<Changes>& changes, const std::vector<bool>& settled,
            const BarrierStart& request);
  BarrierReply run(int group, const BarrierStep& request);

  // Of the group's `member`th scenario, as the last run left them.
  std::vector<double> multipliers(int group, int member) const;
  double value(int group, int member, int column) const;

 private:
  const BlockShape& shape_of(const lp::Model& model, int first_implied, std::vector<bool> fixed,
                             std::span<const lp::Column> bounds);

  const ScenarioJob& job_;
  ScenarioModel& model_;
  std::map<std::vector<bool>, BlockShape> shapes_;  // by which columns are fixed
  std::vector<std::vector<BarrierBlock>> blocks_;
  int kept_ = 0;
};

}  // namespace hpp
