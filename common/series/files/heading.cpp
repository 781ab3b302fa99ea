#include "series/files/heading.h"

#include <algorithm>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

constexpr size_t kLongestHeading = 300;

// ENTSO-E ends a heading with "BZN|NL" or "- Netherlands (NL)". Nord Pool starts one with "DK1", and
// regelleistung.net with "GERMANY_".
std::string take_area(std::string_view& text) {
  size_t start = std::string_view::npos;
  if (const size_t bar = text.rfind('|'); bar != std::string_view::npos && bar >= 3) {
    start = bar - 3;
  } else if (const size_t open = text.rfind('('); open != std::string_view::npos && known_area(text.substr(open))) {
    const size_t dash = text.find_last_of("-/", open);
    start = dash != std::string_view::npos && text[dash + 1] == ' ' ? dash + 1 : open;
  }
  if (start != std::string_view::npos) {
    const std::string_view area = text.substr(start);
    text = text.substr(0, start);
    return area_code(area);
  }
  for (size_t end = 0; contains(text, "_[") && (end = text.find('_', end + 1)) != std::string_view::npos;) {
    const std::optional<std::string> area = known_area(text.substr(0, end));
    if (!area) continue;
    text.remove_prefix(end + 1);
    return *area;
  }
  const size_t space = text.find(' ');
  if (space > 3 || !known_area(text.substr(0, space))) return "";
  const std::string_view area = text.substr(0, space);
  text.remove_prefix(space + 1);
  return area_code(area);
}

// As in "SpotPriceEUR". "Park W" ends in no "kW", so a unit of power must lie within the last word.
void take_closing_unit(std::string_view text, Heading& heading) {
  const size_t last_word = squash(text.substr(text.find_last_of(" _-") + 1)).size();
  for (size_t start = 1; start < heading.key.size(); ++start) {
    const std::string_view rest = std::string_view(heading.key).substr(start);
    const std::optional<WrittenUnit> found = market_unit(rest);
    if (!found || (rest.size() <= 3 && rest.size() > last_word && last_word > 0)) continue;
    heading.unit = *found;
    return heading.key.resize(start);
  }
}

}  // namespace

Heading parse_heading(std::string_view text) {
  Heading heading;
  if (text.size() > kLongestHeading) return {"?"};
  heading.area = take_area(text);
  std::string words(text);
  std::optional<WrittenUnit> unit = take_bracketed_unit(words);
  if (!unit) unit = take_unit_word(words);
  heading.unit = unit.value_or(WrittenUnit());
  heading.key = squash(words);
  for (const std::string_view smard : {"originalaufl", "berechneteaufl", "originalresol", "calculatedresol"}) {
    heading.key.resize(std::min(heading.key.size(), heading.key.find(smard)));
  }
  if (contains(text, "%")) heading.unit = {Measure::percent};
  if (heading.unit.measure == Measure::unstated) take_closing_unit(words, heading);
  if (const auto area = known_area(heading.key); area && heading.area.empty()) {
    heading.area = *area;
    heading.key = "";
  }
  return heading;
}

}  // namespace hpp::files
