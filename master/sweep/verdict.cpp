#include "sweep/verdict.h"

#include <fmt/format.h>

#include "support/tables.h"
#include "support/words.h"
#include "sweep/grid.h"

namespace hpp {
namespace {

constexpr double kTieEur = 0.5;

double npv_eur(const SweepRow& row) { return row.mean(&OwnerFigures::net_present_value_eur); }

// The size of a battery is nothing to a policy that does without it.
bool matters(size_t axis, const SweepRow& best, const std::vector<SweepRow>& rows) {
  bool has_other = false;
  for (const SweepRow& row : rows) {
    std::vector<int> place = row.cell.place;
    place[axis] = best.cell.place[axis];
    if (&row == &best || row.cell.policy != best.cell.policy || place != best.cell.place) continue;
    if (std::abs(npv_eur(row) - npv_eur(best)) > kTieEur) return true;
    has_other = true;
  }
  return !has_other;
}

std::string setting_words(const SweepIndex& index, const SweepRow& best, const std::vector<SweepRow>& rows) {
  std::vector<std::string> parts;
  for (size_t axis = 0; axis < index.axes.size(); ++axis) {
    if (!matters(axis, best, rows)) continue;
    const auto& [keys, values] = index.axes[axis];
    for (size_t k = 0; k < keys.size(); ++k)
      parts.push_back(fmt::format("{} = {}", keys[k], label_of(values[best.cell.place[axis]][k])));
  }
  return parts.empty() ? "" : " with " + join(parts);
}

std::string asset_sentence(const SweepRow& best, const SweepJournals& journals) {
  const std::vector<AddedAssets>& added = best.owners.front().added;
  if (added.empty()) {
    const std::vector<std::string> lacks = asset_names(journals.books.at(best.cell.runs.front()).left_out());
    return lacks.empty() ? "" : fmt::format(" It does without the {}: no setting pays for that.", asset_words(lacks));
  }
  const double added_eur =
      best.mean([](const OwnerFigures& one) { return one.added.front().value.appraisal.net_present_value_eur(); });
  const double p90_eur =
      best.mean([](const OwnerFigures& one) { return one.added.front().value.net_present_value_eur.p90; });
  return fmt::format(" Against {}, the value that is added by the {} is {} EUR{}.", added.front().against,
                     asset_words(added.front().names), grouped_text(added_eur),
                     is_missing(p90_eur) ? "" : fmt::format(" (P90: {} EUR)", grouped_text(p90_eur)));
}

}  // namespace

SweepVerdict verdict_of(const SweepIndex& index, const SweepJournals& journals, const std::vector<SweepRow>& rows) {
  if (!journals.has_economics) {
    return {
        "Profit leaves out the price of the assets, so a larger one nearly always earns more. Add an [economics] table "
        "to rank the settings by net present value."};
  }
  if (journals.remaining > 0) return {"No setting is named as the best while days remain."};
  std::optional<size_t> best;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].cell.has_hindsight()) continue;
    if (is_missing(npv_eur(rows[i])))
      return {"No setting is named as the best, since some have no net present value on the days of the others."};
    if (!best || npv_eur(rows[i]) > npv_eur(rows[*best]) + kTieEur) best = i;
  }
  if (!best) return {"No setting is named as the best, since every policy has hindsight."};
  const SweepRow& row = rows[*best];
  return {fmt::format("The best by net present value is {}{}, at {} EUR{}.{}", row.cell.policy,
                      setting_words(index, row, rows), grouped_text(npv_eur(row)),
                      npv_eur(row) < 0 ? ", so none earns back its costs" : "", asset_sentence(row, journals)),
          best};
}

}  // namespace hpp
