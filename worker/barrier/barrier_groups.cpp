#include "barrier/barrier_groups.h"

#include <cmath>

#include "barrier/window_lp.h"

namespace hpp {

BarrierGroups::BarrierGroups(const ScenarioJob& job, Relaxation& relaxation)
    : relaxation_(relaxation), blocks_(relaxation.batches().size()) {
  const std::vector<Batch>& batches = relaxation.batches();
  for (int group = 0; group <= job.groups.size(); ++group)
    first_batch_.push_back(
        static_cast<int>(std::ranges::lower_bound(batches, group, {}, &Batch::group) - batches.begin()));
}

void BarrierGroups::load(int group, const BarrierStart& request, const std::vector<Changes>& fixings,
                         const std::vector<bool>& settled) {
  std::vector<ColumnRole> roles = relaxation_.roles(request.bounds);
  for (const Changes& changes : fixings) {
    for (const Change& change : changes) roles[change.column] = {settled[change.column]};
  }
  const Windows& windows = relaxation_.windows();
  for (int batch = first_batch_[group], member = 0; batch < first_batch_[group + 1]; ++batch, member += kLanes) {
    LaneModel model = relaxation_.recourse(batch, request.bounds);
    for (int lane = 0; lane < kLanes; ++lane) {
      for (const Change& change : fixings[std::min<size_t>(member + lane, fixings.size() - 1)])
        model.apply(lane, change);
    }
    for (int period = 0; period < windows.first_period(windows.count()); ++period) {
      if (request.integers != IntegerRecourse::fixed) relaxation_.tighten(batch, period, request.bounds, model);
    }
    relaxation_.load(blocks_[batch], std::move(model), roles, relaxation_.batches()[batch].probabilities);
  }
  if (group != 0) return;
  lp::Model first{request.bounds, relaxation_.stages().first.rows, relaxation_.stages().first.offset};
  first.rows.insert(first.rows.end(), request.lazy_rows.begin(), request.lazy_rows.end());
  relaxation_.load_first_stage(first_stage_, first);
}

BarrierReply BarrierGroups::run(int group, const BarrierStep& request) {
  BarrierReply reply(request.phase, blocks_[first_batch_[group]].kept());
  for (int batch = first_batch_[group]; batch < first_batch_[group + 1]; ++batch) blocks_[batch].run(request, reply);
  if (group == 0) first_stage_.run(request, reply);
  return reply;
}

lp::Expression BarrierGroups::cut(int group, double cost_weight) const {
  const std::span blocks(blocks_.begin() + first_batch_[group], blocks_.begin() + first_batch_[group + 1]);
  double probability = 0;
  for (const BarrierBlock& block : blocks) probability += block.weights().sum();
  lp::Expression cut = weighted_cut(blocks, relaxation_.stages().first_count(), cost_weight) / probability;
  constexpr double kRoundingNoise = 1e-12;
  std::erase_if(cut.terms, [](const lp::Term& term) { return std::abs(term.coefficient) <= kRoundingNoise; });
  return cut;
}

std::vector<WindowPrices> BarrierGroups::window_prices(int group) const {
  std::vector<WindowPrices> prices(relaxation_.windows().count());
  for (int batch = first_batch_[group]; batch < first_batch_[group + 1]; ++batch)
    add_window_prices(relaxation_, relaxation_.batches()[batch], blocks_[batch], prices);
  return prices;
}

}  // namespace hpp
