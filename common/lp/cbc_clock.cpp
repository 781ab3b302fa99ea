#include "lp/cbc_clock.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

namespace hpp::lp {

class CbcClock::LpHandler : public ClpEventHandler {
 public:
  explicit LpHandler(const CbcClock& clock) : clock_(clock) {}
  ClpEventHandler* clone() const override { return new LpHandler(*this); }

  int event(Event what) override {
    constexpr int kStop = 0, kCarryOn = -1;
    return what == endOfIteration && clock_.must_stop() ? kStop : kCarryOn;
  }

 private:
  const CbcClock& clock_;
};

class CbcClock::TreeHandler : public CbcEventHandler {
 public:
  TreeHandler(CbcClock& clock, int columns) : clock_(clock), columns_(columns) {}
  CbcEventHandler* clone() const override { return new TreeHandler(*this); }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent what) override {
    if (clock_.must_stop()) return what == node ? stop : noAction;
    // Heuristics search smaller models of their own.
    if (model_->parentModel() != nullptr || model_->getNumCols() != columns_) return noAction;
    const bool is_checked = what == node || what == solution || what == heuristicSolution;
    if (is_checked && model_->bestSolution() != nullptr)
      clock_.solution_.assign(model_->bestSolution(), model_->bestSolution() + columns_);
    if (what == node) clock_.bound_ = model_->getBestPossibleObjValue();
    return noAction;
  }

 private:
  CbcClock& clock_;
  int columns_;
};

void CbcClock::watch(ClpSimplex& clp) {
  const LpHandler handler(*this);
  if (deadline_.exists()) clp.passInEventHandler(&handler);
}

void CbcClock::watch(CbcModel& cbc) {
  const TreeHandler handler(*this, cbc.getNumCols());
  if (deadline_.exists()) cbc.passInEventHandler(&handler);
}

}  // namespace hpp::lp
