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

// Prefers euros to any other currency, and then the earliest matching rule.
void keep_best_columns(Tracks& found) {
  const auto standing = [](const Track& track) {
    return std::pair(!track.unit.currency.empty() && track.unit.currency != "eur", track.meaning.rank);
  };
  std::map<SeriesKey, std::pair<bool, int>> best;
  for (const Track& track : found.tracks) {
    auto& least = best.try_emplace(track.meaning.key(), standing(track)).first->second;
    least = std::min(least, standing(track));
  }
  std::set<std::string> in_euros;
  for (const Track& track : found.tracks) {
    if (!standing(track).first) in_euros.insert(track.column);
  }
  for (const Track& track : found.tracks) {
    if (!standing(track).first || !in_euros.contains(track.column)) continue;
    found.warnings.push_back(fmt::format("{}:{}: {} values of column {} were not read, as they are not in EUR",
                                         track.table, track.readings.front().line, track.readings.size(),
                                         excerpt(track.column)));
  }
  leave_unread(found, [&](const Track& track) { return standing(track) != best[track.meaning.key()]; });
}

void require_named_columns(const Tracks& found, const std::string& file, const FileOptions& options) {
  for (const auto& [key, name] : options.columns) {
    if (std::ranges::count(found.tracks, key, [](const Track& track) { return track.meaning.key(); }) > 0) continue;
    throw InputError(fmt::format("{}: there is no column {} for {}; the others are {}", file, excerpt(name), key.name(),
                                 found.unread.empty() ? "all taken" : quoted_list(found.unread)));
  }
}

}  // namespace

void choose_tracks(Tracks& found, const std::string& file, const FileOptions& options) {
  require_named_columns(found, file, options);
  leave_unread(found, [](const Track& track) { return track.readings.empty(); });
  keep_one(found.tracks, file, "area", area_code(options.area), [](const Track& track) { return track.area; });
  const auto number = [](std::optional<int> auction) { return auction ? std::to_string(*auction) : ""; };
  keep_one(found.tracks, file, "auction", number(options.auction),
           [&](const Track& track) { return number(track.auction); });
  const std::string_view other_part = options.wind == WindPart::onshore ? "offshore" : "onshore";
  leave_unread(found,
               [&](const Track& track) { return options.wind != WindPart::both && track.meaning.part == other_part; });
  keep_best_columns(found);
}

}  // namespace hpp::files
