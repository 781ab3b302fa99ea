#pragma once

#include "engine/incumbent.h"
#include "engine/master_problem.h"
#include "support/deadline.h"

namespace hpp {

inline constexpr double kUsualColumns = 200;  // of a master, for SearchLimits

// A solution of the master's LP, at some node of the search.
struct Candidate {
  double bound = 0;
  int node = 0;
  int round = 0;  // solutions of this node that were examined before
  bool integral = false;
  bool leaf = false;         // nothing is left to branch on
  bool last_resort = false;  // a leaf that was left open, now that all other nodes are done
};

enum class Verdict {
  changed,  // the master got cuts or columns: solve it again
  solved,   // the node's best plan has been offered to the incumbent
  open,     // nothing more to add here
  stalled   // like `open`, and more nodes would hardly change the plan or the bound: end the search
};

// Benders and column-and-constraint generation are both of this kind.
class CutSource {
 public:
  virtual ~CutSource() = default;
  // May add to the master and offer plans to the incumbent. OutOfTime ends the search.
  virtual Verdict examine(const Candidate& candidate) = 0;
  // After `open`: a first stage that is nearer the node's optimum than the master's, to branch on; or empty.
  virtual std::span<const double> better_point() const { return {}; }
};

struct SearchLimits {
  double rounds = 0;  // of solving the master; ten times as many while there is no plan
  Deadline deadline;
  bool dive = true;  // follow a child at once, for early plans; otherwise always take the best bound
  // If set, a round on a master with more columns counts as several, roughly as its time does.
  std::optional<double> usual_columns;
  bool needs_plan = false;  // the deadline waits for the first plan
};

// Branch and cut. Returns a proved lower bound on the cost under every way of stopping: the least of the nodes that are
// not known to be empty. That is infinite if there is no plan at all.
double search(const Stages& stages, MasterProblem& master, CutSource& source, Incumbent& incumbent,
              const SearchLimits& limits);

}  // namespace hpp
