#pragma once

#include <cmath>

#include "lp/model.h"

// The directions in which one can move for ever: every finite bound becomes 0.
namespace hpp::lp {

template <class Bounded>
Bounded cone_of(Bounded bounded) {
  if (std::isfinite(bounded.lower)) bounded.lower = 0;
  if (std::isfinite(bounded.upper)) bounded.upper = 0;
  return bounded;
}

inline Model cone_of(Model model) {
  for (Column& column : model.columns) column = cone_of(column);
  for (Row& row : model.rows) row = cone_of(std::move(row));
  model.offset = 0;
  return model;
}

}  // namespace hpp::lp
