#include "series/files/publishers.h"

#include <map>
#include <regex>
#include <vector>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

using enum Series;

enum class Source : std::uint8_t {
  none,
  named,   // the heading or a label must name wind or solar power
  unsaid,  // a report for one of them, which does not say which
};

// A column is described as "|key|label|label|<tags>". Every word of a pattern must occur in that, but for one after
// '!', which must not, and one after '@', which must occur in the context. The first rule that fits counts.
struct Rule {
  std::string_view pattern;
  Series series;
  Source source = Source::none;
};

const std::vector<Rule> kRules{
    // ENTSO-E
    {"|dayaheadprice|", day_ahead_price},
    {"|dayaheadprices|", day_ahead_price},
    {"|dayahead| <money>", day_ahead_price},
    {"|intradayprice|", intraday_price},
    {"+imbalanceprice| !consumption", imbalance_surplus_price},
    {"-imbalanceprice| !consumption", imbalance_shortage_price},
    {"|positiveimbalanceprice|", imbalance_surplus_price},
    {"|negativeimbalanceprice|", imbalance_shortage_price},
    {"price afrr |up| daily <capacity>", reserve_up_price},
    {"price afrr |down| daily <capacity>", reserve_down_price},
    {"price afrr |up| <capacity>", reserve_up_price},
    {"price afrr |down| <capacity>", reserve_down_price},
    {"price afrr |up| <money> !procure !capacity", activation_up_price},
    {"price afrr |down| <money> !procure !capacity", activation_down_price},
    {"price mfrr |up| <money> !procure !capacity", regulating_up_price},
    {"price mfrr |down| <money> !procure !capacity", regulating_down_price},
    {"|dayaheadtotalloadforecast", load_forecast},
    {"|scheduledgeneration", generation_forecast},
    {"|generationforecast|", generation_forecast},
    {"dayahead !consumption", wind_forecast, Source::named},  // Energinet's too, like the next
    {"intraday !consumption", wind_intraday_forecast, Source::named},
    {"actual !consumption", wind_actual, Source::named},
    {"|generation|", wind_actual, Source::named},
    {"|dayahead| <power>", wind_forecast, Source::unsaid},
    {"|intraday| <power>", wind_intraday_forecast, Source::unsaid},
    {"|actual| <power> @dayaheadmw", wind_actual, Source::unsaid},
    // TenneT
    {"|opregelen| @regeltoestand", activation_up_price},
    {"|afregelen| @regeltoestand", activation_down_price},
    {"|invoeden| @afnemen", imbalance_surplus_price},
    {"|afnemen| @invoeden", imbalance_shortage_price},
    {"|regeltoestand|", regulation_state},
    {"|upwarddispatch| @regulationstate", activation_up_price},
    {"|downwarddispatch| @regulationstate", activation_down_price},
    {"|feed| @regulationstate", imbalance_surplus_price},
    {"|consume| @regulationstate", imbalance_shortage_price},
    {"|pricedispatchup|", activation_up_price},
    {"|pricedispatchdown|", activation_down_price},
    {"|pricesurplus|", imbalance_surplus_price},
    {"|priceshortage|", imbalance_shortage_price},
    // Energinet
    {"|spotprice|", day_ahead_price},
    {"|balancingpowerpriceup|", regulating_up_price},
    {"|balancingpowerpricedown|", regulating_down_price},
    {"|mfrrmarginalpriceup|", regulating_up_price},
    {"|mfrrmarginalpricedown|", regulating_down_price},
    {"|mfrrupactbal|", regulating_up_volume},
    {"|mfrrdownactbal|", regulating_down_volume},
    {"|afrrupcapprice|", reserve_up_price},
    {"|afrrdowncapprice|", reserve_down_price},
    {"|afrrvwaup|", activation_up_price},
    {"|afrrvwadown|", activation_down_price},
    {"|dominatingdirection|", regulation_state},
    // SMARD. Its forecasts and its actual generation have the same headings for wind and sun.
    {"|| <area> <money>", day_ahead_price},
    {"|photovoltaikundwind|", generation_forecast},
    {"|photovoltaicsandwind|", generation_forecast},
    {"<power> @photovoltaikundwind", wind_forecast, Source::named},
    {"<power> @photovoltaicsandwind", wind_forecast, Source::named},
    {"<power> @biomass @original", wind_actual, Source::named},
    {"<power> @biomass @berechnete", wind_actual, Source::named},
    {"<power> @biomass @calculated", wind_actual, Source::named},
    // Nord Pool
    {"|price| <area> <money>", day_ahead_price},
    {"|| <area> @elspotprices", day_ahead_price},
    {"|upprice| @imbalanceprice", regulating_up_price},
    {"|downprice| @imbalanceprice", regulating_down_price},
    {"|activatedupvolume|", regulating_up_volume},
    {"|activateddownvolume|", regulating_down_volume},
    // pandas, as entsoe-py and its users name things
    {"|daprice|", day_ahead_price},
    {"|long| @short", imbalance_surplus_price},
    {"|short| @long", imbalance_shortage_price},
    {"|forecastedload|", load_forecast},
};

std::string describe(const Heading& heading, std::string_view labels) {
  std::string text = "|" + heading.key + "|" += labels;
  const Measure measure = heading.unit.measure;
  if (!heading.area.empty()) text += "<area>";
  if (measure == Measure::money) text += "<money>";
  if (measure == Measure::money_per_mw || measure == Measure::money_per_mw_period) text += "<capacity>";
  if (measure == Measure::mw || measure == Measure::mwh) text += "<power>";
  return text;
}

