#include "storage/corners.h"

#include <algorithm>

namespace hpp {

void KinkedLine::penalise_above(double mw, double eur_per_mw) {
  kinks.push_back({mw, eur_per_mw});
  for (size_t k = kinks.size() - 1; k > 0 && kinks[k - 1].at_mw > mw; --k) std::swap(kinks[k - 1], kinks[k]);
}

void KinkedLine::penalise_below(double mw, double eur_per_mw) {
  constant -= eur_per_mw * mw;
  slope += eur_per_mw;
  penalise_above(mw, eur_per_mw);
}

double KinkedLine::at(double mw) const {
  double value = constant + slope * mw;
  for (const Kink& kink : kinks) value -= kink.drop * std::max(0.0, mw - kink.at_mw);
  return value;
}

KinkedLine export_value(const Grid& grid, const StepSetting& step, const Penalties& penalties) {
  KinkedLine value{-grid.import_mw, grid.export_mw, -penalties.shortage * step.owed_mw(), penalties.shortage};
  // In two halves: with equal penalties every kink is then the same size, and their order leaves the slopes alone.
  for (int half = 0; half < 2; ++half)
    value.penalise_above(step.owed_mw(), (penalties.shortage - penalties.surplus) / 2);
  value.penalise_above(grid.export_mw - step.headroom_up_mw(), penalties.missing_headroom);
  value.penalise_below(-grid.import_mw + step.headroom_down_mw(), penalties.missing_headroom);
  if (penalties.tariff > 0) {
    value.penalise_below(0, penalties.tariff);
    value.constant += penalties.tariff * step.owed_import_mw();  // a transition has charged that already
  }
  return value;
}

double best_export_mw(const KinkedLine& value, double owed_mw) {
  const double owed_in_range = std::clamp(owed_mw, value.low_mw, value.high_mw);
  double best = owed_in_range;
  for (const Kink& kink : value.kinks) {
    const double mw = std::clamp(kink.at_mw, value.low_mw, value.high_mw);
    constexpr double kNoiseEur = 1e-6;
    if (value.at(mw) > value.at(best) + kNoiseEur) best = mw;
  }
  return best;
}

KinkedLine with_free_generation(const KinkedLine& value, double available_mw, double standby_mw) {
  // Where the value rises all generation is used, and where it falls none; between the two it is flat.
  const double rising_shift = standby_mw - available_mw;
  KinkedLine result{value.low_mw + rising_shift, value.high_mw + standby_mw,
                    value.constant - value.slope * rising_shift, value.slope};
  double slope = value.slope;
  for (const Kink& kink : value.kinks) {
    const double rising_part = std::clamp(slope, 0.0, kink.drop);
    if (rising_part > 0) result.penalise_above(kink.at_mw + rising_shift, rising_part);
    if (rising_part < kink.drop) result.penalise_above(kink.at_mw + standby_mw, kink.drop - rising_part);
    slope -= kink.drop;
  }
  return result;
}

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
