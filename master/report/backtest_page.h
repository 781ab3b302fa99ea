#pragma once

#include <set>

#include "report/page.h"
#include "report/summary.h"

namespace hpp {

// The limit on a page's per-step data, so that browsers can open it. Each policy has an equal share.
inline constexpr size_t kMostStepBytes = 100 * kMebibyte;

// The best policies, between any two of which the page has the interval of the lead. Each pair takes a bootstrap.
inline constexpr size_t kMostPairedPolicies = 30;

// A backtest's report.html, written as the days come. It holds no timings, so equal runs give equal bytes.
class BacktestPage {
 public:
  BacktestPage(const RunRecord& run, ReplacedFile& file, size_t most_step_bytes = kMostStepBytes);

  void add(const DayRecord& record);
  // `overview` is what summary.json holds, without the timings.
  void finish(Value overview);

 private:
  struct PolicyDays {
    std::map<std::string, std::vector<double>> columns;  // one entry for each of the run's days
    DailyProfits profits;                                // not rounded, so that leads agree with the summary's
    LeftOut left_out;
    size_t step_bytes = 0;
  };

  const std::string& method_of(size_t policy) const;
  std::vector<size_t> paired_policies() const;
  Value pair_leads() const;

  const RunRecord& run_;
  ReplacedFile& file_;
  Calendar calendar_;
  std::vector<Day> days_;
  std::vector<PolicyDays> policies_;
  std::set<std::string> step_columns_;
  size_t step_bytes_per_policy_;
};

}  // namespace hpp
