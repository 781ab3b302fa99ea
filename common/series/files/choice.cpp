#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "series/files/formats/text.h"
#include "series/files/heading.h"
#include "series/files/track.h"
#include "support/error.h"

namespace hpp::files {
namespace {

// `choice_of` gives a track's area or auction, or nothing for one that goes with any.
template <class ChoiceOf>
void keep_one(std::vector<Track>& tracks, const std::string& file, const char* key, const std::string& wanted,
              ChoiceOf choice_of) {
  std::set<std::string> distinct;
  for (const Track& track : tracks) distinct.insert(choice_of(track));
  distinct.erase("");
  const std::vector<std::string> choices(distinct.begin(), distinct.end());
  if (choices.empty() || (wanted.empty() && choices.size() == 1)) return;
  const std::string advice =
      how_to_set(key, is_digit(choices[0][0]) && choices[0].size() < 3 ? choices[0] : excerpt(choices[0]));
  if (wanted.empty())
    throw InputError(fmt::format("{}: it holds several {}s: {}. Choose one: {}", file, key, list_of(choices), advice));
  if (!distinct.contains(wanted)) {
    throw InputError(fmt::format("{}: it holds no values for {} {}, only for {}. To use those, {}", file, key, wanted,
                                 list_of(choices), advice));
  }
  std::erase_if(tracks, [&](const Track& track) { return !choice_of(track).empty() && choice_of(track) != wanted; });
}

template <class Unwanted>
void leave_unread(Tracks& found, Unwanted unwanted) {
  for (const Track& track : found.tracks)
    if (unwanted(track)) found.unread.push_back(track.column);
  std::erase_if(found.tracks, unwanted);
}

std::string capitals(std::string text) {
  for (char& c : text) c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  return text;
}

bool in_other_currency(const Track& track) { return !track.unit.currency.empty() && track.unit.currency != "eur"; }

void warn_of_other_currencies(Tracks& found) {
  std::map<SeriesKey, std::vector<const Track*>> in_euros;
  for (const Track& track : found.tracks) {
    if (!in_other_currency(track)) in_euros[track.meaning.key()].push_back(&track);
  }
  std::map<SeriesKey, TimeSeries> covered;
  for (const Track& track : found.tracks) {
    if (!in_other_currency(track) || !in_euros.contains(track.meaning.key())) continue;
    TimeSeries& euros = covered[track.meaning.key()];
    if (euros.empty()) euros = merge_tracks(in_euros[track.meaning.key()], Duplicates::first);
    std::vector<Reading> lost = track.readings;
    std::erase_if(lost, [&](const Reading& one) { return euros.gaps(one.interval).empty(); });
    if (lost.empty()) continue;
    double hours = 0;
    for (const Reading& one : lost) hours += static_cast<double>(one.interval.seconds()) / kHour;
    found.warnings.push_back(fmt::format(
        "{}:{}: {} values of column {} were left out, as their {:g} hours exist only in {} and not in EUR", track.table,
        lost.front().line, lost.size(), excerpt(track.column), hours, capitals(track.unit.currency)));
  }
}

// Prefers euros to any other currency, and then the earliest matching rule.
void keep_best_columns(Tracks& found) {
  const auto standing = [](const Track& track) { return std::pair(in_other_currency(track), track.meaning.rank); };
  std::map<SeriesKey, std::pair<bool, int>> best;
  for (const Track& track : found.tracks) {
    auto& least = best.try_emplace(track.meaning.key(), standing(track)).first->second;
    least = std::min(least, standing(track));
  }
  leave_unread(found, [&](const Track& track) { return standing(track) != best[track.meaning.key()]; });
}

void require_named_columns(const Tracks& found, const std::string& file, const FileOptions& options) {
  for (const auto& entry : options.columns) {
    const bool one_of_several = options.columns.count(entry.first) > 1 && is_additive(entry.first.series);
    const auto is_it = [&](const Track& track) {
      const std::string& part = track.meaning.part;
      return track.meaning.key() == entry.first &&
             (!one_of_several || part.substr(0, part.find('|')) == squash(entry.second));
    };
    if (std::ranges::any_of(found.tracks, is_it)) continue;
    throw InputError(fmt::format("{}: there is no column {} for {}; the others are {}", file, excerpt(entry.second),
                                 entry.first.name(), found.unread.empty() ? "all taken" : quoted_list(found.unread)));
  }
}

void drop_empty_tracks(Tracks& found, const FileOptions& options) {
  std::set<SeriesKey> valued;
  for (const Track& track : found.tracks) {
    if (!track.readings.empty()) valued.insert(track.meaning.key());
  }
  for (const Track& track : found.tracks) {
    const bool asked_for = !options.columns.empty() || !options.sum_over.empty();
    if (!track.readings.empty() || (valued.contains(track.meaning.key()) && (!asked_for || track.meaning.part.empty())))
      continue;
    const std::string cause = fmt::format("column {} holds no values, only {}", excerpt(track.column),
                                          track.missing_mark.empty() ? "empty cells" : excerpt(track.missing_mark));
    if (valued.empty()) throw InputError(track.table + ": " + cause);
    if (asked_for) found.warnings.push_back(track.table + ": " + cause);
  }
  leave_unread(found, [](const Track& track) { return track.readings.empty(); });
}

void keep_wind_part(Tracks& found, const std::string& file, const FileOptions& options) {
  if (options.wind == WindPart::both) return;
  const std::string_view other = options.wind == WindPart::onshore ? "offshore" : "onshore";
  const auto is_other = [&](const Track& track) { return track.meaning.part.starts_with(other); };
  if (!found.tracks.empty() && std::ranges::all_of(found.tracks, is_other)) {
    throw InputError(fmt::format("{}: it holds only {} wind, by its {}; to read that, leave out the setting `wind`",
                                 file, other, found.tracks.front().meaning.wind_or_solar ? "name" : "headings"));
  }
  leave_unread(found, is_other);
}

}  // namespace

void choose_tracks(Tracks& found, const std::string& file, const FileOptions& options) {
  require_named_columns(found, file, options);
  drop_empty_tracks(found, options);
  keep_one(found.tracks, file, "area", area_code(options.area), [](const Track& track) { return track.area; });
  const auto number = [](std::optional<int> auction) { return auction ? std::to_string(*auction) : ""; };
  keep_one(found.tracks, file, "auction", number(options.auction),
           [&](const Track& track) { return number(track.auction); });
  keep_wind_part(found, file, options);
  warn_of_other_currencies(found);
  keep_best_columns(found);
}

}  // namespace hpp::files
