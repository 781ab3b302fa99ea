#include "sweep/sweep_files.h"

#include "report/page.h"
#include "support/tables.h"
#include "support/words.h"
#include "sweep/grid.h"
#include "sweep/verdict.h"

namespace hpp {
namespace {

constexpr std::string_view kTableName = "sweep.csv";
constexpr int kDecimals = 6;

void put_span(const std::string& prefix, const SpanFigures& span, Value& figures) {
  figures[prefix + "days"] = span.profits.size();
  figures[prefix + "profit_eur"] = span.mean("profit_eur");
  figures[prefix + "profit_sd_eur"] = span.spread("profit_eur");
  figures[prefix + "violations"] = span.mean("violations");
  figures[prefix + "violations_sd"] = span.spread("violations");
}

void put_lead(const std::string& prefix, const Lead& lead, Value& figures) {
  figures[prefix + "lead_eur"] = lead.eur;
  figures[prefix + "lead_low_eur"] = lead.low_eur;
  figures[prefix + "lead_high_eur"] = lead.high_eur;
}

// Each is the mean over the row's seeds of a key in summary.json. Of the added assets, the first entry counts.
void put_owner_columns(const SweepRow& row, const SweepJournals& journals, Value& figures) {
  std::vector<Value> seeds;
  for (const OwnerFigures& owner : row.owners) {
    Value& table = seeds.emplace_back(Value::Table());
    put_owner_figures(owner, table);
    if (!owner.added.empty()) table["added"] = Value(table.at("economics").at("added").list().front());
  }
  const auto put = [&](const std::string& prefix, const char* part, std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
      figures[prefix + key] = mean_of(values_of(
          seeds, [&](const Value& table) { return table.find(part) ? table.at(part).at(key).number() : kMissing; }));
    }
  };
  if (journals.has_economics) put("", "economics", {"npv_eur", "irr", "payback_years"});
  if (journals.has_ageing) put("battery_", "ageing", {"full_cycles", "life_years"});
  if (journals.has_economics) {
    put("", "economics", {"npv_p50_eur", "npv_p90_eur"});
    put("added_", "added", {"npv_eur", "npv_p90_eur"});
  }
  if (journals.has_hydrogen) put("hydrogen_", "hydrogen", {"hourly_share", "monthly_share"});
}

// The table's columns after the varied keys. The page gets the same.
Value figures_of(const SweepRow& row, const SweepIndex& index, const SweepJournals& journals) {
  Value figures = Value::Table{{"policy", row.cell.policy}, {"seeds", row.cell.runs.size()}};
  put_span("", row.all, figures);
  put_lead("", row.all.lead, figures);
  figures["volatility_eur"] = row.volatility_eur;
  figures["sharpe"] = row.sharpe;
  figures["worst_day_eur"] = row.worst_day_eur;
  figures["worst_gap"] = row.worst_gap;
  for (const std::string& column : journals.columns)
    if (column != "gap") figures[column] = row.all.mean(column);
  put_owner_columns(row, journals, figures);
  figures["share_of_perfect"] = row.share_of_perfect;
  if (index.choose_until) {
    figures["chosen"] = row.chosen ? 1 : 0;
    put_span("before_", row.before, figures);
    put_span("after_", row.after, figures);
    put_lead("after_", row.after.lead, figures);
  }
  for (Value::Member& figure : figures.table())
    if (figure.value.is_number()) figure.value = rounded(figure.value.number(), kDecimals);
  figures["folder"] = row.cell.runs.front().folder;
  return figures;
}

std::string sweep_table(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows) {
  std::string table;
  for (const SweepRow& row : rows) {
    Row names;
    Row cells;
    for (size_t i = 0; i < index.axes.size(); ++i) {
      for (const std::string& key : index.axes[i].keys) names.push_back(csv_text(key));
      for (const Value& value : index.axes[i].values[row.cell.place[i]])
        cells.push_back(value.is_number() ? label_of(value) : csv_text(label_of(value)));
    }
    const Value figures = figures_of(row, index, journals);
    for (const auto& [name, value] : figures.table()) {
      names.push_back(csv_text(name));
      cells.push_back(value.is_text() ? csv_text(value.text()) : decimal_text(value.number(), kDecimals));
    }
    if (table.empty()) table = join(names, ",") + '\n';
    table += join(cells, ",") + '\n';
  }
  return table;
}

}  // namespace

std::string sweep_page(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows) {
  Value::List listed;
  for (const SweepRow& row : rows) {
    Value& entry = listed.emplace_back(figures_of(row, index, journals));
    entry["place"] = row.cell.place;
    entry["method"] = row.cell.method;
    entry["twin"] = row.twin;
  }
  const std::vector<OwnerFigures> owners = all_owners(rows);
  const SweepVerdict verdict = verdict_of(index, journals, rows);
  const Value results = Value::Table{{"version", journals.version},
                                     {"from", to_string(index.from)},
                                     {"to", to_string(index.to)},
                                     {"days", index.days().size()},
                                     {"remaining", journals.remaining},
                                     {"skipped", to_value(index.skipped)},
                                     {"failed", to_value(journals.failed)},
                                     {"retried", to_value(journals.retried)},
                                     {"warnings", gap_warnings(journals)},
                                     {"economics_warnings", economics_warnings(owners)},
                                     {"notes", owner_notes(owners)},
                                     {"verdict", verdict.text},
                                     {"best_row", verdict.best_row},
                                     {"assumptions", journals.assumptions},
                                     {"data", journals.data},
                                     {"settings", index.settings},
                                     {"benchmark", index.benchmark},
                                     {"choose_until", index.choose_until ? to_string(*index.choose_until) : Value()},
                                     {"axes", to_value(index.axes)},
                                     {"rows", std::move(listed)}};
  return page_start("sweep.html") + page_data("results", results) +
         page_end({"sorting.js", "settings.js", "worth.js", "effects.js", "choice.js", "sweep.js"});
}

void write_sweep_files(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows,
                       const std::filesystem::path& folder) {
  ReplacedFile table(folder / kTableName);
  ReplacedFile page(folder / kPageName);
  table.write(sweep_table(index, journals, rows));
  page.write(sweep_page(index, journals, rows));
  for (ReplacedFile* file : {&table, &page}) file->stage();
  for (ReplacedFile* file : {&table, &page}) file->commit();
}

void remove_sweep_files(const std::filesystem::path& folder) {
  for (const std::string_view name : {kSweepIndexName, kTableName, kPageName}) std::filesystem::remove(folder / name);
}

}  // namespace hpp
