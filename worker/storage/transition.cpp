#include "storage/transition.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

using Nodes = boost::container::small_vector<Breakpoint, 64>;
using Moves = boost::container::small_vector<Move, 12>;

double mix(double a, double b, double share_of_b) { return a + share_of_b * (b - a); }

// A corner of the curve after the step, paired with a corner of the transition.
struct Pairing {
  Breakpoint after;
  int corner = 0;
};
using Path = boost::container::small_vector<Pairing, 32>;

// For a concave curve the best trade between the step and what follows depends on slopes alone. So one order of
// pairings serves every level before, and the optimum lies where the two paired levels meet.
Path pair_by_slope(const Transition& transition, std::span<const Segment> after) {
  Path path{{after.front().from, 0}};
  int corner = 0;
  for (const Segment& segment : after) {
    const double slope = segment.slope();
    while (corner + 1 < transition.corners() && transition.slopes[corner] > slope) {
      path.push_back({segment.from, ++corner});
    }
    path.push_back({segment.to, corner});
  }
  while (corner + 1 < transition.corners()) path.push_back({after.back().to, ++corner});
  return path;
}

// Rises along a path.
double mismatch_mwh(const Pairing& pairing, std::span<const Move> moves) {
  return pairing.after.level_mwh - moves[pairing.corner].level_mwh;
}

double total_eur(const Pairing& pairing, std::span<const Move> moves) {
  return pairing.after.profit_eur + moves[pairing.corner].profit_eur;
}

ValueFunction step_back_concave(const Transition& transition, std::span<const Segment> after) {
  const Path path = pair_by_slope(transition, after);
  const int length = static_cast<int>(path.size());
  ValueFunction result;
  std::optional<Breakpoint> last;
  const auto emit = [&](const Breakpoint& node) {
    if (last) result.append({*last, node});
    last = node;
  };
  int passed = 0;  // pairings whose mismatch is at most 0
  for (int s = 0; s < transition.stations_mwh.size(); ++s) {
    const std::span<const Move> moves = transition.at(s);
    const auto emit_crossing = [&](const Pairing& pairing) {
      if (s == 0) return;
      const std::span<const Move> earlier = transition.at(s - 1);
      const double was = mismatch_mwh(pairing, earlier);
      const double change = was - mismatch_mwh(pairing, moves);
      const double share = change == 0 ? 0 : std::clamp(was / change, 0.0, 1.0);
      emit({mix(transition.stations_mwh[s - 1], transition.stations_mwh[s], share),
            mix(total_eur(pairing, earlier), total_eur(pairing, moves), share)});
    };
    while (passed < length && mismatch_mwh(path[passed], moves) <= 0) emit_crossing(path[passed++]);
    while (passed > 0 && mismatch_mwh(path[passed - 1], moves) > 0) emit_crossing(path[--passed]);
    if (passed == 0) continue;
    const double below = mismatch_mwh(path[passed - 1], moves);
    if (passed < length) {
      const double share = below / (below - mismatch_mwh(path[passed], moves));
      emit(
          {transition.stations_mwh[s], mix(total_eur(path[passed - 1], moves), total_eur(path[passed], moves), share)});
    } else if (below == 0) {
      emit({transition.stations_mwh[s], total_eur(path.back(), moves)});
    }
  }
  return result;
}

Moves moves_from(double level_mwh, const Transition& transition) {
  const auto& stations = transition.stations_mwh;
  int next = 0;
  while (next + 1 < stations.size() && stations[next] < level_mwh) ++next;
  const std::span<const Move> right = transition.at(next);
  Moves moves(right.begin(), right.end());
  if (next == 0) return moves;
  const double share = (level_mwh - stations[next - 1]) / (stations[next] - stations[next - 1]);
  for (int j = 0; j < moves.size(); ++j) moves[j] = blend(transition.at(next - 1)[j], right[j], share);
  return moves;
}

ValueFunction upper_hull(Nodes& nodes, double low_mwh, double high_mwh) {
  std::ranges::sort(nodes, {}, &Breakpoint::level_mwh);
  size_t count = 0;
  for (const Breakpoint node : nodes) {
    if (count > 0 && node.level_mwh == nodes[count - 1].level_mwh) {
      if (node.profit_eur <= nodes[count - 1].profit_eur) continue;
      --count;
    }
    for (; count >= 2; --count) {
      const Breakpoint& a = nodes[count - 2];
      const Breakpoint& b = nodes[count - 1];
      if ((b.profit_eur - a.profit_eur) * (node.level_mwh - b.level_mwh) >
          (node.profit_eur - b.profit_eur) * (b.level_mwh - a.level_mwh)) {
        break;
      }
    }
    nodes[count++] = node;
  }
  ValueFunction hull;
  for (size_t i = 1; i < count; ++i) {
    const Segment side{nodes[i - 1], nodes[i]};
    const double from = std::max(side.from.level_mwh, low_mwh);
    const double to = std::min(side.to.level_mwh, high_mwh);
    if (from < to) hull.append({{from, side.at(from)}, {to, side.at(to)}});
  }
  return hull;
}

