#include "series/files/heading.h"

#include <algorithm>
#include <array>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

constexpr size_t kLongestHeading = 300;

struct Spelling {
  std::string_view text;
  Measure measure;
  double factor = 1;
};

constexpr std::array<Spelling, 9> kPowers{{{"averagemwh", Measure::mw},
                                           {"mwhh", Measure::mw},
                                           {"mwh", Measure::mwh},
                                           {"kwh", Measure::mwh, 1e-3},
                                           {"gwh", Measure::mwh, 1e3},
                                           {"mw", Measure::mw},
                                           {"maw", Measure::mw},
                                           {"kw", Measure::mw, 1e-3},
                                           {"gw", Measure::mw, 1e3}}};

// The units that may follow a currency.
constexpr std::array<Spelling, 9> kPer{{{"", Measure::money},
                                        {"mwh", Measure::money},
                                        {"permwh", Measure::money},
                                        {"kwh", Measure::money, 1e3},
                                        {"perkwh", Measure::money, 1e3},
                                        {"mw", Measure::money_per_mw},
                                        {"permw", Measure::money_per_mw},
                                        {"mwisp", Measure::money_per_mw_period},
                                        {"mwmtu", Measure::money_per_mw_period}}};

// These units count only in brackets, since many words end like one of them.
constexpr std::array<Spelling, 10> kWeatherUnits{{{"ms", Measure::speed},
                                                  {"kmh", Measure::speed, 1 / 3.6},
                                                  {"kn", Measure::speed, 1.852 / 3.6},
                                                  {"knots", Measure::speed, 1.852 / 3.6},
                                                  {"wm2", Measure::irradiance},
                                                  {"wm", Measure::irradiance},  // W/m2 written with a superscript
                                                  {"kwm2", Measure::irradiance, 1e3},
                                                  {"kwm", Measure::irradiance, 1e3},
                                                  {"c", Measure::celsius},
                                                  {"degc", Measure::celsius}}};

// A heading has the word "currency" where a separate column names the currency.
std::optional<WrittenUnit> parse_unit(std::string_view key) {
  static const auto currencies = words_of("euro eur currency dkk sek nok gbp pln czk huf ron bgn chf usd uah");
  for (const std::string_view currency : currencies) {
    if (!key.starts_with(currency)) continue;
    for (const Spelling& per : kPer) {
      if (key.substr(currency.size()) != per.text) continue;
      return WrittenUnit{per.measure, per.factor, currency == "currency" ? "" : std::string(currency.substr(0, 3))};
    }
  }
  if (key == "ctkwh" || key == "centkwh") return WrittenUnit{Measure::money, 10, "eur"};
  for (const Spelling& power : kPowers) {
    if (key == power.text) return WrittenUnit{power.measure, power.factor};
  }
  return std::nullopt;
}

// ENTSO-E ends a heading with "BZN|NL" or "- Netherlands (NL)". Nord Pool starts one with "DK1".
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
  const size_t space = text.find(' ');
  if (space > 3 || !known_area(text.substr(0, space))) return "";
  const std::string_view area = text.substr(0, space);
  text.remove_prefix(space + 1);
  return area_code(area);
}

std::string without_bracketed_unit(std::string_view text, WrittenUnit& unit) {
  for (size_t open = 0; (open = text.find_first_of("[(", open)) != std::string_view::npos; ++open) {
    const size_t close = text.find_first_of("])", open);
    if (close == std::string_view::npos) break;
    const std::string key = squash(text.substr(open, close - open));
    const auto* weather = std::ranges::find(kWeatherUnits, key, &Spelling::text);
    if (const auto found =
            weather == kWeatherUnits.end() ? parse_unit(key) : WrittenUnit{weather->measure, weather->factor}) {
      unit = *found;
      return std::string(text.substr(0, open)) += text.substr(close);
    }
  }
  return std::string(text);
}

// As in "SpotPriceEUR".
void take_closing_unit(Heading& heading) {
  for (size_t start = 1; start < heading.key.size(); ++start) {
    if (const auto found = parse_unit(std::string_view(heading.key).substr(start))) {
      heading.unit = *found;
      return heading.key.resize(start);
    }
  }
}

}  // namespace

Heading parse_heading(std::string_view text) {
  Heading heading;
  if (text.size() > kLongestHeading) return {"?"};
  heading.area = take_area(text);
  heading.key = squash(without_bracketed_unit(text, heading.unit));
  for (const std::string_view smard : {"originalaufl", "berechneteaufl", "originalresol", "calculatedresol"}) {
    heading.key.resize(std::min(heading.key.size(), heading.key.find(smard)));
  }
  if (contains(text, "%")) heading.unit = {Measure::percent};
  if (heading.unit.measure == Measure::unstated) take_closing_unit(heading);
  if (const auto area = known_area(heading.key); area && heading.area.empty()) {
    heading.area = *area;
    heading.key = "";
  }
  return heading;
}

}  // namespace hpp::files
