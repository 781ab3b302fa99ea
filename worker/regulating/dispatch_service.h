#pragma once

#include <algorithm>

#include "plant/asset_rows.h"
#include "regulating/offer_values.h"
#include "tasks/offer_tasks.h"

namespace hpp {

// Runs the plant step by step. The present call comes first. Next, the battery stays where every later call can be
// delivered, or comes as near as it can. Within that, it earns the most that is sure.
class OfferDispatchService {
 public:
  explicit OfferDispatchService(OfferDispatchJob job);
  OfferDispatch answer(const OfferDispatchRequest& now, int task) const;

 private:
  OfferDispatchJob job_;
  OfferValues curves_;
};

inline constexpr double kMissedEndEurPerMwh = 1e5;  // steers the dispatch, and is never counted as money

inline ValueFunction wanted_end(const OfferDispatchJob& job) {
  const Battery& battery = job.problem.plant.battery;
  const Segment allowed = any_level(battery, least_level_mwh(battery, true)).segments().front();
  const Breakpoint wanted{std::max(job.wanted_end_mwh, allowed.from.level_mwh), 0};
  ValueFunction curve;
  curve.append({{allowed.from.level_mwh, kMissedEndEurPerMwh * (allowed.from.level_mwh - wanted.level_mwh)}, wanted});
  curve.append({wanted, allowed.to});
  return curve;
}

inline OfferDispatchService::OfferDispatchService(OfferDispatchJob job)
    : job_(std::move(job)), curves_(offer_values(job_.problem, job_.offers, wanted_end(job_))) {}

inline OfferDispatch OfferDispatchService::answer(const OfferDispatchRequest& now, int /*task*/) const {
  const OfferProblem& problem = job_.problem;
  const Battery& battery = problem.plant.battery;
  const double hours = problem.step_hours;
  const PowerRange possible{-battery.most_charge_mw(now.level_mwh, hours),
                            battery.most_output_mw(now.level_mwh, battery.min_mwh(), hours)};
  PowerRange output{std::max(-problem.plant.grid.import_mw, possible.least_mw),
                    std::min(problem.plant.grid.export_mw, now.available_mw + possible.most_mw)};
  if (now.called_output_mw) output.least_mw = output.most_mw = output.nearest(*now.called_output_mw);
  // What a call pays does not depend on the dispatch.
  const OfferMoves moves(problem, now.step, job_.offers[now.step], Call::none, now.available_mw, output, 0);
  const ValueFunction& after = curves_.sure_from(now.step + 1);
  std::optional<double> level_mwh = moves.best_level_mwh(now.level_mwh, after);
  if (!level_mwh) {
    level_mwh = after.empty()
                    ? battery.max_mwh()
                    : std::clamp(battery.rested_mwh(now.level_mwh, hours), after.segments().front().from.level_mwh,
                                 after.segments().back().to.level_mwh);
  }
  const double battery_mw =
      possible.nearest(moves.battery().nearest(battery.output_between_mw(now.level_mwh, *level_mwh, hours)));
  return {std::clamp(moves.output_mw(battery_mw) - battery_mw, 0.0, now.available_mw), battery_mw};
}

}  // namespace hpp
