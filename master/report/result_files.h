#pragma once

#include "messaging/timing.h"
#include "report/summary.h"

namespace hpp {

// Times and ranks of this invocation alone, without the days that it reused from the journal.
struct RunFacts {
  double seconds = 0;
  int ranks = 1;
  int team_size = 1;
  Timing timing;  // added up over the teams
};

// Writes steps.csv, days.csv, any bids.csv, summary.json and report.html beside the journal, from which they come. Each
// is replaced whole, and none before all are on the disk.
Summary write_result_files(const Ledger& ledger, const RunFacts& facts);
void write_report(const Ledger& ledger, ReplacedFile& report);  // writes report.html alone
void remove_result_files(const std::filesystem::path& folder);

}  // namespace hpp
