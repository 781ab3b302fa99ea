#include "services.h"

#include "messaging/archive.h"
#include "planning/plant_robust_service.h"
#include "planning/plant_scenario_service.h"
#include "regulating/dispatch_service.h"
#include "regulating/offer_service.h"
#include "replay/replay_service.h"
#include "robust/dual_milp_service.h"
#include "robust/nested_service.h"
#include "single_price/price_shift_service.h"
#include "support/error.h"
#include "tasks/plant_tasks.h"

namespace hpp {

std::unique_ptr<Service> make_service(const std::string& kind, const Bytes& problem) {
  if (kind == kScenarioService) return std::make_unique<ScenarioService>(unpack<ScenarioJob>(problem));
  if (kind == kRobustService) return std::make_unique<DualMilpService>(problem);
  if (kind == kPlantScenarioService) {
    return std::make_unique<PlantScenarioService>(unpack<PlantScenarioJob>(problem));
  }
  if (kind == kPlantRobustService) return std::make_unique<PlantRobustService>(unpack<PlantRobustJob>(problem));
  if (kind == kReplayService) return std::make_unique<ReplayService>(problem);
  if (kind == kPriceShiftService) return std::make_unique<PriceShiftService>(problem);
  if (kind == kNestedService) return std::make_unique<NestedService>(problem);
  if (kind == kOfferService) return std::make_unique<OfferService>(problem);
  if (kind == kOfferDispatchService) return std::make_unique<OfferDispatchService>(problem);
  throw Error("no worker knows the subproblems called " + kind);
}

}  // namespace hpp
