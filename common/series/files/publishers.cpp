#include "series/files/publishers.h"

#include <algorithm>
#include <map>
#include <regex>
#include <vector>

#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

using enum Series;

enum class Source : std::uint8_t {
  none,
  named,     // the heading or a label must name wind or solar power
  unsaid,    // a report for one of them, whose headings do not say which
  doubtful,  // read only where it is named
  parts,     // the columns that fit are added up
};

// A column is described as "|key|label|label|<tags>". Every word of a pattern must occur in that, unless it is marked:
// after '@' it must occur in the context, and after '#' there, in the labels or in the file's name. '!' reverses a
// word's test, and '/' parts its alternatives. The first rule that fits counts.
struct Rule {
  std::string_view pattern;
  Series series;
  Source source = Source::none;
  Habit habit = Habit::none;
  std::string_view usual_unit;
  std::string_view caution;
};

Rule with(Habit habit, std::string_view pattern, Series series, std::string_view caution = "") {
  return {pattern, series, Source::none, habit, "", caution};
}

Rule in_unit(std::string_view unit, std::string_view pattern, Series series, std::string_view caution = "",
             Habit habit = Habit::none) {
  return {pattern, series, Source::none, habit, unit, caution};
}

Rule doubtful(std::string_view pattern, Series series, std::string_view caution, Habit habit = Habit::none) {
  return {pattern, series, Source::doubtful, habit, "", caution};
}

constexpr std::string_view kAsEnergy = "was read as the MWh of each quarter-hour, though it is headed MW";
constexpr std::string_view kHorizontal = "is the irradiance on level ground, and was taken for that on the panels";
constexpr std::string_view kWhichReserve =
    "does not say which reserve it is for; put aFRR, FCR or mFRR in the file's name";
