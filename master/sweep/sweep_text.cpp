#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "report/summary.h"
#include "support/tables.h"
#include "support/words.h"
#include "sweep/grid.h"
#include "sweep/sweep_files.h"
#include "sweep/verdict.h"

namespace hpp {
namespace {

// The policy and its setting. An axis along which the row only repeats itself shows as "any".
Row setting_cells(const SweepIndex& index, const std::vector<SweepRow>& rows, size_t own) {
  Row cells{rows[own].cell.policy};
  for (size_t axis = 0; axis < index.axes.size(); ++axis) {
    Row labels;
    for (const Value& value : index.axes[axis].values[rows[own].cell.place[axis]]) labels.push_back(label_of(value));
    std::set<int> places;
    for (const SweepRow& row : rows)
      if (row.twin == own) places.insert(row.cell.place[axis]);
    cells.push_back(places.size() > 1 && places.size() == index.axes[axis].values.size() ? "any" : join(labels));
  }
  return cells;
}

std::string mean_and_spread(const SpanFigures& span, const std::string& column, int decimals) {
  const double spread = span.spread(column);
  if (is_missing(spread)) return grouped_text(span.mean(column));
  return fmt::format("{} +/- {}", grouped_text(span.mean(column), decimals), grouped_text(spread, decimals));
}

// A table of the rows for which `figures` returns any cells.
std::string table_of(const SweepIndex& index, const std::vector<SweepRow>& rows, const Row& headings,
                     Row (*figures)(const SweepRow&)) {
  std::vector<Row> table{{"policy"}};
  for (const SweepAxis& axis : index.axes) table[0].push_back(join(axis.keys));
  table[0].insert(table[0].end(), headings.begin(), headings.end());
  for (size_t i = 0; i < rows.size(); ++i) {
    const Row own = rows[i].twin == i ? figures(rows[i]) : Row();
    if (own.empty()) continue;
    Row& line = table.emplace_back(setting_cells(index, rows, i));
    line.insert(line.end(), own.begin(), own.end());
  }
  std::stable_sort(table.begin() + 1, table.end(), [](const Row& a, const Row& b) { return a[0] < b[0]; });
  return aligned_table(table, 1 + index.axes.size());
}

Row whole_span(const SweepRow& row) {
  return {std::to_string(row.cell.runs.size()),
          std::to_string(row.all.profits.size()),
          mean_and_spread(row.all, "profit_eur", 0),
          mean_and_spread(row.all, "violations", 1),
          grouped_text(100 * row.worst_gap, 2),
          grouped_text(row.all.mean("wide_gap"), row.cell.runs.size() > 1 ? 1 : 0)};
}

Row values(const SweepRow& row) {
  return {grouped_text(row.npv_eur()),
          grouped_text(row.mean_added([](const Valuation& value) { return value.appraisal.costs.capital_eur; })),
          grouped_text(row.mean_added([](const Valuation& value) { return value.appraisal.yearly_profit_eur; })),
          grouped_text(row.added_npv_eur()), grouped_text(row.added_p90_eur())};
}

Row whole_value(const SweepRow& row) { return {grouped_text(row.npv_eur())}; }

std::string economics_text(const SweepIndex& index, const std::vector<SweepRow>& rows) {
  const std::vector<OwnerFigures> owners = all_owners(rows);
  const bool has_baseline = std::ranges::any_of(owners, [](const OwnerFigures& one) { return !one.added.empty(); });
  std::vector<std::string> notes = economics_warnings(owners);
  if (const Value all = owner_notes(owners); has_baseline && all.find("resampling"))
    notes.push_back(all.at("resampling").text());
  const Row headings{"NPV EUR", "added capital", "added profit a year", "added NPV", "its P90"};
  return '\n' +
         (has_baseline ? table_of(index, rows, headings, values)
                       : table_of(index, rows, {headings.front()}, whole_value)) +
         warnings_text(notes);
}

Row energies(const SweepRow& row) {
  if (!row.all.totals.contains("generated_mwh")) return {};
  return energy_cells([&](const std::string& column) { return row.all.mean(column); });
}

Row choice(const SweepRow& row) {
  if (!row.chosen) return {};
  return {grouped_text(row.before.mean("profit_eur")), std::to_string(row.after.profits.size()),
          mean_and_spread(row.after, "profit_eur", 0), mean_and_spread(row.after, "violations", 1)};
}

}  // namespace

std::string sweep_text(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows) {
  const Row headings{"seeds", "days", "profit EUR", "violations", "worst gap %", "wide gaps"};
  std::string text = fmt::format("{} to {}\n\n{}", to_string(index.from), to_string(index.to),
                                 table_of(index, rows, headings, whole_span));
  text += warnings_text(gap_warnings(journals));
  if (std::ranges::count(journals.columns, "generated_mwh") > 0)
    text += '\n' + table_of(index, rows, energy_headings(), energies);
  if (journals.has_economics) text += economics_text(index, rows);
  text += warnings_text({verdict_of(index, journals, rows).text});
  if (index.choose_until && journals.remaining == 0)
    text += fmt::format("\nChosen on the days before {}, and judged on the days after it:\n\n{}",
                        to_string(*index.choose_until),
                        table_of(index, rows, {"EUR before", "days after", "EUR after", "violations after"}, choice));
  return text + caveats_text({.failed = journals.failed, .retried = journals.retried, .remaining = journals.remaining},
                             {.skipped = index.skipped, .assumptions = journals.assumptions});
}

}  // namespace hpp
