#pragma once

#include "journal/ledger.h"
#include "report/metrics.h"
#include "report/owner_report.h"
#include "report/yields.h"
#include "support/tables.h"

namespace hpp {

struct PolicySummary {
  std::string name;
  DailyProfits profits;
  std::map<std::string, double> sums;  // of each of the days' totals
  std::vector<double> gaps;
  Metrics metrics;
  Lead lead;
  double share_of_perfect = kMissing;
  std::vector<std::pair<std::string, double>> yields;  // in EUR per rated MW and year
  OwnerFigures owner;

  double sum(const std::string& total) const { return sums.contains(total) ? sums.at(total) : kMissing; }
  double worst_gap() const { return gaps.empty() ? kMissing : std::ranges::max(gaps); }
};

// What the journal's last run covers.
struct Summary {
  std::vector<PolicySummary> policies;
  std::string benchmark;
  std::optional<std::string> perfect;  // the Yardstick's name
  Rating rating;
  std::vector<DayHeading> failed;
  std::vector<DayHeading> retried;  // failed at first, and finished on the plain path
  size_t remaining = 0;             // neither finished nor failed
  std::vector<std::string> warnings;
  std::vector<std::string> economics_warnings;
  Value notes;  // see owner_notes()
};

// Visits the finished days by policy and time, with one of them in memory.
Summary summarise(const Ledger& ledger, const std::function<void(const DayRecord&)>& visit = {});

// A warning that plans ended with wide gaps on this many days, or none if there are no such days.
std::vector<std::string> gap_warnings(double wide_gap_days);

// The headings and a row of the energy table. `total` gives the sum of a column of days.csv.
Row energy_headings();
Row energy_cells(const std::function<double(const std::string&)>& total);

// The comparison that closes a backtest.
std::string summary_text(const Summary& summary, const RunRecord& run);
std::string warnings_text(const std::vector<std::string>& warnings);  // a paragraph, or nothing
// The end of that comparison: skipped and failed days, assumptions, and the days to go.
std::string caveats_text(const Summary& summary, const RunRecord& run);

}  // namespace hpp