constexpr std::string_view kAt10 = "is the wind at 10 m, so plant.wind.weather needs hub_height_m";
constexpr std::string_view kAloft = "is the wind at the height that it names, so set data_height_m with hub_height_m";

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
    with(Habit::zero_is_none, "|standardafrrprice| |up| <money>", activation_up_price),
    with(Habit::zero_is_none, "|standardafrrprice| |down| <money>", activation_down_price),
    with(Habit::zero_is_none, "price afrr |up|/|notspecifiedupprice| <money> !procure !capacity", activation_up_price),
    with(Habit::zero_is_none, "price afrr |down|/|notspecifieddownprice| <money> !procure !capacity",
         activation_down_price),
    with(Habit::zero_is_none, "upprice| |afrr| <money> !procure !capacity", activation_up_price),
    with(Habit::zero_is_none, "downprice| |afrr| <money> !procure !capacity", activation_down_price),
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
    {"|upwarddispatch|/|toregulateup| @regulationstate", activation_up_price},
    {"|downwarddispatch|/|toregulatedown| @regulationstate", activation_down_price},
    {"|feed|/|feedintosystem| @regulationstate", imbalance_surplus_price},
    {"|consume|/|takefromsystem| @regulationstate", imbalance_shortage_price},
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
    {"|mfrrupactbal|/|totalmfrrup|", regulating_up_volume},
    {"|mfrrdownactbal|/|totalmfrrdown|", regulating_down_volume},
    {"|afrrupcapprice|", reserve_up_price},
    {"|afrrdowncapprice|", reserve_down_price},
    {"|afrruppurchased|", afrr_up_procured_mw},
    {"|afrrdownpurchased|", afrr_down_procured_mw},
    {"|upprice| @upprocuredmw #afrr !#mfrr", reserve_up_price},
    {"|downprice| @downprocuredmw #afrr !#mfrr", reserve_down_price},
    {"|upprocured| #afrr !#mfrr", afrr_up_procured_mw},
    {"|downprocured| #afrr !#mfrr", afrr_down_procured_mw},
    doubtful("|upprice| @upprocuredmw !#mfrr", reserve_up_price, kWhichReserve),
    with(Habit::zero_is_none, "|afrrvwaup|", activation_up_price),
    with(Habit::zero_is_none, "|afrrvwadown|", activation_down_price),
    with(Habit::energy_as_mw, "|afrrup| <power> @afrrvwa/dominatingdirection", afrr_up_volume, kAsEnergy),
    with(Habit::energy_as_mw, "|afrrdown| <power> @afrrvwa/dominatingdirection", afrr_down_volume, kAsEnergy),
    // netztransparenz.de. Its activations of all reserves have the same headings.
    with(Habit::one_price, "|rebapueberdeckt|/|rebapberdeckt|", imbalance_surplus_price),
    {"|rebapunterdeckt|", imbalance_shortage_price},
    {"|idaep|/|idaepin|", intraday_price},
    in_unit("MW", "|deutschlandpositiv| #afrr/srl !#optimi/mfrr/mrl", afrr_up_volume),
    in_unit("MW", "|deutschlandnegativ| #afrr/srl !#optimi/mfrr/mrl", afrr_down_volume),
    in_unit("MW", "|deutschlandpositiv| #fcr/prl", fcr_up_volume),
    in_unit("MW", "|deutschlandnegativ| #fcr/prl", fcr_down_volume),
    in_unit("MW", "|deutschlandpositiv| #mfrr/mrl !#optimi/afrr/srl", regulating_up_volume),
    in_unit("MW", "|deutschlandnegativ| #mfrr/mrl !#optimi/afrr/srl", regulating_down_volume),
    doubtful("|deutschlandpositiv|", afrr_up_volume, kWhichReserve),
    // regelleistung.net. Its energy prices are those of offers, and not of activations.
    with(Habit::price_per_row, "|settlementcapacityprice| |negpos| <area>", fcr_price),
    with(Habit::price_per_row, "|averagecapacityprice| |pos| |afrr|/|srl| <area>", reserve_up_price),
    with(Habit::price_per_row, "|averagecapacityprice| |neg| |afrr|/|srl| <area>", reserve_down_price),
    with(Habit::price_per_row, "|marginalcapacityprice| |pos| |afrr|/|srl| <area>", reserve_up_marginal_price),
    with(Habit::price_per_row, "|marginalcapacityprice| |neg| |afrr|/|srl| <area>", reserve_down_marginal_price),
    {"|demand| |negpos| <area>", fcr_procured_mw},
    {"|allocatedvolume| |pos| |afrr|/|srl| <area>", afrr_up_procured_mw},
    {"|allocatedvolume| |neg| |afrr|/|srl| <area>", afrr_down_procured_mw},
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
    // Open-Meteo
    {"|temperature2m|", temperature_actual},
    with(Habit::none, "|windspeed100m|", wind_speed_actual, kAloft),
    with(Habit::none, "|windspeed120m|", wind_speed_actual, kAloft),
    with(Habit::none, "|windspeed80m|", wind_speed_actual, kAloft),
    with(Habit::none, "|windspeed10m|", wind_speed_actual, kAt10),
    with(Habit::interval_before, "|globaltiltedirradiance|", irradiance_actual),
    {"|globaltiltedirradianceinstant|", irradiance_actual},
    with(Habit::interval_before, "|shortwaveradiation|", irradiance_actual, kHorizontal),
    doubtful("|shortwaveradiation/|globaltiltedirr/|directradiation/|diffuseradiation/|directnormalirr !instant",
             irradiance_actual, "", Habit::interval_before),
    // PVGIS
    in_unit("W", "|p| @hsun|", solar_actual),
    in_unit("W/m2", "|gi| @hsun|", irradiance_actual),
    {"|gbi|/|gdi|/|gri| @gbi| @gdi| @gri|", irradiance_actual, Source::parts, Habit::none, "W/m2"},
    in_unit("degC", "|t2m| @hsun|", temperature_actual),
    in_unit("m/s", "|ws10m| @hsun|", wind_speed_actual, kAt10),
    // ERA5
    in_unit("m/s", "|u100| @latitude|", wind_speed_actual, kAloft, Habit::component),
    in_unit("m/s", "|u10| @latitude|", wind_speed_actual, kAt10, Habit::component),
    in_unit("K", "|t2m| @latitude|/validtime|", temperature_actual),
    in_unit("J/m2", "|ssrd|", irradiance_actual, kHorizontal, Habit::interval_before),
    // renewables.ninja
    in_unit("kW", "|electricity| @renewablesninjawind/|turbine", wind_actual),
    in_unit("kW", "|electricity| @renewablesninjasolar/|azim", solar_actual),
};

