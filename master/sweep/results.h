#pragma once

#include "report/metrics.h"
#include "report/owner_report.h"
#include "support/values_of.h"
#include "sweep/index.h"

namespace hpp {

// A column of days.csv, on the finished days.
using DailyColumn = std::map<Day, double>;

// What a sweep's journals hold of its days.
struct SweepJournals {
  std::map<SweepRun, std::map<std::string, DailyColumn>> runs;
  std::map<SweepRun, OwnerBook> books;
  bool has_ageing = false;  // in any setting
  bool has_economics = false;
  bool has_hydrogen = false;
  std::vector<std::string> columns;
  size_t remaining = 0;
  std::vector<DayHeading> failed;  // their `policy` also names the folder
  std::vector<DayHeading> retried;
  std::vector<std::string> assumptions;  // of any setting
  Value data;                            // describes the data files of all settings
  std::string version;
};

SweepJournals read_journals(const SweepIndex& index, const std::filesystem::path& folder);

// One cell's figures over some of the days. They are means over its seeds, on the days that every seed has.
struct SpanFigures {
  DailyProfits profits;
  std::map<std::string, std::vector<double>> totals;  // of each column of days.csv, one for each seed
  Lead lead;                                          // over the benchmark at the same setting

  double mean(const std::string& column) const {
    return totals.contains(column) ? mean_of(totals.at(column)) : kMissing;
  }
  double spread(const std::string& column) const {
    return totals.contains(column) ? sample_deviation(totals.at(column)) : kMissing;
  }
};

struct SweepRow {
  SweepCell cell;
  SpanFigures all;
  SpanFigures before;  // the days before and after `choose_until`, which is in neither
  SpanFigures after;
  double volatility_eur = kMissing;
  double sharpe = kMissing;
  double worst_day_eur = kMissing;
  double worst_gap = kMissing;
  double share_of_perfect = kMissing;
  std::vector<OwnerFigures> owners;  // by seed
  size_t twin = 0;      // the first row with the same runs and the same benchmark: itself, unless it repeats one
  bool chosen = false;  // it did best before `choose_until`, among its policy's settings

  // The mean over its seeds of a figure of theirs.
  double mean(const std::function<double(const OwnerFigures&)>& figure) const {
    return mean_of(values_of(owners, figure));
  }
  double npv_eur() const { return mean(&OwnerFigures::net_present_value_eur); }
  // The same for what its assets add. Of several baselines, the one that lacks the fewest counts.
  double mean_added(double (*figure)(const Valuation&)) const {
    return mean(
        [&](const OwnerFigures& one) { return one.added.empty() ? kMissing : figure(one.added.front().value); });
  }
  double added_npv_eur() const {
    return mean_added([](const Valuation& value) { return value.appraisal.net_present_value_eur(); });
  }
  double added_p90_eur() const {
    return mean_added([](const Valuation& value) { return value.net_present_value_eur.p90; });
  }
};

// One for each of the index's cells. Nothing is chosen while days remain.
std::vector<SweepRow> measure_rows(const SweepIndex& index, const SweepJournals& journals);

// As in a backtest's summary, for all of the sweep's runs.
std::vector<std::string> gap_warnings(const SweepJournals& journals);
std::vector<OwnerFigures> all_owners(const std::vector<SweepRow>& rows);

}  // namespace hpp
