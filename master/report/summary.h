#pragma once

#include "backtest/ledger.h"
#include "report/lead.h"
#include "report/owner_report.h"

namespace hpp {

struct PolicySummary {
  std::string name;
  DailyProfits profits;
  std::map<std::string, double> sums;  // of each of the days' totals
  std::vector<double> gaps;
  Metrics metrics;
  Lead lead;
  OwnerFigures owner;

  double sum(const std::string& total) const { return sums.contains(total) ? sums.at(total) : kMissing; }
  double worst_gap() const { return gaps.empty() ? kMissing : std::ranges::max(gaps); }
};

// What the journal's last run covers.
struct Summary {
  std::vector<PolicySummary> policies;
  std::string benchmark;
  std::vector<DayHeading> failed;
  std::vector<DayHeading> retried;  // and finished, on the plain path
  size_t remaining = 0;             // neither finished nor failed
};

// Visits the finished days by policy and time, with one of them in memory.
Summary summarise(const Ledger& ledger, const std::function<void(const DayRecord&)>& visit = {});

// The comparison that closes a backtest.
std::string summary_text(const Summary& summary, const RunRecord& run);
// Its end: skipped and failed days, assumptions, and the days to go.
std::string caveats_text(const Summary& summary, const RunRecord& run);

}  // namespace hpp
