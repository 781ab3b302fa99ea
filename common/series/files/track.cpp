#include "series/files/track.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "series/files/activations.h"
#include "series/files/cell_numbers.h"
#include "series/files/column_meanings.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

// The heading's unit counts first, then one for the row or the whole table, and then the publisher's usual one.
WrittenUnit unit_of(const Column& column, const Meaning& meaning, const RowGroup& group, const Notes& notes) {
  WrittenUnit unit = column.heading.unit;
  if (const auto shared = group.unit ? group.unit : notes.unit; shared && unit.measure == Measure::unstated) {
    unit = *shared;
    unit.scope = UnitScope::table;
  }
  if (unit.measure == Measure::unstated && !meaning.usual_unit.empty()) {
    unit = *parse_unit(meaning.usual_unit);
    unit.scope = UnitScope::publisher;
  }
  if (meaning.habit == Habit::energy_as_mw && unit.measure == Measure::mw) unit.measure = Measure::mwh;
  if (meaning.habit == Habit::price_per_row && unit.measure == Measure::money_per_mw)
    unit.measure = Measure::money_per_mw_row;
  if (!group.currency.empty() && (unit.currency.empty() || unit.currency == "eur")) unit.currency = group.currency;
  return unit;
}

class TrackReader {
 public:
  TrackReader(const Table& table, const Layout& layout, const FileOptions& options, Tracks& found)
      : table_(table), layout_(layout), options_(options), found_(found), numbers_(table, layout, options) {}

  void read(const RowGroup& group) {
    group_ = &group;
    intervals_.clear();
    // A file may have many thousands of issues with the same labels.
    const auto [known, is_new] = all_meanings_.try_emplace(group.shown_labels);
    if (is_new) known->second = meanings_in(table_, layout_, group, options_);
    meanings_ = &known->second;
    for (int column = 0; column < static_cast<int>(layout_.columns.size()); ++column) {
      if (column == layout_.start || column == layout_.clock || column == layout_.end) continue;
      if (meanings_->wanted[column].empty() && is_new) note_unread(column);
      for (const Meaning& meaning : meanings_->wanted[column]) found_.tracks.push_back(track_of(column, meaning));
    }
  }

 private:
  int row(size_t i) const { return layout_.rows[group_->places[i]]; }
  std::string name_of(int column) const { return layout_.columns[column].name + group_->shown_labels; }

  void note_unread(int place) {
    const Column& column = layout_.columns[place];
    const bool has_name = !column.heading.key.empty() || column.heading.area.empty();
    if (column.role.role == Role::none && has_name && !column.name.empty()) found_.unread.push_back(name_of(place));
    const std::optional<Meaning>& usual = meanings_->by_heading[place];
    if (options_.columns.empty() && usual && usual->on_request && !usual->caution.empty())
      found_.doubts.push_back(fmt::format("column {} {}", excerpt(column.name), usual->caution));
  }

  void place_rows() {
    if (!clocks_) clocks_ = read_clocks(table_, layout_, options_, found_.warnings);
    intervals_ = intervals_of(table_, layout_, *clocks_, group_->places, options_);
    std::vector<bool> read;
    for (const std::vector<Meaning>& wanted : meanings_->wanted) read.push_back(!wanted.empty());
    why_repeated_ = why_repeated(table_, layout_, *clocks_, *group_, intervals_, read);
  }

  Track track_of(int place, const Meaning& meaning) {
    if (intervals_.empty()) place_rows();
    const Column& column = layout_.columns[place];
    Track track{.table = table_.name(),
                .column = name_of(place),
                .meaning = meaning,
                .unit = unit_of(column, meaning, *group_, layout_.notes),
                .area = column.heading.area.empty() ? group_->area : column.heading.area,
                .auction = group_->auction,
                .issued = issue_of(meaning.series),
                .labels = group_->labels,
                .capacity_mw = layout_.notes.capacity_mw,
                .why_repeated = why_repeated_};
    if (!group_->part.empty() && is_additive(meaning.series)) track.meaning.part += '|' + group_->part;
    add_readings(place, column_values(place, track), track);
    return track;
  }

  std::optional<Time> issue_of(Series series) const {
    const SeriesInfo& about = info(series);
    if (!about.name.ends_with("forecast")) return std::nullopt;
    const std::optional<Time> issued = issue_time(table_, layout_, *clocks_, row(0));
    if (issued && about.unit >= Unit::m_per_s)
      table_.fail(
          row(0),
          fmt::format("{} cannot have an issue time; give forecasts of power so, and not of the weather", about.name));
    return issued;
  }

  // One for each of the group's rows.
  std::vector<double> column_values(int column, Track& track) {
    std::vector<double> values(intervals_.size());
    for (size_t i = 0; i < values.size(); ++i) values[i] = numbers_.at(row(i), column);
    settle_percentages(column, values, track.unit);
    if (info(track.meaning.series).empty_means_none) drop_idle_prices(track.meaning, values);
    if (const int second = second_component(table_, layout_, column, track.meaning, options_); second >= 0) {
      for (size_t i = 0; i < values.size(); ++i) values[i] = std::hypot(values[i], numbers_.at(row(i), second));
      track.second_column = name_of(second);
    }
    return values;
  }