bool fits(std::string_view pattern, std::string_view text, std::string_view context) {
  while (!pattern.empty()) {
    const std::string_view word = take_word(pattern);
    const bool marked = word.starts_with('@') || word.starts_with('!');
    if (contains(word.starts_with('@') ? context : text, word.substr(marked ? 1 : 0)) == word.starts_with('!'))
      return false;
  }
  return true;
}

std::optional<Series> series_with_key(const std::string& key) {
  static const auto by_key = [] {
    std::map<std::string, Series> all;
    for (const SeriesInfo& about : all_series()) all[parse_heading(about.name).key] = about.series;
    return all;
  }();
  const auto found = by_key.find(key);
  return found == by_key.end() ? std::nullopt : std::optional(found->second);
}

// Takes a label such as "utc" off either end of the key.
std::string take_stated_zone(std::string_view heading, std::string& key) {
  for (const std::string_view fixed : {"UTC+", "UTC-"}) {
    const size_t start = heading.find(fixed);
    if (start == std::string_view::npos) continue;
    key = squash(heading.substr(0, start));
    return std::string(heading.substr(start, heading.find_first_of(")] ", start) - start));
  }
  for (const size_t length : {7, 3}) {
    if (key.size() < length) continue;
    for (const size_t start : {key.size() - length, size_t{0}}) {
      std::string zone(zone_of_label(key.substr(start, length)));
      if (!zone.empty()) return key.erase(start, length), zone;
    }
  }
  return "";
}

}  // namespace

Series solar_counterpart(Series wind) {
  return wind == wind_forecast ? solar_forecast : wind == wind_actual ? solar_actual : solar_intraday_forecast;
}

std::optional<Meaning> meaning_of(const Heading& heading, std::string_view labels, std::string_view context) {
  const std::string text = describe(heading, labels);
  const bool solar = contains(text, "solar") || contains(text, "photovoltai");
  const bool wind = contains(text, "onshore") || contains(text, "offshore");
  if (const std::optional<Series> ours = series_with_key(heading.key)) return Meaning{*ours};
  for (int rank = 0; const Rule& rule : kRules) {
    ++rank;
    if ((rule.source == Source::named && !solar && !wind) || !fits(rule.pattern, text, context)) continue;
    if (rule.source != Source::named) return Meaning{rule.series, rank, "", rule.source == Source::unsaid};
    if (solar) return Meaning{solar_counterpart(rule.series), rank};
    return Meaning{rule.series, rank, contains(text, "onshore") ? "onshore" : "offshore"};
  }
  return std::nullopt;
}

std::optional<SeriesKey> forecast_part_of(std::string_view heading) {
  static const std::regex kPart(R"((.*forecast)[ _-]*([pm][0-9]+(\.[0-9]+)?)(.*))");
  std::string text(heading.substr(0, 100));
  std::ranges::transform(text, text.begin(), to_lower);
  std::smatch parts;
  if (!contains(text, "forecast") || !std::regex_match(text, parts, kPart)) return std::nullopt;
  if (!parse_heading("x " + parts.str(4)).key.ends_with("x")) return std::nullopt;  // only a unit may follow
  const std::optional<Series> series = series_with_key(squash(parts.str(1)));
  return series ? find_key(std::string(info(*series).name) + '_' + parts.str(2)) : std::nullopt;
}

ColumnRole role_of(std::string_view heading) {
  std::string key = squash(heading.substr(0, 100));
  if (among("area pricearea biddingzone deliveryarea mapcode", key)) return {Role::area};
  if (among("sequence auction", key)) return {Role::auction};
  if (among("currency currencyunitname", key)) return {Role::currency};
  if (among("direction productiontype forecasttype reservetype contracttype timehorizon", key)) return {Role::label};
  if (among("pte ptu isp", key)) return {Role::period, "", "Europe/Amsterdam", true};
  if (among("periodevan periodfrom timeintervalstartloc", key)) return {Role::start, "", "Europe/Amsterdam", true};
  if (among("periodetm perioduntil timeintervalendloc", key)) return {Role::end};
  if (among("datumvon anfang", key)) return {Role::start, "", "Europe/Berlin", true};
  if (among("hourdk timedk minutes5dk", key)) return {Role::start, "", "Europe/Copenhagen"};

  ColumnRole found{Role::none, take_stated_zone(heading, key)};
  if (among("issue issued issuetime issuedat issuedate forecastissued forecastissuetime", key)) {
    found.role = Role::issue;
  } else if (among("mtu isp contractedtimeperiod imbalancesettlementperiod balancingtimeunit deliverystart", key)) {
    found.role = Role::start;
    found.usually_day_first = true;
  } else if (among("time date datetime timestamp datum tijd zeit uhrzeit dato tid day hour hours minutes5 start from "
                   "starttime startdate timeinterval timeintervalstart deliveryperiod intervalstart periodstart",
                   key) ||
             (key.empty() && !found.stated_zone.empty())) {
    found.role = Role::start;
  } else if (among("end to until endtime enddate datumbis ende deliveryend timeintervalend intervalend periodend",
                   key)) {
    found.role = Role::end;
  }
  return found;
}

}  // namespace hpp::files
