#include "storage/corners.h"

#include <algorithm>

namespace hpp {

Corners corners_of(const KinkedLine& value) {
  Corners corners{{value.low_mw, value.at(value.low_mw)}};
  const auto extend = [&](double mw, double slope) {
    const double end_mw = std::clamp(mw, value.low_mw, value.high_mw);
    corners.push_back({end_mw, corners.back().profit_eur + slope * (end_mw - corners.back().mw), slope});
  };
  double slope = value.slope;
  for (const Kink& kink : value.kinks) {
    extend(kink.at_mw, slope);
    slope -= kink.drop;
  }
  extend(value.high_mw, slope);
  return corners;
}

Corners merged_by_slope(const Corners& supply, const Corners& load) {
  Corners output;
  size_t i = 0;
  size_t k = 0;
  for (double slope = 0;;) {
    output.push_back({supply[i].mw + load[k].mw, supply[i].profit_eur + load[k].profit_eur, slope, load[k].mw});
    const bool more_supply = i + 1 < supply.size();
    const bool more_load = k + 1 < load.size();
    if (!more_supply && !more_load) return output;
    const bool take_load = more_load && (!more_supply || load[k + 1].slope > supply[i + 1].slope);
    slope = take_load ? load[++k].slope : supply[++i].slope;
  }
}

bool clamp_corners(Corners& corners, double low_mw, double high_mw) {
  if (corners.back().mw < low_mw - kNoiseMw || corners.front().mw > high_mw + kNoiseMw) return false;
  const auto between = [](const Corner& a, const Corner& b, double mw) {
    const double share = b.mw > a.mw ? std::clamp((mw - a.mw) / (b.mw - a.mw), 0.0, 1.0) : 0;
    return Corner{mw, a.profit_eur + share * (b.profit_eur - a.profit_eur), 0,
                  a.load_mw + share * (b.load_mw - a.load_mw)};
  };
  const int count = static_cast<int>(corners.size());
  int first = 0;
  while (first + 1 < count && corners[first].mw < low_mw) ++first;
  if (first > 0) std::fill_n(corners.begin(), first, between(corners[first - 1], corners[first], low_mw));
  int last = count - 1;
  while (last > 0 && corners[last].mw > high_mw) --last;
  if (last + 1 < count) {
    std::fill(corners.begin() + last + 1, corners.end(), between(corners[last], corners[last + 1], high_mw));
  }
  return true;
}

}  // namespace hpp
