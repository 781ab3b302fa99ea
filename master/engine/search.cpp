#include "engine/search.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/branching.h"
#include "support/error.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

constexpr double kRoundsBetweenGuesses = 500;

struct Node {
  double bound = -lp::kInfinity;
  std::vector<ColumnRange> decisions;
  std::optional<Split> origin;  // until its effect has been learnt
  bool upward = false;
  bool last_resort = false;
  int id = 0;
  int rounds = 0;
  bool guess = false;  // looks for a plan among points that other nodes cover too
};

class Tree {
 public:
  Tree(const Stages& stages, MasterProblem& master, CutSource& source, Incumbent& incumbent, const SearchLimits& limits)
      : master_(master), source_(source), incumbent_(incumbent), limits_(limits), branching_(stages) {}

  double run() {
    std::optional<Node> next = Node{};
    while (next || (next = take_best())) {
      try {
        if (out_of_work()) break;
        next = process(*next);
      } catch (const OutOfTime&) {
        break;
      }
    }
    if (next) close(next->bound);
    for (const Queue* queue : {&open_, &unresolved_}) {
      if (!queue->empty()) close(queue->begin()->first);
    }
    return closed_bound_;
  }

 private:
  using Queue = std::multimap<double, Node>;

  Deadline deadline() const { return limits_.needs_plan && !incumbent_.exists() ? Deadline() : limits_.deadline; }
  bool out_of_work() const {
    return has_stalled_ || rounds_ >= limits_.rounds * (incumbent_.exists() ? 1 : 10) || deadline().passed();
  }

  void close(double bound) { closed_bound_ = std::min(closed_bound_, bound); }

  std::optional<Node> take_best() {
    for (Queue* queue : {&open_, &unresolved_}) {
      if (!queue->empty() && !incumbent_.settles(queue->begin()->first)) {
        return std::move(queue->extract(queue->begin()).mapped());
      }
    }
    return {};
  }

  // Whether to go on with a node although another has a better bound.
  bool worth_following(double bound) const {
    if (open_.empty()) return true;
    const double best = open_.begin()->first;
    if (!limits_.dive) return bound <= best + incumbent_.allowance(best) / 2;
    return bound - best <= (incumbent_.cost() - best) / 2;
  }

  // Returns the node to do next, if it should not be the best.
  std::optional<Node> process(Node& node) {
    master_.enter(node.decisions);
    for (; !out_of_work(); ++node.rounds) {
      if (!solve(node)) return {};
      if (incumbent_.settles(node.bound)) break;
      if (!worth_following(node.bound)) {
        open_.emplace(node.bound, std::move(node));
        return {};
      }
      const std::optional<Split> split = branching_.choose(master_.point(), master_.bounds());
      const Verdict verdict = source_.examine(
          {node.bound, node.id, node.rounds, branching_.is_integral(master_), !split, node.last_resort});
      has_stalled_ = verdict == Verdict::stalled;
      if (has_stalled_ || verdict == Verdict::solved || incumbent_.settles(node.bound)) break;
      if (verdict == Verdict::changed) continue;
      if (split && (node.guess || should_guess(*split))) return guess(std::move(node), *split);
      if (split) return branch(node, branching_.choose(source_.better_point(), master_.bounds()).value_or(*split));
      if (node.last_resort) break;
      node.last_resort = true;
      unresolved_.emplace(node.bound, std::move(node));
      return {};
    }
    close(node.bound);
    return {};
  }

  // False if the node is empty.
  bool solve(Node& node) {
    const double size = std::max(1.0, master_.model().column_count() / limits_.usual_columns.value_or(lp::kInfinity));
    rounds_ += size * std::sqrt(size);
    const lp::Status status = master_.solve(deadline());
    if (status == lp::Status::unbounded) throw SolverError("the master problem is unbounded");
    if (status == lp::Status::infeasible) return false;
    const double rise = std::max(0.0, master_.objective() - node.bound);
    if (node.origin) branching_.learn(*node.origin, node.upward, rise);
    node.origin.reset();
    node.bound = std::max(node.bound, master_.objective());
    return true;
  }

  // Dives through many binaries can end in a dead end, time and again.
  bool should_guess(const Split& split) {
    const lp::Column& range = master_.bounds()[split.column];
    if (!limits_.dive || incumbent_.exists() || rounds_ < next_guess_ || range.upper - range.lower != 1) return false;
    next_guess_ = rounds_ + kRoundsBetweenGuesses;
    return true;
  }

  // Rounds every fractional column up at once.
  Node guess(Node node, const Split& split) {
    Node next{.bound = node.bound, .decisions = node.decisions, .id = ++nodes_, .guess = true};
    next.decisions.push_back({split.column, split.below + 1, master_.bounds()[split.column].upper});
    for (int j = 0; j < master_.point().size(); ++j) {
      const lp::Column& range = master_.bounds()[j];
      const double whole = std::ceil(master_.point()[j] - tolerance::kIntegrality);
      if (range.integer && !branching_.is_lazy(j) && whole > range.lower && whole <= range.upper)
        next.decisions.push_back({j, whole, range.upper});
    }
    if (!node.guess) open_.emplace(node.bound, std::move(node));
    return next;
  }

  Node branch(const Node& parent, const Split& split) {
    const lp::Column& range = master_.bounds()[split.column];
    const auto child = [&](bool upward) {
      Node node{parent.bound, parent.decisions, split, upward, parent.last_resort, ++nodes_};
      node.decisions.push_back(
          {split.column, upward ? split.below + 1 : range.lower, upward ? range.upper : split.below});
      return node;
    };
    // Switching something on keeps a plan feasible more often than switching it off.
    const double threshold = range.upper - range.lower == 1 ? 0.3 : 0.5;
    const bool up_first = split.value - split.below >= threshold;
    open_.emplace(parent.bound, child(!up_first));
    return child(up_first);
  }

  MasterProblem& master_;
  CutSource& source_;
  Incumbent& incumbent_;
  const SearchLimits& limits_;
  Branching branching_;
  Queue open_;
  Queue unresolved_;
  double closed_bound_ = lp::kInfinity;
  double rounds_ = 0;
  double next_guess_ = kRoundsBetweenGuesses;
  int nodes_ = 0;
  bool has_stalled_ = false;
};

}  // namespace

double search(const Stages& stages, MasterProblem& master, CutSource& source, Incumbent& incumbent,
              const SearchLimits& limits) {
  return Tree(stages, master, source, incumbent, limits).run();
}

}  // namespace hpp
