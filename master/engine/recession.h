#pragma once

#include "engine/benders_cuts.h"

namespace hpp {

// Gives the master the rows that keep it bounded, or finds a direction in which the relaxed problem's cost falls for
// ever, and then returns false. Such a problem is unbounded if it has any plan at all.
//
// It is Benders on the problem's recession cone, cut to a bounds. The duals of a scenario's cone prove a cut for the
// scenario itself too, so no artificial bound is needed.
bool bound_master(ScenarioPool& scenarios, const BendersCuts& cuts, MasterProblem& master);

}  // namespace hpp
