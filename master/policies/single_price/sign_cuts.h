#pragma once

#include "policies/single_price/direction_model.h"

namespace hpp::single_price {

// A fractional sign mixes a dispatch in surplus with one in shortage. The surplus of the mix is at most what each asset
// and the bid can give to the first within their own limits. Returns the rows of this kind that the point breaks.
std::vector<lp::Row> broken_sign_cuts(const DirectionModel& model, std::span<const double> point);

}  // namespace hpp::single_price
