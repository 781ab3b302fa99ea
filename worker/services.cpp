#include "services.h"

#include <map>

#include "planning/guarantee_service.h"
#include "planning/plant_robust_service.h"
#include "planning/plant_scenario_service.h"
#include "regulating/dispatch_service.h"
#include "regulating/offer_service.h"
#include "replay/replay_service.h"
#include "robust/dual_milp_service.h"
#include "robust/nested_service.h"
#include "single_price/price_shift_service.h"
#include "support/error.h"

namespace hpp {
namespace {

using Maker = std::unique_ptr<Responder> (*)(const Bytes& job);

template <class Worker, class Job, class... Requests>
std::pair<std::string_view, Maker> served_by(Service<Job, Requests...> service) {
  return {service.name, [](const Bytes& job) -> std::unique_ptr<Responder> {
            return std::make_unique<TypedResponder<Worker, Job, Requests...>>(job);
          }};
}

}  // namespace

std::unique_ptr<Responder> make_service(const std::string& kind, const Bytes& problem) {
  static const std::map<std::string_view, Maker> makers{
      served_by<ScenarioService>(kScenarioService),
      served_by<DualMilpService>(kRobustService),
      served_by<NestedService>(kNestedService),
      served_by<PlantScenarioService>(kPlantScenarioService),
      served_by<PlantRobustService>(kSplitRobustService),
      served_by<GuaranteeService>(kGuaranteeService),
      served_by<ReplayService>(kReplayService),
      served_by<PriceShiftService>(kPriceShiftService),
      served_by<OfferService>(kOfferService),
      served_by<OfferDispatchService>(kOfferDispatchService),
  };
  const auto maker = makers.find(kind);
  if (maker == makers.end()) throw Error("no worker knows the subproblems called " + kind);
  return maker->second(problem);
}

}  // namespace hpp
