#include "series/files/written_unit.h"

#include <algorithm>
#include <vector>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"
#include "series/files/heading.h"

namespace hpp::files {
namespace {

using enum Measure;

// The spellings are squashed, so "W/m2" with a superscript is "wm".
struct Spelling {
  std::string_view texts;
  Measure measure;
  double factor = 1;
  double offset = 0;
};

const std::vector<Spelling> kPowers{{"averagemwh mwhh mw maw", mw},
                                    {"kw kwhh", mw, 1e-3},
                                    {"gw", mw, 1e3},
                                    {"mwh", mwh},
                                    {"kwh", mwh, 1e-3},
                                    {"gwh", mwh, 1e3}};

// The units that may follow a currency.
const std::vector<Spelling> kPer{{"mwh", money},
                                 {"kwh", money, 1e3},
                                 {"gwh", money, 1e-3},
                                 {"mw", money_per_mw},
                                 {"kw", money_per_mw, 1e3},
                                 {"mwhour mwhr mwandhour", money_per_mw_hour},
                                 {"mw15min", money_per_mw_hour, 4},
                                 {"mw30min", money_per_mw_hour, 2},
                                 {"mw4h", money_per_mw_hour, 1.0 / 4},
                                 {"mwday mwd mwtag mwandday", money_per_mw_hour, 1.0 / 24},
                                 {"mwweek", money_per_mw_hour, 1.0 / 168},
                                 {"mwisp mwmtu mwptu", money_per_mw_period},
                                 {"mwblock mwproduct", money_per_mw_row}};

// These count only as whole words, since many words end like one of them.
const std::vector<Spelling> kOtherUnits{
    {"w watt watts", mw, 1e-6},
    {"megawatt mwel mwe mwac", mw},
    {"kilowatt kwel kwe kwac", mw, 1e-3},
    {"wh", mwh, 1e-6},
    {"twh", mwh, 1e6},
    {"percent pct", percent},
    {"pu share fraction ratio kwkwp mwmwp mwmw", share},
    {"ms ms1 msec mps meterssecond metressecond", speed},
    {"kmh kmh1 kmhr kph", speed, 1 / 3.6},
    {"kn kt kts knot knots", speed, 1.852 / 3.6},
    {"mph mih mileshour", speed, 0.44704},
    {"fts", speed, 0.3048},
    {"wm2 wm", irradiance},
    {"kwm2 kwm", irradiance, 1e3},
    {"whm2 whm", irradiation},
    {"kwhm2 kwhm", irradiation, 1e3},
    {"jm2 jm", irradiation, 1 / 3600.0},
    {"kjm2 kjm", irradiation, 1 / 3.6},
    {"mjm2 mjm", irradiation, 1e3 / 3.6},
    {"jcm2 jcm", irradiation, 10 / 3.6},
    {"c degc celsius degreec degreesc degreecelsius degreescelsius", temperature},
    {"k degk kelvin", temperature, 1, -273.15},
    {"f degf fahrenheit", temperature, 5.0 / 9, -160.0 / 9},
    {"bft beaufort lux lx klx okta oktas ly langley btu mmbtu therm gj mj kj kva mva kvar mvar hz hpa pa mm cm rpm "
     "keur meur teur tw jpy cad aud cny inr",
     unknown}};

// A heading has the word "currency" where a separate column names the currency.
constexpr std::string_view kCurrencies = "euro eur currency dkk sek nok gbp pln czk huf ron bgn chf usd uah";

std::optional<WrittenUnit> look_up(const std::vector<Spelling>& spellings, std::string_view key) {
  const auto found = std::ranges::find_if(spellings, [&](const Spelling& one) { return among(one.texts, key); });
  if (found == spellings.end()) return std::nullopt;
  return WrittenUnit{found->measure, found->factor, found->offset};
}

std::string without_per(std::string_view text) {
  std::string key(text);
  for (size_t at = 0; !key.starts_with("percent") && (at = key.find("per")) != std::string::npos;) key.erase(at, 3);
  return key;
}

std::optional<WrittenUnit> known_unit(std::string_view text) {
  const std::string key = squash(text);
  if (trim(text) == "%") return WrittenUnit{percent};
  std::optional<WrittenUnit> unit = market_unit(key);
  if (!unit) unit = look_up(kOtherUnits, without_per(key));
  // Squashing drops the signs of other currencies.
  if ((unit || key.empty()) && (contains(text, "$") || contains(text, "£")))
    return WrittenUnit{money, 1, 0, contains(text, "$") ? "usd" : "gbp"};
  return unit;
}

std::vector<std::string_view> pieces_of(std::string_view text, std::string_view marks) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::string_view piece = text.substr(0, text.find_first_of(marks));
    text.remove_prefix(std::min(text.size(), piece.size() + 1));
    if (!piece.empty()) pieces.push_back(piece);
  }
  return pieces;
}

// A single letter may as well name a turbine or a sensor.
bool is_sure_unit(std::string_view word) { return (word.size() > 1 && known_unit(word)) || word == "%"; }

