#pragma once

#include "dispatch/reserve_model.h"
#include "scenario/implied_rows.h"

namespace hpp {

// Below some position only a running electrolyzer leaves room to go down, whatever the wind. The relaxation lets each
// scenario blend a position below that floor with one above it in its own way. These rows make all use the same blend,
// which the first stage's auxiliary variables hold.
class PositionFloorRows : public RowFamily {
 public:
  // The model has auxiliaries.
  explicit PositionFloorRows(std::shared_ptr<const ReserveModel> model) : model_(std::move(model)) {}

  std::vector<lp::Row> rows(int scenario, std::span<const lp::Column> bounds) const override;

 private:
  std::shared_ptr<const ReserveModel> model_;
};

}  // namespace hpp
