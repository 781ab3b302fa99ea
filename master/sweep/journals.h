#pragma once

#include "report/owner_report.h"
#include "sweep/index.h"

namespace hpp {

// A column of days.csv, on the finished days.
using DailyColumn = std::map<Day, double>;

// What a sweep's journals hold of its days.
struct SweepJournals {
  std::map<SweepRun, std::map<std::string, DailyColumn>> runs;
  std::map<SweepRun, OwnerFigures> owners;
  bool has_ageing = false;  // in any setting
  bool has_economics = false;
  std::vector<std::string> columns;
  size_t remaining = 0;
  std::vector<DayHeading> failed;  // their `policy` also names the folder
  std::vector<DayHeading> retried;
  std::vector<std::string> assumptions;  // of any setting
  Value data;                            // describes the data files of all settings
  std::string version;
};

SweepJournals read_journals(const SweepIndex& index, const std::filesystem::path& folder);

}  // namespace hpp