std::string describe(const Heading& heading, std::string_view labels) {
  std::string text = "|" + heading.key + "|" += labels;
  const Measure measure = heading.unit.measure;
  if (!heading.area.empty()) text += "<area>";
  if (measure == Measure::money) text += "<money>";
  if (measure >= Measure::money_per_mw && measure <= Measure::money_per_mw_row) text += "<capacity>";
  if (measure == Measure::mw || measure == Measure::mwh) text += "<power>";
  return text;
}

bool has_any(std::string_view text, std::string_view alternatives) {
  while (!alternatives.empty()) {
    const std::string_view one = alternatives.substr(0, alternatives.find('/'));
    if (contains(text, one)) return true;
    alternatives.remove_prefix(std::min(alternatives.size(), one.size() + 1));
  }
  return false;
}

bool fits(std::string_view pattern, std::string_view text, const Surroundings& around) {
  while (!pattern.empty()) {
    std::string_view word = take_word(pattern);
    const bool unwanted = consume(word, "!");
    const bool anywhere = consume(word, "#");
    const bool found = has_any(anywhere || consume(word, "@") ? around.context : text, word) ||
                       (anywhere && (has_any(around.labels, word) || has_any(around.file_name, word)));
    if (found == unwanted) return false;
  }
  return true;
}

// "onshore", "offshore" or "solar", if the text names just one. ENTSO-E's files are all named for wind and solar.
std::string_view source_named_in(std::string text) {
  for (const std::string_view both : {"windsolar", "windandsolar"}) {
    if (const size_t at = text.find(both); at != std::string::npos) text.erase(at, both.size());
  }
  const bool solar = has_any(text, "solar/photovoltai");
  if (solar) return has_any(text, "onshore/offshore/wind") ? "" : "solar";
  if (contains(text, "onshore") == contains(text, "offshore")) return "";
  return contains(text, "onshore") ? "onshore" : "offshore";
}

void give_source(std::string_view source, Meaning& meaning) {
  if (source == "solar") meaning.series = solar_counterpart(meaning.series);
  if (source != "solar") meaning.part = source;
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

}  // namespace

Series solar_counterpart(Series wind) {
  return wind == wind_forecast ? solar_forecast : wind == wind_actual ? solar_actual : solar_intraday_forecast;
}

std::optional<Meaning> meaning_of(const Heading& heading, const Surroundings& around) {
  const std::string text = describe(heading, around.labels);
  const bool solar = has_any(text, "solar/photovoltai");
  const bool wind = has_any(text, "onshore/offshore");
  if (const std::optional<Series> ours = series_with_key(heading.key)) return Meaning{*ours};
  for (int rank = 0; const Rule& rule : kRules) {
    ++rank;
    if ((rule.source == Source::named && !solar && !wind) || !fits(rule.pattern, text, around)) continue;
    Meaning meaning{.series = rule.series,
                    .rank = rank,
                    .part = rule.source == Source::parts ? heading.key : "",
                    .wind_or_solar = rule.source == Source::unsaid,
                    .on_request = rule.source == Source::doubtful,
                    .habit = rule.habit,
                    .usual_unit = rule.usual_unit,
                    .caution = rule.caution};
    if (rule.source == Source::named)
      give_source(solar ? "solar" : contains(text, "onshore") ? "onshore" : "offshore", meaning);
    if (rule.source == Source::unsaid) give_source(source_named_in(std::string(around.file_name)), meaning);
    return meaning;
  }
  return std::nullopt;
}

std::optional<std::string> other_component(const std::string& key) {
  static const std::regex kComponent("(wind|[0-9]+m?)?([uv])(wind|wnd|grd|componentofwind)?([0-9]+m?)?");
  if (std::smatch parts; std::regex_match(key, parts, kComponent))
    return std::string(key).replace(parts.position(2), 1, parts.str(2) == "u" ? "v" : "u");
  if (key.starts_with("eastwardwind")) return "north" + key.substr(4);
  if (key.starts_with("northwardwind")) return "east" + key.substr(5);
  return std::nullopt;
}

std::string_view usual_zone_of(std::string_view context) {
  const auto has = [&](std::string_view pattern) { return fits(pattern, context, {}); };
  if (has("elspotprices")) return "Europe/Oslo";
  if (has("startdate|enddate| resolutions|")) return "Europe/Berlin";
  return has("hsun| ws10m|") || has("validtime| latitude| longitude|") ? "UTC" : "";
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

}  // namespace hpp::files