// A slash may also part alternatives, as in "up/down".
bool is_quotient(std::string_view text) {
  const auto is_alternative = [](std::string_view word) {
    const std::string key = squash(word);
    return parse_count(key) || known_area(key) || !zone_of_label(key).empty() ||
           among("up down on off onshore offshore yes no import export buy sell old new pos neg wind solar", key);
  };
  return contains(text, "/") && std::ranges::none_of(pieces_of(text, "/"), is_alternative);
}

// The place of the bracket that closes the one at `open`.
size_t closing_bracket(std::string_view text, size_t open) {
  int depth = 0;
  for (size_t at = open; at < text.size(); ++at) {
    depth += text[at] == '(' || text[at] == '[' ? 1 : text[at] == ')' || text[at] == ']' ? -1 : 0;
    if (depth == 0) return at;
  }
  return std::string_view::npos;
}

}  // namespace

std::optional<WrittenUnit> market_unit(std::string_view key) {
  static const auto currencies = words_of(kCurrencies);
  if (among("ctkwh centkwh centskwh eurctkwh eurcentkwh eurocentkwh ceurkwh", key))
    return WrittenUnit{money, 10, 0, "eur"};
  for (const std::string_view currency : currencies) {
    if (!key.starts_with(currency)) continue;
    const std::string per = without_per(key.substr(currency.size()));
    std::optional<WrittenUnit> unit = per.empty() ? WrittenUnit{money} : look_up(kPer, per);
    if (!unit) continue;
    if (currency != "currency") unit->currency = currency.substr(0, 3);
    return unit;
  }
  return look_up(kPowers, key);
}

std::optional<WrittenUnit> parse_unit(std::string_view text) {
  text = trim(text);
  consume(text, "in ");
  if (auto unit = known_unit(text)) return unit;
  const std::vector<std::string_view> words = pieces_of(text, " ,;");
  if (words.size() > 1 && parse_number(words[0], '.') > 0) {
    std::optional<WrittenUnit> unit = known_unit(text.substr(words[1].begin() - text.begin()));
    if (unit) unit->factor *= *parse_number(words[0], '.');
    if (unit) return unit;
  }
  const auto is_qualifier = [](std::string_view word) {
    return !is_sure_unit(word) && word.find_first_of("/0123456789") == std::string_view::npos &&
           !among("per pro thousand million", squash(word));
  };
  if (const auto unit = std::ranges::find_if(words, is_sure_unit);
      unit != words.end() && std::ranges::count_if(words, is_qualifier) + 1 == std::ssize(words))
    return known_unit(*unit);
  if (std::ranges::any_of(pieces_of(text, " ,;/*()"), is_sure_unit)) return WrittenUnit{unknown};
  return std::nullopt;
}

std::optional<WrittenUnit> take_bracketed_unit(std::string& text) {
  std::optional<WrittenUnit> best;
  std::pair<size_t, size_t> place;
  for (size_t open = 0; (open = text.find_first_of("[(", open)) != std::string::npos; ++open) {
    const size_t close = closing_bracket(text, open);
    if (close == std::string::npos) continue;
    const std::string_view inside = std::string_view(text).substr(open + 1, close - open - 1);
    std::optional<WrittenUnit> unit = parse_unit(inside);
    if (!unit && (is_quotient(inside) || contains(inside, "°"))) unit = WrittenUnit{unknown};
    if (!unit || (best && (best->measure != unknown || unit->measure == unknown))) continue;
    best = unit;
    place = {open, close + 1 - open};
  }
  if (best) text.erase(place.first, place.second);
  return best;
}

std::optional<WrittenUnit> take_unit_word(std::string& text) {
  constexpr size_t kMostWords = 8;
  std::vector<std::string_view> words = pieces_of(text, " _");
  if (words.size() > kMostWords) words.erase(words.begin(), words.end() - kMostWords);
  for (const std::string_view word : words) {
    const size_t start = word.data() - text.data();
    const std::string_view rest = std::string_view(text).substr(start);
    std::optional<WrittenUnit> unit = start == 0 && contains(rest, "_") ? market_unit(squash(rest)) : known_unit(rest);
    const bool letter = trim(rest).size() == 1 && !squash(text).ends_with("powerw");
    if (!unit || unit->measure == share || (letter && unit->measure != temperature)) continue;
    // Without a slash or a degree sign, a short word may be a name or a code.
    if (unit->measure > percent && !contains(rest, "/") && !contains(rest, "°")) unit->scope = UnitScope::word;
    if (unit->measure == unknown && squash(rest).size() <= 2) continue;
    if (start > 0) text.resize(start);
    return unit;
  }
  for (const std::string_view word : words) {
    if (contains(word, "/") && std::ranges::any_of(pieces_of(word, "/"), is_sure_unit)) return parse_unit(word);
    if (auto unit = look_up(kPowers, squash(word))) return unit;
  }
  return std::nullopt;
}

}  // namespace hpp::files
