#pragma once

#include <memory>
#include <vector>

#include "barrier/barrier_method.h"
#include "engine/core/options.h"
#include "lp/model.h"

namespace hpp {

struct Search;
class Separator;
class Heuristic;

// Makes a plug-in for one search, or nothing where it does not apply. See plug_in() in tree/plug_in.h.
template <class Kind>
struct PlugInFactory {
  std::string_view name;  // in the log and the statistics
  std::function<std::unique_ptr<Kind>(Search&)> make;
};

// Everything that steers a solve; presets.h has the usual records. A field named `..._gaps` is a multiple of the
// allowed gap in cost. One marked "work" holds at an effort of 1, and grows in proportion to the effort.
struct Parameters {
  SolveOptions options;
  std::vector<PlugInFactory<Separator>> separators;  // in the order in which they run
  std::vector<PlugInFactory<Heuristic>> heuristics;
  bool needs_plan = false;  // the time limit waits for the first plan
  double log_interval_s = 1;

  struct {
    double time_share = 0.2;     // of a time limit, for valuing a fallback before the search
    double valuations_kept = 0;  // the search ends early by this many times what that took, to value its last plan
    bool competes = true;        // with a plan that leaves the gap open; otherwise it serves only where there is none
  } fallback;
  struct {
    double rounds = 20'000;                // work
    double patience = 10;                  // multiplies the rounds while there is no plan
    double usual_columns = lp::kInfinity;  // a round on a wider master counts as several, roughly as its time does
    std::optional<double> pivot_rows;      // if given, so many pivots times rows make a round, and all work counts
    bool plunge = true;                    // follow a child at once, for early plans; otherwise take the best bound
    double plunge_share = 0.5;  // how far a followed node may trail the best: of the open gap, or else the allowed one
    double rounds_between_dives = 500;   // that round every fraction up, while there is no plan
    double idle_leaves = lp::kInfinity;  // in a row, that stay open and give no better plan; then the search stalls
    double idle_gain_gaps = 0.1;         // a smaller gain counts as none
  } tree;
  struct {
    double wide_range = 24;    // of an integer column, beyond which single values matter little
    double end_margin = 0.25;  // the share of a wide range, at each end, in which it is not split
    double least_gain = 1e-6;  // in the product score, so that one direction's zero does not hide the other
    double least_move = 1e-4;  // a smaller one says nothing about a pseudocost
    double up_first_from = 0.5;
    double binary_up_first_from = 0.3;  // switching on keeps a plan feasible more often than switching off
  } branching;
  struct {
    int idle_solves = 5;               // a cut that is slack for longer returns to the pool
    size_t taken_at_once = 60;         // violated cuts, from the pool
    size_t crowded_pool = 4000;        // beyond this many waiting cuts, stale ones are forgotten
    int stale_misses = 200;            // searches of the pool in which a cut was not needed
    double scaled_from = 16;           // a cut with a larger coefficient is scaled down
    double big_m_violation = 1e-4;     // the least for which an indicator row is tightened
    bool pools_rows = false;           // the model's own inequalities come and go like cuts
    bool narrow_scopes = false;        // a local cut rests only on the bounds of the columns that it has terms for
    bool keeps_factorization = false;  // for a master that never gets a cut
    double pivots_per_solve = 25;      // what starting the simplex costs
  } master;
  struct {
    double most_scenarios = 6;             // work
    double most_integers = lp::kInfinity;  // work; over all scenarios
    bool single_at_once = false;           // a single scenario is in the master from the start
  } copies;
  struct {
    int rounds_at_root = 40;  // of cuts, before a fractional node is split
    int rounds_below_root = 2;
    double tolerance_gaps = 0.1;
    double in_out_step = 0.5;  // from the best point towards the master's
    // Under a time limit the fallback is the first incumbent, and cuts start there and not at a far corner.
    bool start_at_fallback = false;
  } benders;
  BarrierSettings barrier;
  struct {
    double limit = lp::kInfinity;  // work; see ScenarioPool::work()
    double growth_without_plan = 25;
    double enough_gaps = 0;  // divided by the effort: a narrower gap is worth no more of this work, nor the windows'
  } scenario_work;
  struct {
    double narrow_gaps = 1.5;  // beyond this the work limits grow with the open gap
    double most = 5;
    bool of_rounds = false;  // the tree's limit grows too, and not only that of the scenarios' work
  } growth;
  struct {
    double leaf_error_gaps = 0.05;  // only a leaf's bound may end up as the result's
    double node_error_gaps = 0.5;
    double cutoff_gaps = 0.8;  // a run ends once its bound is this near the incumbent
    double nearly_whole = 0.05;
    double faint_term = 1e-7;    // as a share of the cut's largest
    double largest_slope = 1e9;  // diverged duals give cuts that are valid, but too large to compute with
  } barrier_cuts;
  struct {
    double rounds = 10;             // work
    double error_gaps = 0.1;        // of all windows' barrier runs together
    double goal_gaps = 0.98;        // the search ends once its bound is this near the incumbent
    double at_bound = 0.03;         // a column this near one of its bounds is not split
    double at_bound_share = 0.002;  // nor one within this share of its range
  } windows;
  struct {
    int most_rounds = 10'000;
    double least_descent = 1e-7;  // of the cost, along a direction of length 1
  } recession;
  struct {
    double rounds = 30;  // work
    double tolerance_gaps = 0.3;
    double least_radius = 1e-3;  // of the trust region, as a multiple of the prices' own size
    double most_radius = 1e4;
    double radius_factor = 2;  // by which it grows or shrinks
    double good_step = 0.5;    // the share of the predicted gain from which it grows
  } lagrangian;
  struct {
    double rounds = 6;  // work
  } strengthened;
  struct {
    double outcome_gaps = 0.5;          // an outcome that the master undervalues by more ends the search for the worst
    double textbook_rounds = 100;       // work
    double textbook_master_gaps = 0.5;  // the rest of the gap is for the outcomes that the master lacks
    double tail_gaps = 0;  // a fractional node gets no more cuts once its last rounds have together gained less
    size_t tail_rounds_at_root = 4;
    size_t tail_rounds_below_root = 1;
  } worst_case;
  struct {
    double work_share = 0.5;      // of the search, once there is a plan
    double tolerance_gaps = 0.1;  // smaller gains and losses are not pursued
    double outcome_gaps = 0.4;    // by how much the worst outcome may cost more than those in the master
    int outcomes = 4;             // that a dive may add
    int repairs = 150;
    int releases = 2;    // dead ends from which a dive may back out
    int cut_rounds = 3;  // after each fixing
    int last_cut_rounds = 500;
    // Fractions from which to round up, in the order in which they are tried.
    std::vector<double> up_from{0.7, 1, 0.3};
    std::vector<double> switch_owed_from{0.02, 0.5};  // in sum-up rounding
    std::vector<double> switch_up_from{1, 0.3, 0};
    size_t switch_parts = 2;  // in the first dive; each later one takes one more
  } repair_dive;
  struct {
    double error_gaps = 0.1;                            // of its barrier runs
    std::vector<double> root_shares{1, 0.9, 0.7, 0.4};  // of the root's values; smaller ones ask less of the recourse
    double far_gaps = 2;                                // dives are for an incumbent that is farther from the bound
    int few_integers = 6;                               // with more, a search would take too long to reach a leaf
    std::vector<double> up_from{0.7, 0.5, 0.9};         // the fraction from which to round up, in successive dives
    int nodes_between_dives = 12;
    int nodes_before_probing = 60;    // again; the wait then doubles each time
    double sure = 0.05;               // a column this near a whole value is fixed at once
    double downward_up_from = 0.999;  // the same fraction, for a dive that is meant to round down
  } rounding;
  struct {
    double tolerance_gaps = 0.05;   // smaller gains are not pursued
    double promising_share = 0.25;  // of the open gap, by which a plan may trail the incumbent and still be improved
    double hopeless_gaps = 200;     // a run whose cost is this far above the bound is taken to be infeasible
    int turns = 6;
    int cut_rounds = 80;    // in a turn without the barrier method
    int failures = 3;       // infeasible turns, after which a repair seldom works
    double dive_error = 4;  // tolerances, for the barrier runs of dives
    int dive_stages = 5;
    double dive_up_from = 0.05;
  } alternation;
  struct {
    double error = 6;             // tolerances, for the run with the auxiliary variables fixed
    double first_up_from = 0.85;  // for the integer columns of the first point, which no run has checked
    double fit_error = 3;         // tolerances, for the runs that fit them to the integer recourse
    double fit_up_from = 0.75;
    int fits = 4;
    int fits_without_plan = 10;
  } staged;
  struct {
    int sweeps = 6;
    size_t per_sweep = 8;
    double least_gain = 0.5;  // tolerances
    double gain_kept = 0.5;   // the share of its gain that a shift must keep after the earlier ones
  } shifts;
  struct {
    double windows_times_scenarios = 600;  // divided by the scenarios, how many windows may bring no gain
    int least_scenarios = 9;               // fewer count as this many
    double least_half_width = 0.05, half_width_spread = 0.15;
    double least_up_from = 0.02, up_from_spread = 0.8;
    int dive_stages = 2;
  } neighbourhood;
  struct {
    double trials = 120;  // work
    int halvings = 4;
  } compass;
  struct {
    std::optional<double> nodes;    // work. If absent, a time limit is the only limit, and without one the next field.
    double nodes_times_rows = 2e7;  // work
    double time_share = 0.9;        // the rest is for valuing Cbc's plan
  } cbc;
};

// Throws InputError, naming the group, if a parameter is outside its range.
void check(const Parameters& parameters);

}  // namespace hpp
