#include "plant/call_guarantee.h"

#include <algorithm>
#include <cmath>

#include "support/tolerances.h"

namespace hpp {
namespace {

// The steps with the largest calls so far, on which the budget is best spent.
class LargestCalls {
 public:
  LargestCalls(std::span<const Exposure<double>> steps, double budget_steps) : steps_(steps), budget_(budget_steps) {}

  void offer(int step) {
    const auto size = [&](int of) { return steps_[of].call_mwh; };
    const auto place = std::ranges::upper_bound(chosen_, size(step), std::greater(), size);
    if (static_cast<double>(place - chosen_.begin()) >= budget_) return;
    chosen_.insert(place, step);
    if (static_cast<double>(chosen_.size()) >= budget_ + 1) chosen_.pop_back();
    sum_mwh_ = 0;
    for (size_t k = 0; k < chosen_.size(); ++k) sum_mwh_ += share(k) * size(chosen_[k]);
  }
  double sum_mwh() const { return sum_mwh_; }
  void list(std::vector<lp::Term>& shares) const {
    shares.clear();
    for (size_t k = 0; k < chosen_.size(); ++k) shares.push_back({chosen_[k], share(k)});
  }

 private:
  double share(size_t rank) const { return std::min(1.0, budget_ - static_cast<double>(rank)); }

  std::span<const Exposure<double>> steps_;
  double budget_;
  std::vector<int> chosen_;
  double sum_mwh_ = 0;
};

}  // namespace

CallSequence worst_calls(std::span<const Exposure<double>> steps, int boundary, double budget_steps,
                         std::optional<int> lead_steps) {
  LargestCalls calls(steps, budget_steps);
  for (int t = lead_steps ? std::max(0, boundary - 1 - *lead_steps) : 0; t < boundary; ++t) calls.offer(t);
  CallSequence worst{.margin_mwh = calls.sum_mwh(), .end = boundary};
  calls.list(worst.shares);
  double recovered_mwh = 0;
  for (int t = boundary; lead_steps && t < steps.size(); ++t) {
    calls.offer(t);
    recovered_mwh += steps[t].recovery_mwh;
    if (calls.sum_mwh() - recovered_mwh <= worst.margin_mwh) continue;
    worst.margin_mwh = calls.sum_mwh() - recovered_mwh;
    worst.end = t + 1;
    calls.list(worst.shares);
  }
  return worst;
}

std::vector<lp::Row> CallGuarantee::violated_rows(std::span<const double> point) const {
  std::vector<Exposure<double>> at_point;
  at_point.reserve(steps.size());
  for (const Exposure<lp::Expression>& step : steps)
    at_point.push_back({step.call_mwh.at(point), step.recovery_mwh.at(point)});
  std::vector<lp::Row> rows;
  const auto check = [&](const lp::Expression& kept_mwh, int boundary, std::optional<int> lead) {
    const CallSequence worst = worst_calls(at_point, boundary, budget_steps, lead);
    if (worst.margin_mwh <= kept_mwh.at(point) + tolerance::kViolation) return;
    lp::Expression needed_mwh;
    for (const auto& [step, share] : worst.shares) needed_mwh.add(steps[step].call_mwh, share);
    for (int t = boundary; t < worst.end; ++t) needed_mwh -= steps[t].recovery_mwh;
    rows.push_back(needed_mwh <= kept_mwh);
  };
  for (int boundary = 0; boundary < margins_mwh.size(); ++boundary) check(margins_mwh[boundary], boundary, lead_steps);
  if (total_mwh) check(*total_mwh, static_cast<int>(steps.size()), std::nullopt);
  return rows;
}

}  // namespace hpp
