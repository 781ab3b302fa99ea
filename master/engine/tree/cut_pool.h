#pragma once

#include <span>
#include <vector>

#include "engine/core/parameters.h"

namespace hpp {

// Cuts that the master's LP may drop and take back. A cut with a scope holds only within some bounds of the first
// stage.
class CutPool {
 public:
  static constexpr int kEverywhere = 0;

  CutPool(std::vector<int> scope_columns, const Parameters& parameters);

  // The bounds now in force. Their scope is present_scope().
  void enter(std::span<const lp::Column> bounds);
  int present_scope() const { return present_; }

  int add(lp::Row row, int scope);
  const lp::Row& row(int cut) const { return cuts_[cut].row; }
  bool holds(int cut) const { return scope_holds_[cuts_[cut].scope]; }

  // Takes the cuts that hold here and that `point` violates most, for the LP.
  std::vector<int> take_violated(std::span<const double> point);
  // The LP no longer has it.
  void give_back(int cut);

 private:
  struct Cut {
    lp::Row row;
    int scope = kEverywhere;
    int misses = 0;  // searches of the pool since it was last needed
  };
  struct Range {
    double lower = 0;
    double upper = 0;
    bool operator==(const Range&) const = default;
  };

  const Parameters& parameters_;
  std::vector<int> scope_columns_;
  std::vector<std::vector<Range>> scopes_;
  std::vector<bool> scope_holds_;
  int present_ = kEverywhere;
  std::vector<Cut> cuts_;
  std::vector<int> waiting_;
  std::vector<int> free_places_;
};

}  // namespace hpp
