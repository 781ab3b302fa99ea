#include "storage/worst_case.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "lp/model.h"
#include "support/tolerances.h"

namespace hpp {
namespace {

// Narrow passes go first: the worse the known outcome, the more the full pass can drop.
constexpr size_t kBeamWidth = 16;

struct Link {
  int parent = 0;
  int option = 0;
};

Adversary adversary_of(const DayProblem& day, const Plan& plan, int first_step) {
  Adversary adversary(*day.uncertainty, first_step);
  adversary.drop_idle_options(plan);
  return adversary;
}

std::vector<int> trace_back(const std::vector<std::vector<Link>>& links, int length) {
  std::vector<int> options(length);
  int index = 0;
  for (int k = static_cast<int>(links.size()) - 1; k >= 0; --k) {
    options[k] = links[k][index].option;
    index = links[k][index].parent;
  }
  return options;
}

}  // namespace

struct WorstCaseSearch::History {
  ValueFunction profit;
  Budget left;
  Link link;
  double bound_eur = 0;  // no outcome that begins so ends lower
  double peak_eur = 0;
  double low_mwh = 0;
  double high_mwh = 0;

  // A curve that is nowhere higher than another comes before it, or ties.
  auto rank() const { return std::tuple(bound_eur, peak_eur, high_mwh - low_mwh, -(left.up + left.down + left.wind)); }
  bool dominates(const History& other) const {
    constexpr double kNoiseMwh = 1e-12;
    return covers(left, other.left) && peak_eur <= other.peak_eur + tolerance::kValueFunctionEur &&
           low_mwh >= other.low_mwh - kNoiseMwh && high_mwh <= other.high_mwh + kNoiseMwh &&
           nowhere_higher(profit, other.profit);
  }
};

WorstCaseSearch::WorstCaseSearch(const DayProblem& day, const Plan& plan, const StepRules& rules, int first_step)
    : adversary_(adversary_of(day, plan, first_step)),
      choices_(option_choices(day, plan, adversary_, rules)),
      end_of_day_(rules.end_of_day()),
      causal_(adversary_, choices_, end_of_day_) {}

std::vector<WorstCaseSearch::History> WorstCaseSearch::extend(const std::vector<History>& histories, int step,
                                                              double known_eur, const Deadline& deadline) const {
  std::vector<History> longer;
  const std::vector<Option>& options = adversary_.options(step);
  for (int parent = 0; parent < histories.size(); ++parent) {
    deadline.check();
    for (int k = 0; k < options.size(); ++k) {
      if (!covers(histories[parent].left, options[k].cost)) continue;
      History next{choices_[step][k].forward(histories[parent].profit),
                   adversary_.usable(histories[parent].left - options[k].cost, step + 1),
                   {parent, k}};
      next.bound_eur = peak_of_sum(next.profit, causal_.from(step + 1, next.left));
      if (next.bound_eur >= known_eur - tolerance::kWorstCaseEur) continue;
      next.peak_eur = -lp::kInfinity;
      if (next.profit.empty()) return {std::move(next)};
      for (const Segment& segment : next.profit.segments()) {
        next.peak_eur = std::max({next.peak_eur, segment.from.profit_eur, segment.to.profit_eur});
      }
      next.low_mwh = next.profit.segments().front().from.level_mwh;
      next.high_mwh = next.profit.segments().back().to.level_mwh;
      longer.push_back(std::move(next));
    }
  }
  return longer;
}

WorstCase WorstCaseSearch::search(double level_mwh, size_t width, WorstCase known, const Deadline& deadline) const {
  known.is_partial = false;
  const int length = adversary_.steps() - adversary_.first_step();
  std::vector<History> histories{{ValueFunction::single(level_mwh), adversary_.budget()}};
  histories.front().bound_eur = lower_bound().at(level_mwh);
  if (histories.front().bound_eur >= known.profit_eur - tolerance::kWorstCaseEur) return known;
  std::vector<std::vector<Link>> links;
  for (int t = adversary_.first_step(); t < adversary_.steps() && !histories.front().profit.empty(); ++t) {
    std::vector<History> longer = extend(histories, t, known.profit_eur, deadline);
    if (longer.empty()) return known;
    std::vector<int> order(longer.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int index) { return longer[index].rank(); });
    histories.clear();
    links.emplace_back();
    for (const int index : order) {
      known.is_partial = known.is_partial || histories.size() == width;
      if (histories.size() == width) break;
      deadline.check();
      const auto dominates = [&](const History& kept) { return kept.dominates(longer[index]); };
      if (std::any_of(histories.rbegin(), histories.rend(), dominates)) continue;
      links.back().push_back(longer[index].link);
      histories.push_back(std::move(longer[index]));
    }
  }
  return {histories.front().bound_eur, trace_back(links, length), known.is_partial};
}

WorstCase WorstCaseSearch::guess(double level_mwh) const { return search(level_mwh, 1, {lp::kInfinity}); }

WorstCase WorstCaseSearch::from(double level_mwh, const Deadline& deadline) const {
  WorstCase worst = guess(level_mwh);
  try {
    for (const size_t width : {kBeamWidth, std::numeric_limits<size_t>::max()})
      worst = search(level_mwh, width, worst, deadline);
  } catch (const OutOfTime&) {
    worst.profit_eur = lower_bound().at(level_mwh);
  }
  return worst;
}

std::optional<WorstCase> WorstCaseSearch::within(double level_mwh, size_t most_histories) const {
  WorstCase worst = guess(level_mwh);
  for (const size_t width : {kBeamWidth, most_histories}) worst = search(level_mwh, width, worst);
  return worst.is_partial ? std::nullopt : std::optional(worst);
}

ValueFunction WorstCaseSearch::profit_by_level(const WorstCase& outcome) const {
  ValueFunction profit = end_of_day_;
  for (int t = adversary_.steps() - 1; t >= adversary_.first_step(); --t) {
    profit = choices_[t][outcome.options[t - adversary_.first_step()]].back(profit);
  }
  return profit;
}

Outcome WorstCaseSearch::outcome(const WorstCase& worst) const {
  Outcome outcome;
  for (int t = adversary_.first_step(); t < adversary_.steps(); ++t) {
    const Option& option = adversary_.options(t)[worst.options[t - adversary_.first_step()]];
    outcome.available_mw.push_back(option.available_mw);
    outcome.activation.push_back(option.activation);
  }
  return outcome;
}

}  // namespace hpp
