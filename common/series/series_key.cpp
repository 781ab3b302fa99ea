#include "series/series_key.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/error.h"

namespace hpp {

std::string SeriesKey::name() const {
  if (kind == Kind::point) return std::string(info(series).name);
  return fmt::format("{}_{}{:g}", info(series).name, kind == Kind::quantile ? 'p' : 'm', number);
}

std::optional<SeriesKey> find_key(std::string_view name) {
  if (const std::optional<Series> series = find_series(name)) return *series;
  const size_t bar = name.rfind('_');
  if (bar == std::string_view::npos || bar + 2 >= name.size()) return std::nullopt;
  const std::optional<Series> series = find_series(name.substr(0, bar));
  if (!series || std::ranges::count(kSpreadForecasts, *series, &ForecastPair::forecast) == 0) return std::nullopt;
  const char letter = name[bar + 1];
  double number = 0;
  if ((letter != 'p' && letter != 'm') ||
      std::from_chars(name.data() + bar + 2, name.end(), number, std::chars_format::fixed).ptr != name.end())
    return std::nullopt;
  if (letter == 'p' && !(number > 0 && number < 100))
    throw InputError(fmt::format("{}: a quantile's percentage lies above 0 and below 100", name));
  if (letter == 'm' && !(number >= 0 && number <= kMostMembers && number == std::floor(number)))
    throw InputError(fmt::format("{}: a member's number is whole, from 0 to {}", name, kMostMembers));
  return SeriesKey(*series, letter == 'p' ? SeriesKey::Kind::quantile : SeriesKey::Kind::member, number);
}

}  // namespace hpp