  // Cells that show a percentage are fractions already, so the others under a heading in percent become fractions too.
  void settle_percentages(int column, std::vector<double>& values, WrittenUnit& unit) const {
    const auto is_percentage = [&](int place) { return numbers_.is_percentage(layout_.rows[place], column); };
    if (std::ranges::none_of(group_->places, is_percentage)) return;
    for (size_t i = 0; unit.measure == Measure::percent && i < values.size(); ++i) {
      if (!is_percentage(group_->places[i])) values[i] /= 100;
    }
    if (unit.measure == Measure::percent || unit.measure == Measure::unstated) unit = {Measure::share};
  }

  // The volume tells whether there was an activation. Without one, some publishers' price of 0 does.
  void drop_idle_prices(const Meaning& meaning, std::vector<double>& prices) {
    const int volumes = meanings_->column_of(volume_behind(meaning.series));
    for (size_t i = 0; i < prices.size(); ++i) {
      const double volume = numbers_.at(row(i), volumes);
      if (is_missing(volume) ? meaning.habit == Habit::zero_is_none && prices[i] == 0 : volume == 0)
        prices[i] = kMissing;
    }
  }

  bool looks_back(const Meaning& meaning, size_t i) const {
    const RowClock& clock = clocks_->rows[group_->places[i]];
    return meaning.habit == Habit::interval_before && !options_.times_mark_ends && !clocks_->marks_ends && !clock.end &&
           !clock.period && !clock.whole_day && intervals_[i]->start >= intervals_[i]->seconds();
  }

  void add_readings(int column, const std::vector<double>& values, Track& track) {
    const SeriesInfo& about = info(track.meaning.series);
    std::vector<Span> empty;
    for (size_t i = 0; i < values.size(); ++i) {
      if (!intervals_[i] && !is_missing(values[i])) {
        table_.fail(row(i), fmt::format("the clock of {} skips this time; if the times are in another zone, {}",
                                        clocks_->zone.name(), how_to_set("timezone", "\"UTC\" or \"UTC+1\"")));
      }
      if (!intervals_[i]) continue;
      Span interval = *intervals_[i];
      if (looks_back(track.meaning, i)) interval = {interval.start - interval.seconds(), interval.start};
      if (!is_missing(values[i]) || about.empty_means_none) {
        track.readings.push_back({interval, values[i], table_.line(row(i))});
      } else {
        if (empty.empty()) track.missing_mark = table_.cell(row(i), column);
        empty.push_back(interval);
      }
    }
    // The ends of a clean file's rows are meant as they stand.
    const bool exact = layout_.end >= 0 && track.meaning.rank == 0 && options_.columns.empty();
    if (!empty.empty() && !exact && !about.is_of_plant() && !is_activation(about.series)) hold_for_hours(empty, track);
    warn_of_idle_interval(track);
  }

  void hold_for_hours(const std::vector<Span>& empty, Track& track) const {
    std::vector<Span> valued(track.readings.size());
    std::ranges::transform(track.readings, valued.begin(), &Reading::interval);
    if (!widen_to_hours(valued, empty, clocks_->marks_ends && layout_.end < 0)) return;
    for (size_t i = 0; i < valued.size(); ++i) track.readings[i].interval = valued[i];
  }

  void warn_of_idle_interval(const Track& track) {
    const auto differs = [&](const Reading& one) {
      return one.interval.seconds() != Time{*options_.interval_minutes} * kMinute;
    };
    if (options_.interval_minutes && !track.readings.empty() && std::ranges::all_of(track.readings, differs))
      found_.warnings.push_back(table_.name() + ": interval_minutes was not used, as the rows tell their own ends");
  }

  const Table& table_;
  const Layout& layout_;
  const FileOptions& options_;
  Tracks& found_;
  CellNumbers numbers_;
  std::optional<TableClocks> clocks_;
  std::map<std::string, ColumnMeanings> all_meanings_;  // by labels
  // These are of the group at hand.
  const RowGroup* group_ = nullptr;
  const ColumnMeanings* meanings_ = nullptr;
  std::vector<std::optional<Span>> intervals_;
  std::string why_repeated_;
};

}  // namespace

bool add_tracks(const Table& table, const FileOptions& options, Tracks& found) {
  std::optional<Layout> layout = find_layout(table, options);
  if (!layout) return false;
  found.warnings.insert(found.warnings.end(), layout->warnings.begin(), layout->warnings.end());
  select_rows(table, options, *layout);
  TrackReader reader(table, *layout, options, found);
  for (const RowGroup& group : groups_of(table, *layout)) reader.read(group);
  return true;
}

}  // namespace hpp::files
