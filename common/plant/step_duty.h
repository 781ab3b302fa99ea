#pragma once

#include <algorithm>

namespace hpp {

// What all markets together ask of the plant in one step. A dispatch needs nothing else of them.
struct StepDuty {
  double position_mw = 0;  // sold in the energy markets
  double up_mw = 0;        // reserve that must be held
  double down_mw = 0;
  double called_mw = 0;   // by the grid operator; positive upward
  double activation = 0;  // the same as a share of the reserve, from -1 to 1

  double owed_mw() const { return position_mw + called_mw; }
  double owed_import_mw() const { return std::max(0.0, -owed_mw()); }
  // Headroom is counted from where the call has put the plant.
  double headroom_up_mw() const { return up_mw - called_mw; }
  double headroom_down_mw() const { return down_mw + called_mw; }
};

// The duty of a plant that is called for the share `activation` of its reserve.
inline StepDuty called_duty(double position_mw, double up_mw, double down_mw, double activation) {
  return {position_mw, up_mw, down_mw, activation * (activation > 0 ? up_mw : down_mw), activation};
}

}  // namespace hpp