// The sum is concave in both levels, so its best by the level after is the hull of its corners.
ValueFunction step_forward_concave(std::span<const Segment> before, const Transition& transition, double low_mwh,
                                   double high_mwh) {
  const auto& stations = transition.stations_mwh;
  Nodes nodes;
  const auto add_corners = [&](double level_mwh, const Segment& segment) {
    const double profit_eur = segment.at(level_mwh);
    for (const Move& move : moves_from(level_mwh, transition)) {
      nodes.push_back({move.level_mwh, profit_eur + move.profit_eur});
    }
  };
  for (const Segment& segment : before) {
    const double from = std::max(segment.from.level_mwh, stations.front());
    const double to = std::min(segment.to.level_mwh, stations.back());
    if (from > to) continue;
    if (nodes.empty()) add_corners(from, segment);
    for (const double station : stations) {
      if (from < station && station < to) add_corners(station, segment);
    }
    add_corners(to, segment);
  }
  return upper_hull(nodes, low_mwh, high_mwh);
}

template <class Step>
ValueFunction best_over_concave_stretches(const ValueFunction& curve, Step step) {
  ValueFunction best;
  for (size_t first = 0, end = 0; first < curve.segments().size(); first = end) {
    end = curve.concave_end(first);
    ValueFunction stepped = step(curve.segments().subspan(first, end - first));
    if (first == 0 && end == curve.segments().size()) return stepped;
    best = upper_envelope(best, stepped);
  }
  return best;
}

}  // namespace

Move blend(const Move& a, const Move& b, double share_of_b) {
  return {mix(a.level_mwh, b.level_mwh, share_of_b), mix(a.profit_eur, b.profit_eur, share_of_b),
          mix(a.load_mw, b.load_mw, share_of_b)};
}

ValueFunction step_back(const Transition& transition, const ValueFunction& after) {
  if (transition.stations_mwh.empty()) return {};
  return best_over_concave_stretches(after, [&](auto stretch) { return step_back_concave(transition, stretch); });
}

ValueFunction step_forward(const ValueFunction& before, const Transition& transition, double low_mwh, double high_mwh) {
  if (transition.stations_mwh.empty()) return {};
  return best_over_concave_stretches(
      before, [&](auto stretch) { return step_forward_concave(stretch, transition, low_mwh, high_mwh); });
}

std::optional<BestMove> best_move(double level_mwh, const Transition& transition, const ValueFunction& after) {
  constexpr double kNoiseMwh = 1e-11;
  const auto& stations = transition.stations_mwh;
  if (stations.empty() || level_mwh < stations.front() - kNoiseMwh || level_mwh > stations.back() + kNoiseMwh)
    return {};
  const Moves moves = moves_from(level_mwh, transition);
  std::optional<BestMove> best;
  const auto consider = [&](const Move& move, double total) {
    const bool calmer = best && std::abs(move.level_mwh - level_mwh) < std::abs(best->move.level_mwh - level_mwh);
    if (!best || total > best->total_eur + (calmer ? -1 : 1) * tolerance::kValueFunctionEur) best = {move, total};
  };
  for (int j = 0; j < std::max(1, transition.corners() - 1); ++j) {
    const Move& high = moves[j];
    const Move& low = moves[std::min(j + 1, transition.corners() - 1)];
    const double width_mwh = high.level_mwh - low.level_mwh;
    for (const Segment& segment : after.segments()) {
      const double from = std::max(low.level_mwh, segment.from.level_mwh);
      const double to = std::min(high.level_mwh, segment.to.level_mwh);
      if (from > to + kNoiseMwh) continue;
      for (const double end_mwh : {from, to, std::max(from, std::min(level_mwh, to))}) {
        const Move move =
            blend(low, high, width_mwh > 0 ? std::clamp((end_mwh - low.level_mwh) / width_mwh, 0.0, 1.0) : 0);
        consider(move, move.profit_eur + segment.at(std::clamp(end_mwh, segment.from.level_mwh, segment.to.level_mwh)));
      }
    }
  }
  return best;
}

}  // namespace hpp
