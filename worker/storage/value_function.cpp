#include "storage/value_function.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kSameLevelMwh = 1e-12;  // rounding noise
constexpr double kSingleLevelMwh = 1e-10;

bool joined(const Segment& left, const Segment& right) {
  return right.from.level_mwh - left.to.level_mwh <= kSameLevelMwh &&
         std::abs(right.from.profit_eur - left.to.profit_eur) <= tolerance::kValueFunctionEur;
}

// How far the corner between two segments lies above their chord, times the chord's width.
double bulge(const Segment& left, const Segment& right) {
  return (left.to.profit_eur - left.from.profit_eur) * (right.to.level_mwh - left.from.level_mwh) -
         (right.to.profit_eur - left.from.profit_eur) * (left.to.level_mwh - left.from.level_mwh);
}

double bulge_tolerance(const Segment& left, const Segment& right) {
  return tolerance::kValueFunctionEur * (right.to.level_mwh - left.from.level_mwh);
}

Segment part(const Segment& segment, double low_mwh, double high_mwh) {
  if (low_mwh == segment.from.level_mwh && high_mwh == segment.to.level_mwh) return segment;
  const double slope = segment.slope();
  return {{low_mwh, segment.from.profit_eur + slope * (low_mwh - segment.from.level_mwh)},
          {high_mwh, segment.to.profit_eur + slope * (high_mwh - segment.to.level_mwh)}};
}

// Calls visit(part of a, part of b) on each stretch where both are linear; a null stands for not feasible.
// Stops, and returns false, when visit does.
template <class Visit>
bool sweep(const ValueFunction& a, const ValueFunction& b, Visit visit) {
  auto i = a.segments().begin();
  auto j = b.segments().begin();
  const auto a_end = a.segments().end();
  const auto b_end = b.segments().end();
  double low = -kInfinity;
  while (i != a_end || j != b_end) {
    const double a_from = i != a_end ? i->from.level_mwh : kInfinity;
    const double b_from = j != b_end ? j->from.level_mwh : kInfinity;
    low = std::max(low, std::min(a_from, b_from));
    const bool in_a = a_from <= low;
    const bool in_b = b_from <= low;
    const double high = std::min(in_a ? i->to.level_mwh : a_from, in_b ? j->to.level_mwh : b_from);
    if (high - low > kSameLevelMwh) {
      const Segment a_part = in_a ? part(*i, low, high) : Segment{};
      const Segment b_part = in_b ? part(*j, low, high) : Segment{};
      if (!visit(in_a ? &a_part : nullptr, in_b ? &b_part : nullptr)) return false;
    }
    low = high;
    if (in_a && i->to.level_mwh <= low) ++i;
    if (in_b && j->to.level_mwh <= low) ++j;
  }
  return true;
}

// Appends the higher (side 1) or the lower (side -1) of two segments over the same levels.
void append_outer(const Segment& a, const Segment& b, double side, ValueFunction& curve) {
  const double lead_from = side * (a.from.profit_eur - b.from.profit_eur);
  const double lead_to = side * (a.to.profit_eur - b.to.profit_eur);
  if (std::min(lead_from, lead_to) >= -tolerance::kValueFunctionEur / 2) {
    curve.append(a);
  } else if (std::max(lead_from, lead_to) <= tolerance::kValueFunctionEur / 2) {
    curve.append(b);
  } else {
    const double share = lead_from / (lead_from - lead_to);
    const Breakpoint crossing{a.from.level_mwh + share * (a.to.level_mwh - a.from.level_mwh),
                              a.from.profit_eur + share * (a.to.profit_eur - a.from.profit_eur)};
    curve.append({lead_from > 0 ? a.from : b.from, crossing});
    curve.append({crossing, lead_from > 0 ? b.to : a.to});
  }
}

}  // namespace

ValueFunction ValueFunction::flat(double low_mwh, double high_mwh, double profit_eur) {
  ValueFunction curve;
  curve.append({{low_mwh, profit_eur}, {high_mwh, profit_eur}});
  return curve;
}

