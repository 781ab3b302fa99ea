#include "series/files/roles.h"

#include <array>

#include "series/files/formats/stamp.h"
#include "series/files/formats/text.h"

namespace hpp::files {
namespace {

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

// Headings such as "Delivery period end" are made of these words. Each list has a bit of its own.
enum TimeWord : std::uint8_t { kFiller = 1, kTime = 2, kDelivery = 4, kStart = 8, kEnd = 16, kMade = 32 };
constexpr std::array<std::string_view, 6> kTimeWords{
    "period interval slot settlement observation measurement local of the at on last forecast mtu isp",
    "time stamp yyyymmdd hh hhmm stempel date day hour hours datum zeit uhrzeit stunde tag tijd uur dato tid hora ora "
    "heure fecha",
    "delivery valid target liefer",
    "start starting begin beginning from von beginn anfang",
    "end ending ends until to bis ende eind slut",
    "created creation updated update published publication run reference ref init fetched retrieved downloaded "
    "modified "
    "generated made trade trading auction model base origin"};

// The bits of the words that spell the whole key, or 0.
int time_words_in(std::string_view key, int most_words = 5) {
  for (size_t list = 0; list < kTimeWords.size() && most_words > 0; ++list) {
    for (std::string_view words = kTimeWords[list]; !words.empty();) {
      const std::string_view word = take_word(words);
      if (key == word) return 1 << list;
      const int others = key.starts_with(word) ? time_words_in(key.substr(word.size()), most_words - 1) : 0;
      if (others != 0) return others | 1 << list;
    }
  }
  return 0;
}

std::optional<ColumnRole> publishers_role(const std::string& key) {
  const auto starts_in = [](std::string_view zone, bool day_first) {
    return ColumnRole{Role::start, "", zone, day_first, TimeKind::plain};
  };
  if (among("pte ptu isp", key)) return ColumnRole{Role::period, "", "Europe/Amsterdam", true, TimeKind::unnamed, true};
  if (among("periodevan periodfrom timeintervalstartloc", key)) return starts_in("Europe/Amsterdam", true);
  if (among("periodetm perioduntil timeintervalendloc he", key)) return ColumnRole{Role::end};
  if (among("datumvon anfang", key)) return starts_in("Europe/Berlin", true);
  if (among("hourdk timedk minutes5dk", key)) return starts_in("Europe/Copenhagen", false);
  if (among("product productname", key)) return ColumnRole{Role::product, "", "Europe/Berlin"};
  return std::nullopt;
}

Role qualifying_role(const std::string& key) {
  if (among("area pricearea biddingzone deliveryarea mapcode", key)) return Role::area;
  if (among("sequence auction tendernumber", key)) return Role::auction;
  if (among("currency currencyunitname", key)) return Role::currency;
  if (among("unit units einheit", key)) return Role::unit;
  if (among("zeitzone zeitzonevon timezone", key)) return Role::zone;
  constexpr std::string_view kLabels =
      "direction productiontype forecasttype reservetype contracttype timehorizon typeofreserves datenkategorie";
  return among(kLabels, key) ? Role::label : Role::none;
}

}  // namespace

ColumnRole role_of(std::string_view heading) {
  std::string key = squash(heading.substr(0, 100));
  if (const Role role = qualifying_role(key); role != Role::none) return {role};
  if (std::optional<ColumnRole> role = publishers_role(key)) return *role;

  ColumnRole found{Role::none, take_stated_zone(heading, key)};
  const bool as_entsoe =
      among("mtu isp contractedtimeperiod imbalancesettlementperiod balancingtimeunit deliverystart", key);
  const int words = as_entsoe || key == "deliveryperiod" ? kTime | kDelivery : time_words_in(key);
  found.usually_day_first = as_entsoe;
  found.may_number = among(
      "period periode periodo interval quarter quarterhour viertelstunde mtu isp sp "
      "settlementperiod tradingperiod deliveryperiod periodnumber",
      key);
  if (among("issue issued issuetime issuedat issuedate forecastissued forecastissuetime", key)) {
    found.role = Role::issue;
  } else if ((words & kMade) != 0 && !found.may_number) {
    found.kind = TimeKind::made;
  } else if ((words & (kTime | kStart | kEnd)) != 0 || among("minutes5 observationperiod", key) ||
             (key.empty() && !found.stated_zone.empty())) {
    found.role = (words & kEnd) != 0 ? Role::end : Role::start;
    found.kind = (words & (kDelivery | kStart | kEnd)) != 0 ? TimeKind::delivery : TimeKind::plain;
  } else if (found.may_number) {
    found.role = Role::period;
  }
  return found;
}

bool is_whole_hour(std::string_view cell) {
  return cell.substr(0, cell.find('.')).size() <= 2 && parse_whole(cell).value_or(99) <= 25;
}

std::optional<ReserveProduct> parse_product(std::string_view text) {
  const std::string_view direction = text.substr(0, text.find('_'));
  if (!among("pos neg negpos", squash(direction)) || direction.size() == text.size()) return std::nullopt;
  text.remove_prefix(direction.size() + 1);
  if (const std::optional<int> quarter = parse_count(text); quarter && text.size() == 3)
    return ReserveProduct{direction, *quarter};
  if (text.size() != 5 || text[2] != '_') return std::nullopt;
  const std::optional<int> first = parse_count(text.substr(0, 2));
  const std::optional<int> end = parse_count(text.substr(3));
  if (!first || !end || *first >= *end || *end > 24) return std::nullopt;
  return ReserveProduct{direction, *first, end};
}

}  // namespace hpp::files
