#pragma once

#include <span>

#include "plant/plant_archive.h"
#include "tasks/offer_problem.h"
#include "tasks/robust_tasks.h"

// What the regulating scheme asks of a worker. There is one task.
namespace hpp {

inline constexpr const char* kOfferService = "offers";                  // takes an OfferJob, and answers RobustRequest
inline constexpr const char* kOfferDispatchService = "offer dispatch";  // takes an OfferDispatchJob

// One way to offer in a step: not at all, up, down, or both. A plan gives one of them the weight 1, and the others have
// 0 in all their columns. Between plans, this is the convex hull of the step's choices.
struct ModeColumns {
  int weight = 0;
  int plan_mw = 0;
  std::optional<int> up_mw;
  std::optional<int> down_mw;
};

struct OfferColumns {
  std::vector<ModeColumns> modes;
  Changes called_up;  // what a call changes in the recourse
  Changes called_down;
};

struct OfferJob {
  OfferProblem problem;
  std::vector<OfferColumns> steps;

  // A mode's offer at a point, scaled to full weight.
  static Offer offer_at(const ModeColumns& mode, std::span<const double> point);
  // Of an integral point.
  std::vector<Offer> offers_at(std::span<const double> point) const;
  Changes outcome(std::span<const Call> calls) const;
  std::vector<Call> calls_in(const Changes& outcome) const;
};

struct OfferDispatchJob {
  OfferProblem problem;
  std::vector<Offer> offers;
  double wanted_end_mwh = 0;  // aimed for where the wind allows, if it is above the problem's
};

// What the plant learns as a step begins.
struct OfferDispatchRequest {
  int step = 0;
  double level_mwh = 0;
  double available_mw = 0;
  std::optional<double> called_output_mw;  // the plan plus the called power
};

struct OfferDispatch {
  double generation_mw = 0;
  double battery_mw = 0;  // output
};

template <class Archive>
void serialize(Archive& archive, Offer& offer, unsigned /*version*/) {
  archive& offer.plan_mw& offer.up_mw& offer.down_mw;
}

template <class Archive>
void serialize(Archive& archive, OfferStep& step, unsigned /*version*/) {
  archive& step.position_mw& step.day_ahead_price& step.up_price& step.down_price& step.low_mw;
}

template <class Archive>
void serialize(Archive& archive, OfferProblem& problem, unsigned /*version*/) {
  archive& problem.plant& problem.step_hours& problem.capacity_mw& problem.minimum_offer_mw;
  archive& problem.deviation_cost_eur_per_mwh& problem.all_called& problem.premium_weight;
  archive& problem.steps& problem.closed;
}

template <class Archive>
void serialize(Archive& archive, ModeColumns& mode, unsigned /*version*/) {
  archive& mode.weight& mode.plan_mw& mode.up_mw& mode.down_mw;
}

template <class Archive>
void serialize(Archive& archive, OfferColumns& step, unsigned /*version*/) {
  archive& step.modes& step.called_up& step.called_down;
}

template <class Archive>
void serialize(Archive& archive, OfferJob& job, unsigned /*version*/) {
  archive& job.problem& job.steps;
}

template <class Archive>
void serialize(Archive& archive, OfferDispatchJob& job, unsigned /*version*/) {
  archive& job.problem& job.offers& job.wanted_end_mwh;
}

template <class Archive>
void serialize(Archive& archive, OfferDispatchRequest& request, unsigned /*version*/) {
  archive& request.step& request.level_mwh& request.available_mw& request.called_output_mw;
}

template <class Archive>
void serialize(Archive& archive, OfferDispatch& dispatch, unsigned /*version*/) {
  archive& dispatch.generation_mw& dispatch.battery_mw;
}

}  // namespace hpp