ValueFunction ValueFunction::single(double level_mwh) {
  return flat(level_mwh - kSingleLevelMwh, level_mwh + kSingleLevelMwh);
}

void ValueFunction::append(const Segment& segment) {
  if (segment.to.level_mwh - segment.from.level_mwh <= kSameLevelMwh) return;
  if (segments_.empty()) {
    segments_.push_back(segment);
    return;
  }
  Segment& last = segments_.back();
  if (joined(last, segment) && std::abs(bulge(last, segment)) <= bulge_tolerance(last, segment)) {
    last.to = segment.to;
    return;
  }
  Segment next = segment;
  if (next.from.level_mwh - last.to.level_mwh <= 8 * kSameLevelMwh) next.from.level_mwh = last.to.level_mwh;
  if (next.to.level_mwh > next.from.level_mwh) segments_.push_back(next);
}

void ValueFunction::add(double profit_eur) {
  for (Segment& segment : segments_) {
    segment.from.profit_eur += profit_eur;
    segment.to.profit_eur += profit_eur;
  }
}

double ValueFunction::at(double level_mwh) const {
  double profit_eur = -kInfinity;
  for (const Segment& segment : segments_) {
    if (segment.from.level_mwh > level_mwh + kSameLevelMwh) break;
    if (segment.to.level_mwh < level_mwh - kSameLevelMwh) continue;
    profit_eur = std::max(profit_eur, segment.at(std::clamp(level_mwh, segment.from.level_mwh, segment.to.level_mwh)));
  }
  return profit_eur;
}

size_t ValueFunction::concave_end(size_t first) const {
  size_t end = first + 1;
  while (end < segments_.size() && joined(segments_[end - 1], segments_[end]) &&
         bulge(segments_[end - 1], segments_[end]) >= 0) {
    ++end;
  }
  return end;
}

ValueFunction upper_envelope(const ValueFunction& a, const ValueFunction& b) {
  if (a.empty()) return b;
  if (b.empty()) return a;
  ValueFunction result;
  sweep(a, b, [&](const Segment* in_a, const Segment* in_b) {
    if (in_a && in_b) {
      append_outer(*in_a, *in_b, 1, result);
    } else {
      result.append(in_a ? *in_a : *in_b);
    }
    return true;
  });
  return result;
}

ValueFunction lower_envelope(const ValueFunction& a, const ValueFunction& b) {
  ValueFunction result;
  sweep(a, b, [&](const Segment* in_a, const Segment* in_b) {
    if (in_a && in_b) append_outer(*in_a, *in_b, -1, result);
    return true;
  });
  return result;
}

ValueFunction weighted_sum(const ValueFunction& a, const ValueFunction& b, double weight_of_b) {
  ValueFunction result;
  sweep(a, b, [&](const Segment* in_a, const Segment* in_b) {
    if (in_a && in_b) {
      result.append({{in_a->from.level_mwh, in_a->from.profit_eur + weight_of_b * in_b->from.profit_eur},
                     {in_a->to.level_mwh, in_a->to.profit_eur + weight_of_b * in_b->to.profit_eur}});
    }
    return true;
  });
  return result;
}

double peak_of_sum(const ValueFunction& a, const ValueFunction& b) {
  double peak = -kInfinity;
  sweep(a, b, [&](const Segment* in_a, const Segment* in_b) {
    if (in_a && in_b) {
      peak = std::max({peak, in_a->from.profit_eur + in_b->from.profit_eur, in_a->to.profit_eur + in_b->to.profit_eur});
    }
    return true;
  });
  return peak;
}

bool nowhere_higher(const ValueFunction& a, const ValueFunction& b) {
  return sweep(a, b, [](const Segment* in_a, const Segment* in_b) {
    return !in_a || (in_b && in_a->from.profit_eur <= in_b->from.profit_eur + tolerance::kValueFunctionEur &&
                     in_a->to.profit_eur <= in_b->to.profit_eur + tolerance::kValueFunctionEur);
  });
}

}  // namespace hpp
